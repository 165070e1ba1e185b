import type { Product } from "../catalog/product.js";
import { usePromo } from "../catalog/promo-codes.js";
import { getFile } from "../catalog/stored-files.js";
import { HOUR_MS } from "../clock.js";
import { move } from "../ledger/move.js";
import { add, negate } from "../money.js";
import type { Tx } from "../shop.js";
import { queueSupplierOrder } from "../suppliers/attempts.js";
import { enqueue } from "../work/jobs.js";
import { notifyStaff } from "../work/notices.js";
import { warrantyEnd } from "./change.js";
import { registerEsims } from "./esim-items.js";
import { attachGoods, type Goods, outOfStock, takeFromStock } from "./goods.js";
import { inputsOf, type Order } from "./order.js";
import { settleRewards } from "./refund.js";
import { madeUpGoods, queueSandboxOrder } from "./sandbox.js";

/** A sandbox never touches stock, so it is never short of it. */
export function requireStock({ stock }: Product, order: Order): void {
  if (order.isLive && stock !== null && stock < order.quantity) throw outOfStock(stock);
}

/**
 * Debits the wallet for an order that is not yet paid, and delivers it or sends it on its way.
 * `save` writes the order's row, new or existing.
 */
export async function chargeOrder(
  tx: Tx,
  product: Product,
  unpaid: Order,
  save: (order: Order) => Promise<unknown>,
): Promise<{ order: Order; goods: Goods[] }> {
  const { id, accountId, total, quantity } = unpaid;
  const description = `${quantity} × ${unpaid.productName}`;
  const entry = await move(tx, accountId, {
    type: "purchase",
    amount: negate(total),
    cause: `purchase:${id}`,
    reference: id,
    description,
  });
  if (unpaid.promoCode && unpaid.isLive) await usePromo(tx, unpaid.promoCode, accountId);
  const order: Order = {
    ...unpaid,
    status: "pending",
    charged: total,
    balanceAfter: entry.balanceAfter,
    deadlineAt: null,
    updatedAt: tx.now,
  };

  const isAtHand = order.fulfilment === "stock" || order.fulfilment === "reusable";
  if (!isAtHand || (!order.isLive && inputsOf(tx, order).sandboxOutcome)) {
    if (order.fulfilment === "manual" && order.isLive)
      order.deadlineAt = tx.now + tx.settings["order.manual_hours"] * HOUR_MS;
    await save(order);
    await dispatch(tx, product, order);
    return { order, goods: [] };
  }
  order.status = "completed";
  order.deliveredQuantity = quantity;
  order.warrantyExpiresAt = warrantyEnd(tx, order);
  order.balanceAfter = add(entry.balanceAfter, order.cashback);
  await save(order);
  const goods = await deliverAtOnce(tx, product, order);
  await registerEsims(tx, order, goods);
  return { order: await settleRewards(tx, order), goods };
}

async function deliverAtOnce(tx: Tx, product: Product, order: Order): Promise<Goods[]> {
  if (order.isLive && order.fulfilment === "stock") {
    const goods = await takeFromStock(tx, order, order.quantity);
    await warnOfLowStock(tx, product, order);
    return goods;
  }
  const goods = order.isLive
    ? Array<Goods>(order.quantity).fill(await reusableGoods(tx, product))
    : madeUpGoods(tx, order, order.quantity);
  await attachGoods(tx, order, goods);
  return goods;
}

async function reusableGoods(tx: Tx, { fileId, sealedContent }: Product): Promise<Goods> {
  if (fileId) return { text: (await getFile(tx, fileId)).name, fileId };
  if (!sealedContent) throw outOfStock(0);
  return { text: tx.vault.open(sealedContent).toString() };
}

async function dispatch(tx: Tx, product: Product, order: Order): Promise<void> {
  if (!order.isLive) return queueSandboxOrder(tx, order);
  if (product.countedStock !== null) {
    const taken = await tx.sql
      .updateTable("products")
      .set((eb) => ({ countedStock: eb("countedStock", "-", order.quantity), updatedAt: tx.now }))
      .where("id", "=", product.id)
      .where("countedStock", ">=", order.quantity)
      .returning("id")
      .executeTakeFirst();
    if (!taken) throw outOfStock(0);
  }
  if (order.fulfilment === "supplier") return queueSupplierOrder(tx, product, order);
  await warnOfLowStock(tx, product, order);
  await setDeadline(tx, order);
  await notifyStaff(tx, "fulfil", { type: "order.manual", orderId: order.id });
}

export function setDeadline(tx: Tx, order: Order): Promise<void> {
  return enqueue(
    tx,
    "order.deadline",
    { orderId: order.id },
    { key: order.id, runAt: order.deadlineAt ?? tx.now },
  );
}

/** Once as the stock passes the threshold, and once as it runs out. */
async function warnOfLowStock(tx: Tx, product: Product, order: Order): Promise<void> {
  if (product.stock === null) return;
  const stock = product.stock - order.quantity;
  const threshold = tx.settings["stock.low_threshold"];
  if (stock === 0 || (stock <= threshold && product.stock > threshold)) {
    await notifyStaff(tx, "stock", { type: "stock.low", productId: product.id, stock });
  }
}
