import { DAY_MS } from "../clock.js";
import type { Shop } from "../shop.js";

/** Telegram repeats an update for a day at most, and may use its id again after a quiet week. */
const KEEP_UPDATES_MS = 2 * DAY_MS;
const KEEP_STATES_MS = 7 * DAY_MS;
const KEEP_CARDS_MS = 30 * DAY_MS;
/** Rows deleted in one write, so that no sale waits long behind it. */
const BATCH_ROWS = 2000;

/** Deletes handled updates, and the dialogues, checkouts and cards that nobody came back to. */
export async function pruneChat(shop: Shop): Promise<void> {
  const now = shop.clock.now();
  for (let deleted = BATCH_ROWS; deleted === BATCH_ROWS; ) {
    deleted = await shop.db.write(async ({ sql }) => {
      const old = sql
        .selectFrom("chatUpdates")
        .select("seq")
        .where("sealedUpdate", "is", null)
        .where("createdAt", "<", now - KEEP_UPDATES_MS)
        .limit(BATCH_ROWS);
      return (await sql.deleteFrom("chatUpdates").where("seq", "in", old).returning("seq").execute()).length;
    });
  }
  await shop.db.write(async ({ sql }) => {
    await sql
      .deleteFrom("chatStates")
      .where("updatedAt", "<", now - KEEP_STATES_MS)
      .execute();
    await sql
      .deleteFrom("chatCards")
      .where("createdAt", "<", now - KEEP_CARDS_MS)
      .execute();
  });
}
