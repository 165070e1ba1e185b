import { MINUTE_MS, SECOND_MS } from "../clock.js";
import { type Shop, transact } from "../shop.js";
import { notifyStaff } from "../work/notices.js";
import { type Rail, RailUnavailable, type ScanResult } from "./rail.js";
import { admitTransfer, settleTransfer } from "./settle.js";
import { decideTopups } from "./topup.js";
import { ensureWatch, findWatch, updateWatch, type Watch } from "./watches.js";

/** Free endpoints drop a call now and then; staff hear only of an outage that lasts. */
const ALERT_AFTER_MS = MINUTE_MS;
const LONGEST_BACKOFF_MS = MINUTE_MS;

/** One step of a rail's scanner. Returns how many milliseconds to wait before the next. */
export async function scanRail(shop: Shop, rail: Rail): Promise<number> {
  const watch = (await findWatch(shop, rail)) ?? (await transact(shop, (tx) => ensureWatch(tx, rail)));
  const intervalMs = rail.scanIntervalSeconds * SECOND_MS;
  let result: ScanResult;
  try {
    result = await rail.scan({ cursor: watch.cursor, sinceMs: watch.since });
  } catch (error) {
    await recordFailure(shop, watch, error);
    return Math.max(intervalMs, Math.min(intervalMs * 2 ** watch.failures, LONGEST_BACKOFF_MS));
  }
  // The cursor moves in the commit that records what it passed, so nothing is skipped or lost.
  await decideTopups(shop, async (tx) => {
    for (const seen of result.transfers) {
      const admitted = await admitTransfer(tx, rail, seen);
      if (typeof admitted === "object" && admitted.isNew) await settleTransfer(tx, admitted.transfer);
    }
    await updateWatch(tx, watch, {
      cursor: result.cursor,
      scannedAt: result.caughtUp ? tx.now : watch.scannedAt,
      failures: 0,
      failingSince: null,
      lastError: null,
      isAlerted: false,
    });
    if (watch.isAlerted) await notifyStaff(tx, "topups", { type: "rail.recovered", method: rail.method });
  });
  return result.caughtUp ? intervalMs : 0;
}

function recordFailure(shop: Shop, watch: Watch, error: unknown): Promise<void> {
  const { method } = watch;
  const lastError = error instanceof RailUnavailable ? error.message : "The scanner failed; see the log.";
  if (error instanceof RailUnavailable) shop.log.warn({ method, reason: lastError }, "A rail did not answer");
  else shop.log.error({ method, err: error }, "A rail's scanner failed");
  return transact(shop, async (tx) => {
    const failingSince = watch.failingSince ?? tx.now;
    const isAlerted = tx.now - failingSince >= ALERT_AFTER_MS;
    await updateWatch(tx, watch, { failures: watch.failures + 1, failingSince, lastError, isAlerted });
    if (isAlerted && !watch.isAlerted)
      await notifyStaff(tx, "topups", { type: "rail.down", method, error: lastError });
  });
}
