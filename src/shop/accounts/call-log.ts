import { type Selectable, sql } from "kysely";
import { prepared, preparedBulk } from "../../db/prepared.js";
import type { Tables } from "../../db/tables/index.js";
import { isoTime, type Page, type PageRequest, readPage } from "../page.js";
import { type Reader, type Shop, transact } from "../shop.js";

export type LoggedCall = Selectable<Tables["apiCalls"]>;
export type Call = Omit<LoggedCall, "seq">;
export type Usage = Tables["apiUsage"];

const insertCalls = preparedBulk((db, calls: Call[]) => db.insertInto("apiCalls").values(calls));

const addUsage = prepared((db, usage: Usage) =>
  db
    .insertInto("apiUsage")
    .values(usage)
    .onConflict((conflict) =>
      conflict.columns(["fingerprint", "day", "route"]).doUpdateSet({
        calls: sql`api_usage.calls + excluded.calls`,
        errors: sql`api_usage.errors + excluded.errors`,
      }),
    ),
);

const markUsed = prepared((db, { fingerprint, now }: { fingerprint: string; now: number }) =>
  db.updateTable("apiKeys").set({ lastUsedAt: now }).where("fingerprint", "=", fingerprint),
);

/** Writes a batch of the API's calls, with their counts. */
export function recordCalls(shop: Shop, calls: Call[]): Promise<void> {
  const usage = new Map<string, Usage>();
  const day = isoTime(shop.clock.now()).slice(0, 10);
  for (const { fingerprint, method, route, status } of calls) {
    if (fingerprint === null) continue;
    const key = `${fingerprint} ${method} ${route}`;
    const counts = usage.get(key) ?? { fingerprint, day, route: `${method} ${route}`, calls: 0, errors: 0 };
    counts.calls++;
    if (status >= 400) counts.errors++;
    usage.set(key, counts);
  }
  // In one order, so that two processes' batches cannot deadlock.
  const counted = [...usage.keys()].sort().map((key) => usage.get(key) as Usage);
  return transact(shop, async (tx) => {
    await insertCalls(tx.sql, calls);
    for (const counts of counted) await addUsage(tx.sql, counts);
    for (const { fingerprint } of counted) await markUsed(tx.sql, { fingerprint, now: tx.now });
  });
}

/** Newest first. With `fingerprint`, give its `ownerId` too: that is the indexed one. */
export function listCalls(
  reader: Reader,
  filter: { ownerId?: string; fingerprint?: string },
  page: PageRequest,
): Promise<Page<LoggedCall>> {
  let query = reader.sql.selectFrom("apiCalls").selectAll();
  if (filter.ownerId) query = query.where("ownerId", "=", filter.ownerId);
  if (filter.fingerprint) query = query.where("fingerprint", "=", filter.fingerprint);
  return readPage(query, "seq", "desc", page);
}

export interface UsageFilter {
  fingerprint?: string;
  ownerId?: string;
  /** YYYY-MM-DD in UTC, included. */
  sinceDay?: string;
}

/** Calls and errors, summed by key, by UTC day or by route. */
export function usageBy(
  reader: Reader,
  by: "fingerprint" | "day" | "route",
  filter: UsageFilter,
): Promise<{ name: string; calls: number; errors: number }[]> {
  let query = reader.sql.selectFrom("apiUsage");
  if (filter.fingerprint) query = query.where("fingerprint", "=", filter.fingerprint);
  if (filter.ownerId)
    query = query.where(
      "fingerprint",
      "in",
      reader.sql.selectFrom("apiKeys").select("fingerprint").where("ownerId", "=", filter.ownerId),
    );
  if (filter.sinceDay) query = query.where("day", ">=", filter.sinceDay);
  return query
    .select((eb) => [
      eb.ref(by).as("name"),
      eb.fn.sum<number>("calls").as("calls"),
      eb.fn.sum<number>("errors").as("errors"),
    ])
    .groupBy(by)
    .orderBy(by)
    .execute();
}

/** False when this key has used the nonce before, in any process. */
export async function spendNonce(shop: Shop, nonce: Tables["nonces"]): Promise<boolean> {
  const spent = await shop.db.write((writer) =>
    writer.sql
      .insertInto("nonces")
      .values(nonce)
      .onConflict((conflict) => conflict.doNothing())
      .returning("nonce")
      .execute(),
  );
  return spent.length > 0;
}
