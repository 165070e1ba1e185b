import { SECOND_MS } from "../clock.js";
import { type Shop, transact } from "../shop.js";
import { hasDueJobs } from "../work/job-leases.js";
import type { JobOutcome } from "../work/jobs.js";
import { selectAudience } from "./audience.js";
import { type Broadcast, getBroadcast } from "./broadcast.js";

/** Sent side by side and saved together, so a crash repeats at most this many. */
const WAVE_SIZE = 5;
/** Twenty messages of the thirty that Telegram allows a second. The rest is left for buyers. */
const WAVES_PER_SECOND = 4;

/** With `pauseMs`, the message was not taken, and nothing may be sent for that long. */
export type SendOutcome = "sent" | "blocked" | "failed" | { pauseMs: number };
export type Send = (broadcast: Broadcast, telegramId: number) => Promise<SendOutcome>;

/** One second's worth of a broadcast. It stands aside whenever someone's notice or goods are due. */
export async function continueBroadcast(shop: Shop, id: string, send: Send): Promise<JobOutcome> {
  const nextSecond = (Math.floor(shop.clock.now() / SECOND_MS) + 1) * SECOND_MS;
  for (let wave = 0; wave < WAVES_PER_SECOND; wave++) {
    const broadcast = await getBroadcast(shop, id);
    if (broadcast.status !== "sending") return undefined;
    if (await hasDueJobs(shop, "notice", shop.clock.now())) break;
    const recipients = await nextRecipients(shop, broadcast);
    const results = await Promise.all(
      recipients.map(async ({ id, telegramId }) => ({ id, outcome: await send(broadcast, telegramId) })),
    );
    await recordWave(shop, broadcast, results);
    const pauseMs = Math.max(0, ...results.map(({ outcome }) => (isDeferred(outcome) ? outcome.pauseMs : 0)));
    if (pauseMs > 0) return { retryAt: shop.clock.now() + pauseMs };
  }
  return { retryAt: nextSecond };
}

const isDeferred = (outcome: SendOutcome): outcome is { pauseMs: number } => typeof outcome === "object";

/** Those who were put off come first: their ids are lower than any that is still to come. */
function nextRecipients(shop: Shop, broadcast: Broadcast): Promise<{ id: string; telegramId: number }[]> {
  const deferredIds: string[] = JSON.parse(broadcast.deferredIdsJson);
  return selectAudience(shop, broadcast.audience)
    .select(["id", "telegramId"])
    .where((eb) =>
      eb.or([eb("id", ">", broadcast.lastAccountId), ...deferredIds.map((id) => eb("id", "=", id))]),
    )
    .where("createdAt", "<=", broadcast.createdAt)
    .orderBy("id")
    .limit(WAVE_SIZE)
    .$narrowType<{ telegramId: number }>()
    .execute();
}

function recordWave(
  shop: Shop,
  broadcast: Broadcast,
  results: { id: string; outcome: SendOutcome }[],
): Promise<void> {
  const idsOf = (wanted: SendOutcome): string[] =>
    results.filter(({ outcome }) => outcome === wanted).map(({ id }) => id);
  return transact(shop, async (tx) => {
    const update = tx.sql.updateTable("broadcasts").where("id", "=", broadcast.id);
    const last = results.at(-1);
    if (!last) {
      await update.set({ status: "finished" }).where("status", "=", "sending").execute();
      return;
    }
    const blocked = idsOf("blocked");
    for (const id of blocked)
      await tx.sql.updateTable("accounts").set({ isUnreachable: true }).where("id", "=", id).execute();
    await update
      .set({
        sent: broadcast.sent + idsOf("sent").length,
        blocked: broadcast.blocked + blocked.length,
        failed: broadcast.failed + idsOf("failed").length,
        ...(last.id > broadcast.lastAccountId && { lastAccountId: last.id }),
        deferredIdsJson: JSON.stringify(
          results.filter(({ outcome }) => isDeferred(outcome)).map(({ id }) => id),
        ),
      })
      .execute();
  });
}
