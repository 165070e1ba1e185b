import { sql } from "kysely";
import type { Micros } from "../money.js";
import type { Reader } from "../shop.js";

export interface Liabilities {
  accounts: number;
  /** What customers hold in their wallets. */
  owedToCustomers: Micros;
  /** Credit in use, and overdrafts. */
  owedByCustomers: Micros;
}

export function liabilities(reader: Reader): Promise<Liabilities> {
  return reader.sql
    .selectFrom("accounts")
    .select([
      sql<number>`count(*)`.as("accounts"),
      sql<Micros>`coalesce(sum(case when balance > 0 then balance end), 0)`.as("owedToCustomers"),
      sql<Micros>`coalesce(sum(case when balance < 0 then -balance end), 0)`.as("owedByCustomers"),
    ])
    .where("sandboxOf", "is", null)
    .executeTakeFirstOrThrow();
}

/** How much waits for a person. */
export interface Waiting {
  reviews: number;
  unclaimedTransfers: number;
  manualOrders: number;
  heldOrders: number;
  claims: number;
}

export function countWaiting(reader: Reader): Promise<Waiting> {
  return reader.sql
    .selectNoFrom([
      sql<number>`(select count(*) from transfers where status = 'in_review')`.as("reviews"),
      sql<number>`(select count(*) from transfers
        where status = 'unclaimed' or (status = 'reversed' and method <> 'stars'))`.as("unclaimedTransfers"),
      sql<number>`(select count(*) from orders where status <> 'completed' and status in ('pending', 'processing')
        and fulfilment = 'manual' and is_live)`.as("manualOrders"),
      sql<number>`(select count(*) from supplier_orders where state = 'held')`.as("heldOrders"),
      sql<number>`(select count(*) from warranty_claims where status = 'open')`.as("claims"),
    ])
    .executeTakeFirstOrThrow();
}
