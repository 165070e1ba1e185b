import { type Account, lockAccount } from "../accounts/account.js";
import { HOUR_MS } from "../clock.js";
import { type EventType, emit } from "../events/emit.js";
import type { Tx } from "../shop.js";
import { notify } from "../work/notices.js";
import { getOrder, type Order } from "./order.js";
import { type OrderStatus, requireTransition } from "./states.js";

export interface LockedOrder {
  account: Account;
  order: Order;
}

/** An order changes only under its account's lock, so what this returns stays true until the commit. */
export async function lockOrder(tx: Tx, orderId: string, accountId?: string): Promise<LockedOrder> {
  const account = await lockAccount(tx, (await getOrder(tx, orderId, accountId)).accountId);
  return { account, order: await getOrder(tx, orderId) };
}

export async function transition(
  tx: Tx,
  order: Order,
  status: OrderStatus,
  changes: Partial<Order> = {},
): Promise<Order> {
  requireTransition(order.status, status);
  return tx.sql
    .updateTable("orders")
    .set({ ...changes, status, updatedAt: tx.now })
    .where("id", "=", order.id)
    .where("status", "=", order.status)
    .returningAll()
    .executeTakeFirstOrThrow();
}

/** From here on, the buyer can no longer cancel. */
export async function markProcessing(tx: Tx, { account, order }: LockedOrder): Promise<Order> {
  if (order.status === "processing") return order;
  const processing = await transition(tx, order, "processing");
  await announce(tx, account, "order.status_changed", processing);
  return processing;
}

export const warrantyEnd = (tx: Tx, order: Order): number | null =>
  order.warrantyHours > 0 ? tx.now + order.warrantyHours * HOUR_MS : null;

/** What an order's event stores: the parts that change. The rest, and the goods, are added when it is read. */
export type OrderSnapshot = Pick<
  Order,
  "id" | "status" | "deliveredQuantity" | "refunded" | "cashbackPaid" | "failureReason" | "updatedAt"
>;

/** Writes the event and, for an order placed in the chat, the message that carries the news and the goods. */
export async function announce(
  tx: Tx,
  account: Account,
  type: Extract<EventType, `order.${string}`>,
  order: Order,
): Promise<void> {
  const { id, status, deliveredQuantity, refunded, cashbackPaid, failureReason, updatedAt } = order;
  const snapshot: OrderSnapshot = {
    id,
    status,
    deliveredQuantity,
    refunded,
    cashbackPaid,
    failureReason,
    updatedAt,
  };
  await emit(tx, account, type, snapshot, order.webhookUrl);
  const isNews = type === "order.status_changed" || (type === "order.placed" && status === "completed");
  if (isNews && order.source === "bot")
    await notify(tx, account, { type: "order.changed", orderId: id, status });
}
