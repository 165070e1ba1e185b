import { type RawBuilder, sql } from "kysely";
import { pruneChat } from "../chat/prune.js";
import { DAY_MS, HOUR_MS } from "../clock.js";
import { firstIdAt } from "../ids.js";
import { readSettings } from "../settings/read.js";
import { type Shop, transact } from "../shop.js";
import { pruneWeb } from "../web-forms/prune.js";
import { type Chore, hasPassed } from "./chore.js";
import { setMark } from "./marks.js";

/** In one commit, so that no sale waits long behind it. */
const ROWS_PER_COMMIT = 500;
const NOTICE_LIFETIME_MS = 7 * DAY_MS;

type Deletion = RawBuilder<unknown>;

export const pruning = (shop: Shop): Chore => ({
  name: "pruning",
  isDue: () => hasPassed(shop, "prune_at", HOUR_MS),
  async run(abort) {
    for (const deletion of await deletionsFor(shop)) {
      for (let hasMore = true; hasMore; ) {
        abort.throwIfAborted();
        hasMore = Boolean((await shop.db.write((writer) => deletion.execute(writer.sql))).numAffectedRows);
      }
    }
    await pruneChat(shop);
    await pruneWeb(shop);
    await transact(shop, (tx) => setMark(tx, "prune_at", tx.now));
  },
});

async function deletionsFor(shop: Shop): Promise<Deletion[]> {
  const settings = await readSettings(shop);
  const now = shop.clock.now();
  const eventsFrom = await keepEventsFrom(shop, now - settings["events.keep_days"] * DAY_MS);
  const isExpired = sql`expires_at < ${now}`;
  return [
    oldestOf("api_calls", now - settings["api.log_days"] * DAY_MS),
    oldestOf("events", eventsFrom),
    someOf("webhook_deliveries", "id", sql`id < ${firstIdAt("whd", eventsFrom)} and status <> 'pending'`),
    someOf("jobs", "seq", sql`kind = 'notice' and run_at < ${now - NOTICE_LIFETIME_MS}`),
    someOf("nonces", "fingerprint, nonce", isExpired),
    someOf("rate_windows", "bucket", isExpired),
    someOf("leases", "name", isExpired),
  ];
}

/** An event outlives its time while it is still to be delivered, as after a long stop. */
async function keepEventsFrom(shop: Shop, cutoff: number): Promise<number> {
  const undelivered = await shop.sql
    .selectFrom("webhookDeliveries")
    .select("createdAt")
    .where("id", "<", firstIdAt("whd", cutoff + HOUR_MS))
    .where("status", "=", "pending")
    .orderBy("id")
    .limit(1)
    .executeTakeFirst();
  return Math.min(cutoff, undelivered?.createdAt ?? cutoff);
}

/**
 * Looks only at the start of a log, so it needs no index by time. The last row always stays: SQLite
 * would count from 1 again in an empty table, and clients' cursors would skip what came next.
 */
function oldestOf(name: string, before: number): Deletion {
  const table = sql.id(name);
  return sql`delete from ${table}
    where seq in (select seq from ${table} order by seq limit ${sql.lit(ROWS_PER_COMMIT)})
      and created_at < ${before} and seq < (select max(seq) from ${table})`;
}

/** The condition is repeated for a row that another process renews between the look and the delete. */
function someOf(name: string, key: string, condition: RawBuilder<unknown>): Deletion {
  const [table, columns] = [sql.id(name), sql.raw(key)];
  return sql`delete from ${table} where ${condition}
    and (${columns}) in (select ${columns} from ${table} where ${condition} limit ${sql.lit(ROWS_PER_COMMIT)})`;
}
