import { type Actor, asStaff, authorize } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { requireText, requireWhole } from "../checks.js";
import { invalid, Refusal } from "../refusal.js";
import { type Shop, transact } from "../shop.js";
import { currentAttempt } from "../suppliers/attempts.js";
import { lockOrder, markProcessing } from "./change.js";
import { abandon, deliver } from "./end.js";
import type { Goods } from "./goods.js";
import type { Order } from "./order.js";
import { MAX_REASON_LENGTH } from "./refund.js";
import { isOpen, wrongState } from "./states.js";

const MAX_ITEM_LENGTH = 16_000;

/** An admin starts on a manual order, so that the buyer cannot cancel what is already being done. */
export function takeOrder(shop: Shop, actor: Actor, orderId: string): Promise<Order> {
  return asStaff(shop, actor, "fulfil", async (tx) => {
    const locked = await lockOrder(tx, orderId);
    if (locked.order.fulfilment !== "manual") throw wrongState(locked.order.status);
    if (locked.order.status === "pending") await audit(tx, actor, "order.take", orderId);
    return markProcessing(tx, locked);
  });
}

/**
 * Fills a manual order, or a supplier's order that was handed to a person. With a `quantity` below
 * the order's, the rest is refunded. Of two admins at once, the second gets `wrong_state`.
 */
export function deliverOrder(
  shop: Shop,
  actor: Actor,
  orderId: string,
  delivery: { goods: Goods[]; quantity?: number },
): Promise<Order> {
  return asStaff(shop, actor, "fulfil", async (tx) => {
    const locked = await lockOrder(tx, orderId);
    const { order } = locked;
    if (order.status !== "pending" && order.status !== "processing") throw wrongState(order.status);
    const attempt = await currentAttempt(tx, orderId);
    if (attempt) await authorize(tx, actor, "refunds");
    if (attempt && attempt.state !== "held" && attempt.state !== "queued") throw withSupplier();

    const quantity = requireWhole("quantity", delivery.quantity ?? order.quantity, 1, order.quantity);
    const goods = checkGoods(order, delivery.goods, quantity);
    const delivered = await deliver(tx, locked, { goods, quantity, supplierId: attempt?.supplierId });
    await audit(tx, actor, "order.deliver", orderId, { quantity });
    return delivered;
  });
}

/** A code or an eSIM is one item a unit. One receipt, file or tracking number can stand for many. */
export const needsItemPerUnit = (order: Order): boolean => order.kind === "code" || order.kind === "esim";

export function checkGoods(order: Order, goods: Goods[], quantity: number): Goods[] {
  if (goods.length !== quantity && (needsItemPerUnit(order) || goods.length !== 1)) {
    throw invalid("items", `${quantity} to deliver, but ${goods.length} given.`, "wrong_count");
  }
  for (const item of goods) requireText("items", item.text, MAX_ITEM_LENGTH);
  if (order.kind !== "physical") return goods;
  return goods.map((item) => ({ ...item, fields: { tracking_number: item.text, ...item.fields } }));
}

const withSupplier = (): Refusal =>
  new Refusal("wrong_state", "The supplier is working on this order. Wait for its answer.", {
    status: "processing",
  });

/** Staff cancel any open order, and it is refunded. Not while a request to its supplier is under way. */
export function cancelOrderAsStaff(
  shop: Shop,
  actor: Actor,
  orderId: string,
  reason = "cancelled_by_shop",
): Promise<Order> {
  return asStaff(shop, actor, "refunds", async (tx) => {
    const locked = await lockOrder(tx, orderId);
    if ((await currentAttempt(tx, orderId))?.state === "sending") throw withSupplier();
    const order = await abandon(tx, locked, "cancelled", requireText("reason", reason, MAX_REASON_LENGTH));
    await audit(tx, actor, "order.cancel", orderId, { reason });
    return order;
  });
}

export const isCancellable = (order: Order): boolean => isOpen(order.status) && order.status !== "processing";

/** The buyer cancels before dispatch. Cancelling again gives the same order. */
export function cancelOrder(shop: Shop, accountId: string, orderId: string): Promise<Order> {
  return transact(shop, async (tx) => {
    const locked = await lockOrder(tx, orderId, accountId);
    const { status } = locked.order;
    if (status === "cancelled") return locked.order;
    if (!isCancellable(locked.order)) {
      throw new Refusal(
        "not_cancellable",
        `This order is ${status.replace("_", " ")} and can no longer be cancelled.`,
        { status },
      );
    }
    return abandon(tx, locked, "cancelled", "cancelled_by_buyer");
  });
}
