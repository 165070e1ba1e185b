import { type Selectable, sql } from "kysely";
import { prepared } from "../../db/prepared.js";
import type { Tables } from "../../db/tables/index.js";
import { firstIdAt } from "../ids.js";
import { type Page, type PageRequest, readPage, type TimeRange } from "../page.js";
import { notFound } from "../refusal.js";
import type { Reader } from "../shop.js";
import { openJson } from "../vault.js";
import type { OrderStatus } from "./states.js";

export type Order = Selectable<Tables["orders"]>;

export const ADDRESS_FIELDS = ["name", "phone", "address", "city", "country", "postal_code"] as const;
export type ShippingAddress = Partial<Record<(typeof ADDRESS_FIELDS)[number], string>>;

export const SANDBOX_OUTCOMES = ["failed", "slow", "partial"] as const;

/** What the buyer told the shop. Stored encrypted: a field may be a code to redeem. */
export interface OrderInputs {
  fields?: Record<string, string>;
  shippingAddress?: ShippingAddress;
  /** The eSIM that this order adds a package to. */
  iccid?: string;
  /** Only the supplier that issued that eSIM can add to it. */
  esimSupplierId?: string;
  sandboxOutcome?: (typeof SANDBOX_OUTCOMES)[number];
}

export const inputsOf = (reader: Reader, order: Order): OrderInputs =>
  order.sealedInputs ? openJson(reader.vault, order.sealedInputs) : {};

const selectOrder = prepared((db, { id }: { id: string }) =>
  db.selectFrom("orders").selectAll().where("id", "=", id),
);

/** With `accountId`, another account's order is not found. */
export async function getOrder(reader: Reader, id: string, accountId?: string): Promise<Order> {
  const [order] = await selectOrder(reader.sql, { id });
  if (!order || (accountId !== undefined && order.accountId !== accountId)) throw notFound("order");
  return order;
}

/** A reseller's ids share a column with the doors' own keys, under a prefix that keeps them apart. */
export const externalKey = (externalId: string): string => `external:${externalId}`;

export interface OrderFilter extends TimeRange {
  /** Left out, every real order is listed. */
  accountId?: string;
  statuses?: OrderStatus[];
  fulfilment?: Order["fulfilment"];
  externalId?: string;
}

/** Newest first. */
export function listOrders(reader: Reader, filter: OrderFilter, page: PageRequest): Promise<Page<Order>> {
  const { accountId, statuses, fulfilment, externalId, from, to } = filter;
  let query = reader.sql.selectFrom("orders").selectAll();
  query = accountId ? query.where("accountId", "=", accountId) : query.where("isLive", "=", true);
  if (statuses?.length) {
    query = query.where("status", "in", statuses);
    // Spelled out, so that the small index of unfinished orders is used.
    if (!statuses.includes("completed")) query = query.where("status", "<>", sql.lit("completed" as const));
  }
  if (fulfilment) query = query.where("fulfilment", "=", fulfilment);
  if (externalId !== undefined) query = query.where("idempotencyKey", "=", externalKey(externalId));
  if (from !== undefined) query = query.where("id", ">=", firstIdAt("ord", from));
  if (to !== undefined) query = query.where("id", "<", firstIdAt("ord", to));
  return readPage(query, "id", "desc", page);
}
