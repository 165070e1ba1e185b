import type { Selectable } from "kysely";
import type { Tables } from "../../db/tables/index.js";
import { lockAccount, requireOpenFor } from "../accounts/account.js";
import { skuKey } from "../catalog/product.js";
import {
  idempotencyConflict,
  invalid,
  notFound,
  Refusal,
  type RefusalCode,
  type RefusalDetails,
} from "../refusal.js";
import { type Reader, type Shop, type Tx, transact } from "../shop.js";
import { hashOfExtras, type OrderRequest, place } from "./place.js";

export const MAX_BATCH_ORDERS = 100;
/** Over all of a batch's orders, which bounds its commit and its reply. */
export const MAX_BATCH_UNITS = 20_000;

type BatchRow = Selectable<Tables["batches"]>;

export type BatchResult =
  { orderId: string } | { refusal: { code: RefusalCode; message: string; details?: RefusalDetails } };

export interface Batch extends Pick<BatchRow, "id" | "accountId" | "externalId" | "mode" | "createdAt"> {
  /** One for each order asked for. Empty while the batch is still being placed. */
  results: BatchResult[];
}

export interface BatchRequest {
  mode: BatchRow["mode"];
  externalId?: string;
  orders: Omit<OrderRequest, "payWith">[];
}

const toBatch = (row: BatchRow): Batch => ({ ...row, results: JSON.parse(row.resultsJson ?? "[]") });

export async function getBatch(reader: Reader, id: string, accountId: string): Promise<Batch> {
  const row = await reader.sql
    .selectFrom("batches")
    .selectAll()
    .where("id", "=", id)
    .where("accountId", "=", accountId)
    .executeTakeFirst();
  if (!row) throw notFound("batch");
  return toBatch(row);
}

/** Sending a batch again with its `externalId` finishes one that a crash cut short, and buys nothing twice. */
export async function placeBatch(
  shop: Shop,
  accountId: string,
  request: BatchRequest,
): Promise<{ batch: Batch; isReplay: boolean }> {
  checkSize(request);
  const { row, isReplay } = await transact(shop, async (tx) => {
    const opened = await openBatch(tx, accountId, request);
    if (opened.isReplay || request.mode === "independent") return opened;
    const results: BatchResult[] = [];
    for (const [index, order] of request.orders.entries()) {
      const placed = await place(tx, accountId, order).catch((error) => {
        if (!(error instanceof Refusal)) throw error;
        throw new Refusal(error.code, `orders[${index}]: ${error.message}`, { ...error.details, index });
      });
      results.push({ orderId: placed.order.id });
    }
    return { row: await saveResults(tx, opened.row, results), isReplay: false };
  });
  if (row.resultsJson !== null) return { batch: toBatch(row), isReplay };

  const results: BatchResult[] = [];
  for (const [index, order] of request.orders.entries()) {
    try {
      const placed = await transact(shop, (tx) =>
        place(tx, accountId, { ...order, idempotencyKey: `${row.id}:${index}` }),
      );
      results.push({ orderId: placed.order.id });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      results.push({ refusal: { code: error.code, message: error.message, details: error.details } });
    }
  }
  return { batch: toBatch(await transact(shop, (tx) => saveResults(tx, row, results))), isReplay };
}

function checkSize({ orders }: BatchRequest): void {
  if (orders.length === 0 || orders.length > MAX_BATCH_ORDERS)
    throw invalid("orders", `Send 1 to ${MAX_BATCH_ORDERS} orders.`);
  if (orders.reduce((units, order) => units + (order.quantity ?? 1), 0) > MAX_BATCH_UNITS) {
    throw invalid("orders", `A batch may hold at most ${MAX_BATCH_UNITS} units in all.`);
  }
  const ids = orders.flatMap((order) => order.externalId ?? []);
  if (new Set(ids).size < ids.length) throw invalid("orders", "Two orders have the same external_id.");
}

async function openBatch(
  tx: Tx,
  accountId: string,
  request: BatchRequest,
): Promise<{ row: BatchRow; isReplay: boolean }> {
  const account = await lockAccount(tx, accountId);
  const { mode, externalId = null } = request;
  const lines = request.orders.map((order) => [
    skuKey(order.product),
    order.quantity ?? 1,
    order.externalId,
    hashOfExtras(tx, order),
  ]);
  const requestHash = tx.vault.digest("batch request", JSON.stringify([mode, lines])).toString("base64");
  const earlier = await tx.sql
    .selectFrom("batches")
    .selectAll()
    .where("accountId", "=", accountId)
    .where("externalId", "=", externalId)
    .executeTakeFirst();
  if (earlier && earlier.requestHash !== requestHash) throw idempotencyConflict();
  if (earlier) return { row: earlier, isReplay: true };
  requireOpenFor(tx.settings, account);
  const row = {
    id: tx.newId("bat"),
    accountId,
    externalId,
    requestHash,
    mode,
    resultsJson: null,
    createdAt: tx.now,
  };
  await tx.sql.insertInto("batches").values(row).execute();
  return { row, isReplay: false };
}

/** Of two sends at once, each may have placed an order that the other was refused. No placed order is left out. */
async function saveResults(tx: Tx, { id, accountId }: BatchRow, results: BatchResult[]): Promise<BatchRow> {
  await lockAccount(tx, accountId);
  const saved = (await getBatch(tx, id, accountId)).results;
  const merged = results.map((result, index) => ("orderId" in result ? result : (saved[index] ?? result)));
  return tx.sql
    .updateTable("batches")
    .set({ resultsJson: JSON.stringify(merged) })
    .where("id", "=", id)
    .returningAll()
    .executeTakeFirstOrThrow();
}
