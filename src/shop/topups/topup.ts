import type { Selectable } from "kysely";
import type { Tables } from "../../db/tables/index.js";
import { type Page, type PageRequest, readPage } from "../page.js";
import { notFound } from "../refusal.js";
import { type Reader, type Shop, type Tx, transact } from "../shop.js";

export type Topup = Selectable<Tables["topups"]>;

export const TOPUP_STATUSES = [
  "pending",
  "confirming",
  "in_review",
  "credited",
  "expired",
  "rejected",
] as const;
export type TopupStatus = (typeof TOPUP_STATUSES)[number];

export const TOPUP_REASONS = [
  "not_found",
  "node_unavailable",
  "failed_transaction",
  "wrong_recipient",
  "wrong_network",
  "unlisted_token",
  "dust",
  "too_old",
  "already_credited",
  "below_minimum",
  "several_candidates",
  "over_claim_limit",
  "weak_evidence",
  "off_chain",
  "manual",
  "declined",
  "reversed",
  "expired",
] as const;
export type TopupReason = (typeof TOPUP_REASONS)[number];

/**
 * Decisions about whose money is whose go one at a time, in every process: each weighs rows that
 * another might be adding. They are few, so nothing waits long. Taken before any account's lock.
 */
export function decideTopups<T>(shop: Shop, work: (tx: Tx) => Promise<T>): Promise<T> {
  return transact(shop, async (tx) => {
    await tx.lock("topups");
    return work(tx);
  });
}

/** With `accountId`, another account's top-up is not found. */
export async function getTopup(reader: Reader, id: string, accountId?: string): Promise<Topup> {
  const topup = await reader.sql.selectFrom("topups").selectAll().where("id", "=", id).executeTakeFirst();
  if (!topup || (accountId !== undefined && topup.accountId !== accountId)) throw notFound("top-up");
  return topup;
}

/** The request behind a payment page. */
export async function getTopupByToken(reader: Reader, token: string): Promise<Topup> {
  const topup = await reader.sql
    .selectFrom("topups")
    .selectAll()
    .where("token", "=", token)
    .executeTakeFirst();
  if (!topup) throw notFound("payment");
  return topup;
}

/** Requests and submissions alike, newest first. Without `accountId`, those of every real account. */
export function listTopups(
  reader: Reader,
  filter: { accountId?: string; status?: TopupStatus },
  page: PageRequest,
): Promise<Page<Topup>> {
  let query = reader.sql.selectFrom("topups").selectAll();
  query = filter.accountId
    ? query.where("accountId", "=", filter.accountId)
    : query.where(
        "accountId",
        "not in",
        reader.sql.selectFrom("accounts").select("id").where("sandboxOf", "is not", null),
      );
  if (filter.status) query = query.where("status", "=", filter.status);
  return readPage(query, "id", "desc", page);
}

export function updateTopup(tx: Tx, { id }: Topup, changes: Partial<Topup>): Promise<Topup> {
  return tx.sql
    .updateTable("topups")
    .set({ ...changes, updatedAt: tx.now })
    .where("id", "=", id)
    .returningAll()
    .executeTakeFirstOrThrow();
}
