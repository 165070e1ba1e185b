import type { Insertable, Selectable } from "kysely";
import type { Tables } from "../../db/tables/index.js";
import { type Page, type PageRequest, readPage } from "../page.js";
import { notFound } from "../refusal.js";
import type { Reader, Tx } from "../shop.js";
import type { Method } from "./methods.js";
import type { TopupReason } from "./topup.js";

export type Transfer = Selectable<Tables["transfers"]>;

/** `waiting` is for the contest time to pass, or for a fresh rate. `ignored` is dust. */
export const TRANSFER_STATUSES = [
  "waiting",
  "unclaimed",
  "in_review",
  "credited",
  "rejected",
  "reversed",
  "ignored",
] as const;
export type TransferStatus = (typeof TRANSFER_STATUSES)[number];

export type ReviewReason = Extract<
  TopupReason,
  "below_minimum" | "several_candidates" | "over_claim_limit" | "weak_evidence" | "off_chain" | "manual"
>;

/** Why it was credited to that account. `claim` is one piece of evidence, and counts toward the daily limit. */
export type Basis = "exact" | "private_id" | "request_and_txid" | "claim" | "staff";

export async function getTransfer(reader: Reader, id: string): Promise<Transfer> {
  const transfer = await reader.sql
    .selectFrom("transfers")
    .selectAll()
    .where("id", "=", id)
    .executeTakeFirst();
  if (!transfer) throw notFound("transfer");
  return transfer;
}

export const findTransfer = (reader: Reader, method: Method, key: string): Promise<Transfer | undefined> =>
  reader.sql
    .selectFrom("transfers")
    .selectAll()
    .where("method", "=", method)
    .where("key", "=", key)
    .executeTakeFirst();

/** Newest first. Dust is left out unless it is asked for. */
export function listTransfers(
  reader: Reader,
  filter: { statuses?: TransferStatus[]; accountId?: string; txid?: string },
  page: PageRequest,
): Promise<Page<Transfer>> {
  let query = reader.sql.selectFrom("transfers").selectAll();
  query = filter.statuses?.length
    ? query.where("status", "in", filter.statuses)
    : query.where("status", "<>", "ignored");
  if (filter.accountId) query = query.where("accountId", "=", filter.accountId);
  if (filter.txid) query = query.where("txid", "=", filter.txid);
  return readPage(query, "id", "desc", page);
}

/** Records a transfer once, whoever saw it and however often. */
export async function recordTransfer(
  tx: Tx,
  seen: Omit<Insertable<Tables["transfers"]>, "id" | "status" | "createdAt">,
): Promise<{ transfer: Transfer; isNew: boolean }> {
  const made = await tx.sql
    .insertInto("transfers")
    .values({ ...seen, id: tx.newId("trf"), status: "waiting", createdAt: tx.now })
    .onConflict((conflict) => conflict.columns(["method", "key"]).doNothing())
    .returningAll()
    .executeTakeFirst();
  return {
    transfer: made ?? ((await findTransfer(tx, seen.method, seen.key)) as Transfer),
    isNew: Boolean(made),
  };
}

export function updateTransfer(tx: Tx, { id }: Transfer, changes: Partial<Transfer>): Promise<Transfer> {
  return tx.sql
    .updateTable("transfers")
    .set(changes)
    .where("id", "=", id)
    .returningAll()
    .executeTakeFirstOrThrow();
}
