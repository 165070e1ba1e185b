import { MINUTE_MS } from "../clock.js";
import type { Tx } from "../shop.js";
import { notifyStaff } from "../work/notices.js";

const FAILURES_BEFORE_PAUSE = 5;
const PAUSE_MS = 5 * MINUTE_MS;

/** Counts failures in a row. Too many pause new sends, so that one outage does not leave many orders in doubt. */
export async function recordHealth(tx: Tx, supplierId: string, error: string | null): Promise<void> {
  const update = tx.sql.updateTable("suppliers").where("id", "=", supplierId);
  if (error === null) {
    await update.set({ failures: 0, pausedUntil: null, lastError: null }).where("failures", ">", 0).execute();
    return;
  }
  const { name, failures } = await update
    .set((eb) => ({ failures: eb("failures", "+", 1), lastError: error }))
    .returning(["name", "failures"])
    .executeTakeFirstOrThrow();
  if (failures >= FAILURES_BEFORE_PAUSE) await update.set({ pausedUntil: tx.now + PAUSE_MS }).execute();
  if (failures === FAILURES_BEFORE_PAUSE)
    await notifyStaff(tx, "refunds", { type: "supplier.paused", supplier: name, error });
}
