import { sql } from "kysely";
import { type Actor, asStaff } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { lockOrder } from "../orders/change.js";
import type { Order } from "../orders/order.js";
import { wrongState } from "../orders/states.js";
import { type Page, type PageRequest, readPage } from "../page.js";
import { notFound } from "../refusal.js";
import { type Reader, type Shop, transact } from "../shop.js";
import type { SupplierCallback } from "./adapter.js";
import { currentAttempt, findAttempt, updateAttempt, wakeAttempt } from "./attempts.js";
import { adapterOf, getSupplier } from "./supplier-records.js";

/** Orders whose outcome at the supplier is unknown, and that wait for a person. */
export function listHeldOrders(reader: Reader, page: PageRequest): Promise<Page<Order>> {
  const held = reader.sql
    .selectFrom("supplierOrders")
    .select("orderId")
    .where("state", "=", sql.lit("held" as const));
  return readPage(reader.sql.selectFrom("orders").selectAll().where("id", "in", held), "id", "desc", page);
}

/**
 * Staff send a held order on again, under the same reference. Where the supplier keeps no
 * reference, that buys again: they check first that the earlier send bought nothing.
 */
export function retrySupplierOrder(shop: Shop, actor: Actor, orderId: string): Promise<Order> {
  return asStaff(shop, actor, "refunds", async (tx) => {
    const { order } = await lockOrder(tx, orderId);
    const attempt = await currentAttempt(tx, orderId);
    if (attempt?.state !== "held") throw wrongState(order.status);
    await wakeAttempt(
      tx,
      await updateAttempt(tx, attempt, { state: "queued", tries: 0, startedAt: tx.now, unclearSince: null }),
    );
    await audit(tx, actor, "order.retry", orderId);
    return order;
  });
}

/** A callback is only a cue to ask. One that is unsigned, or about another supplier's order, changes nothing. */
export async function receiveSupplierCallback(
  shop: Shop,
  supplierId: string,
  callback: SupplierCallback,
): Promise<void> {
  const supplier = await getSupplier(shop, supplierId);
  const cue = adapterOf(shop, supplier).readCallback?.(callback);
  const known = cue && (await findAttempt(shop, cue.reference));
  if (!cue || known?.supplierId !== supplier.id) throw notFound("order");
  await transact(shop, async (tx) => {
    await lockOrder(tx, known.orderId);
    const attempt = await findAttempt(tx, known.reference);
    if (!attempt || !["sending", "accepted", "unknown", "held"].includes(attempt.state)) return;
    const supplierOrderId = attempt.supplierOrderId ?? cue.supplierOrderId ?? null;
    const state = attempt.state === "held" && supplierOrderId !== null ? "unknown" : attempt.state;
    await wakeAttempt(
      tx,
      await updateAttempt(tx, attempt, { supplierOrderId, state, updatedAt: attempt.updatedAt }),
    );
  });
}
