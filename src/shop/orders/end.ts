import { releasePromo } from "../catalog/promo-codes.js";
import { announceRestock } from "../catalog/restock.js";
import { type Micros, share, subtract } from "../money.js";
import type { Tx } from "../shop.js";
import { announce, type LockedOrder, transition, warrantyEnd } from "./change.js";
import { registerEsims } from "./esim-items.js";
import { attachGoods, type Goods } from "./goods.js";
import type { Order } from "./order.js";
import { refund, settleRewards } from "./refund.js";
import type { OrderStatus } from "./states.js";

export interface Delivery {
  goods: Goods[];
  /** How many of the ordered units the goods stand for. */
  quantity: number;
  /** What the delivered units really cost, when the supplier said. */
  cost?: Micros;
  supplierId?: string;
}

/** Ends an open order with its goods. What is missing is refunded in the same commit. */
export async function deliver(
  tx: Tx,
  locked: LockedOrder,
  { goods, quantity, cost, supplierId }: Delivery,
): Promise<Order> {
  const { order } = locked;
  await attachGoods(tx, order, goods);
  await registerEsims(tx, order, goods, supplierId);
  return end(tx, locked, quantity === order.quantity ? "completed" : "partially_completed", {
    deliveredQuantity: quantity,
    warrantyExpiresAt: warrantyEnd(tx, order),
    ...(cost !== undefined && { cost }),
  });
}

/** Ends an open order with nothing delivered, and refunds whatever it was charged. */
export function abandon(
  tx: Tx,
  locked: LockedOrder,
  status: "failed" | "cancelled" | "expired",
  failureReason: string,
): Promise<Order> {
  return end(tx, locked, status, { deliveredQuantity: 0, failureReason });
}

async function end(
  tx: Tx,
  { account, order: before }: LockedOrder,
  status: OrderStatus,
  changes: Partial<Order> & Pick<Order, "deliveredQuantity">,
): Promise<Order> {
  const { deliveredQuantity } = changes;
  const cost = before.cost === null ? null : share(before.cost, deliveredQuantity, before.quantity);
  let order = await transition(tx, before, status, { cost, deadlineAt: null, ...changes });

  const amount = subtract(order.charged, share(order.charged, deliveredQuantity, order.quantity));
  const reason = `Not delivered: ${order.quantity - deliveredQuantity} × ${order.productName}`;
  order =
    amount > 0
      ? await refund(tx, { account, order }, { amount, key: "undelivered", reason })
      : await settleRewards(tx, order);
  if (before.status !== "awaiting_payment" && order.isLive) await release(tx, order);
  await announce(tx, account, "order.status_changed", order);
  return order;
}

/** Gives back what the charge took besides money, and stops anything still on its way. */
async function release(tx: Tx, order: Order): Promise<void> {
  await tx.sql
    .updateTable("supplierOrders")
    .set({ state: "closed", updatedAt: tx.now })
    .where("orderId", "=", order.id)
    .where("state", "not in", ["delivered", "refused"])
    .execute();
  if (order.promoCode && order.deliveredQuantity === 0) await releasePromo(tx, order.promoCode);
  const undelivered = order.quantity - order.deliveredQuantity;
  if (undelivered === 0) return;
  await tx.sql
    .updateTable("products")
    .set((eb) => ({ countedStock: eb("countedStock", "+", undelivered), updatedAt: tx.now }))
    .where("id", "=", order.productId)
    .where("countedStock", "is not", null)
    .execute();
  await announceRestock(tx, order.productId);
}
