import { type Actor, asStaff } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { requirePositive, requireText } from "../checks.js";
import { move } from "../ledger/move.js";
import { formatMoney, type Micros, share, subtract, ZERO } from "../money.js";
import { idempotencyConflict, invalid } from "../refusal.js";
import type { Shop, Tx } from "../shop.js";
import { notify } from "../work/notices.js";
import { announce, type LockedOrder, lockOrder } from "./change.js";
import type { Order } from "./order.js";
import { isOpen, wrongState } from "./states.js";

export const MAX_REASON_LENGTH = 1000;

export const refundable = (order: Order): Micros => subtract(order.charged, order.refunded);

/** The only way that an order's money goes back. All its refunds together never exceed its charge. */
export async function refund(
  tx: Tx,
  { account, order }: LockedOrder,
  { amount, key, reason }: { amount: Micros; key: string; reason: string },
): Promise<Order> {
  const updated = await tx.sql
    .updateTable("orders")
    .set((eb) => ({ refunded: eb("refunded", "+", amount), updatedAt: tx.now }))
    .where("id", "=", order.id)
    .where((eb) => eb(eb("refunded", "+", amount), "<=", eb.ref("charged")))
    .returningAll()
    .executeTakeFirst();
  if (!updated)
    throw invalid(
      "amount",
      `At most ${formatMoney(refundable(order))} USD of this order is left to refund.`,
      "out_of_range",
    );
  const cause = causeOf(order, key);
  await tx.sql
    .insertInto("refunds")
    .values({ cause, orderId: order.id, amount, reason, createdAt: tx.now })
    .execute();
  await move(tx, order.accountId, {
    type: "refund",
    amount,
    cause,
    reference: order.id,
    description: reason,
  });
  const settled = await settleRewards(tx, updated);
  await announce(tx, account, "order.refunded", settled);
  return settled;
}

const causeOf = (order: Order, key: string): string => `refund:${order.id}:${key}`;

/**
 * Brings cashback and the referral reward to their share of what the shop kept. They are paid on
 * delivery, not on the charge, so that a cancelled order never gave anyone money to spend.
 */
export async function settleRewards(tx: Tx, order: Order): Promise<Order> {
  const earned = (promised: Micros): Micros =>
    promised > 0 && order.deliveredQuantity > 0 ? share(promised, refundable(order), order.charged) : ZERO;
  const paid = { cashbackPaid: earned(order.cashback), referralPaid: earned(order.referralReward) };
  if (paid.cashbackPaid === order.cashbackPaid && paid.referralPaid === order.referralPaid) return order;

  const pay = async (
    type: "cashback" | "referral",
    accountId: string | null,
    amount: Micros,
  ): Promise<void> => {
    if (amount === 0 || accountId === null) return;
    await move(tx, accountId, {
      type: amount > 0 ? type : "reward_reversal",
      amount,
      cause: `${type}:${order.id}:${order.refunded}`,
      // A referrer is not told which order it was.
      reference: type === "cashback" ? order.id : null,
      description: type === "cashback" ? `Cashback: ${order.productName}` : "Referral reward",
    });
  };
  await pay("cashback", order.accountId, subtract(paid.cashbackPaid, order.cashbackPaid));
  await pay("referral", order.referrerId, subtract(paid.referralPaid, order.referralPaid));
  await tx.sql.updateTable("orders").set(paid).where("id", "=", order.id).execute();
  return { ...order, ...paid };
}

/** Staff refund an order that has ended: by default all that is left. A repeat with the same key moves nothing. */
export function refundOrder(
  shop: Shop,
  actor: Actor,
  orderId: string,
  request: { amount?: Micros; reason: string; idempotencyKey?: string },
): Promise<Order> {
  return asStaff(shop, actor, "refunds", async (tx) => {
    const reason = requireText("reason", request.reason, MAX_REASON_LENGTH);
    const locked = await lockOrder(tx, orderId);
    const key = `staff:${request.idempotencyKey ?? tx.newId("rfd")}`;
    const earlier = await tx.sql
      .selectFrom("refunds")
      .select("amount")
      .where("cause", "=", causeOf(locked.order, key))
      .executeTakeFirst();
    if (earlier && earlier.amount !== (request.amount ?? earlier.amount)) throw idempotencyConflict();
    if (earlier) return locked.order;
    if (isOpen(locked.order.status)) throw wrongState(locked.order.status);
    if (refundable(locked.order) === 0)
      throw invalid("amount", "Nothing of this order is left to refund.", "nothing_to_refund");

    const amount = requirePositive("amount", request.amount ?? refundable(locked.order));
    const order = await refund(tx, locked, { amount, key, reason });
    await audit(tx, actor, "order.refund", orderId, { amount: formatMoney(amount), reason });
    await notify(tx, locked.account, { type: "order.refunded", orderId, amount, reason });
    return order;
  });
}
