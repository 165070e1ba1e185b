import type { Selectable } from "kysely";
import type { Tables } from "../../db/tables/index.js";
import type { Product } from "../catalog/product.js";
import { randomText } from "../ids.js";
import { inputsOf, type Order } from "../orders/order.js";
import type { Reader, Tx } from "../shop.js";
import { openJson } from "../vault.js";
import { enqueue } from "../work/jobs.js";
import type { Exchange } from "./adapter.js";
import { getSupplier } from "./supplier-records.js";

/** The longest that every known protocol takes. */
const REFERENCE_LENGTH = 19;

/** One order, with one supplier. An order has a second only after the first was definitely refused. */
export type Attempt = Selectable<Tables["supplierOrders"]>;

export const findAttempt = (reader: Reader, reference: string): Promise<Attempt | undefined> =>
  reader.sql.selectFrom("supplierOrders").selectAll().where("reference", "=", reference).executeTakeFirst();

export function currentAttempt(reader: Reader, orderId: string): Promise<Attempt | undefined> {
  return reader.sql
    .selectFrom("supplierOrders")
    .selectAll()
    .where("orderId", "=", orderId)
    .orderBy("isBackup", "desc")
    .executeTakeFirst();
}

/** For staff: each attempt with what was last sent and received, which may hold goods. */
export async function attemptsOf(
  reader: Reader,
  orderId: string,
): Promise<(Attempt & { supplier: string; exchange: Exchange | null })[]> {
  const rows = await reader.sql
    .selectFrom("supplierOrders")
    .innerJoin("suppliers", "suppliers.id", "supplierId")
    .selectAll("supplierOrders")
    .select("suppliers.name as supplier")
    .where("orderId", "=", orderId)
    .orderBy("isBackup")
    .execute();
  return rows.map((row) => ({
    ...row,
    exchange: row.sealedExchange && openJson<Exchange>(reader.vault, row.sealedExchange),
  }));
}

/** Our reference is saved here, in the commit of the charge, before anything is sent. */
export async function queueSupplierOrder(
  tx: Tx,
  product: Product,
  order: Order,
  wantsBackup = false,
): Promise<void> {
  const { esimSupplierId = product.supplierId } = inputsOf(tx, order);
  const isBackup = wantsBackup || esimSupplierId !== product.supplierId;
  const attempt = {
    reference: randomText(tx.random, REFERENCE_LENGTH),
    orderId: order.id,
    supplierId: (isBackup ? product.backupSupplierId : product.supplierId) as string,
    sku: (isBackup ? product.backupSupplierSku : product.supplierSku) ?? product.sku,
    isBackup,
    state: "queued" as const,
    startedAt: tx.now,
    updatedAt: tx.now,
  };
  await tx.sql.insertInto("supplierOrders").values(attempt).execute();
  await wakeAttempt(tx, attempt);
}

export async function wakeAttempt(
  tx: Tx,
  { reference, supplierId }: Pick<Attempt, "reference" | "supplierId">,
): Promise<void> {
  const lane = { name: supplierId, limit: (await getSupplier(tx, supplierId)).concurrency };
  await enqueue(tx, "supplier.order", { reference }, { key: reference, lane });
}

export function updateAttempt(tx: Tx, { reference }: Attempt, changes: Partial<Attempt>): Promise<Attempt> {
  return tx.sql
    .updateTable("supplierOrders")
    .set({ updatedAt: tx.now, ...changes })
    .where("reference", "=", reference)
    .returningAll()
    .executeTakeFirstOrThrow();
}
