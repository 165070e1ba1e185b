import { SECOND_MS } from "../clock.js";
import { randomText } from "../ids.js";
import { type Shop, type Tx, transact } from "../shop.js";
import { enqueue } from "../work/jobs.js";
import { lockOrder } from "./change.js";
import { abandon, deliver } from "./end.js";
import type { Goods } from "./goods.js";
import { inputsOf, type Order } from "./order.js";

const SLOW_ORDER_MS = 15 * SECOND_MS;

/** Shaped like the real goods of the order's kind, and worth nothing. */
export function madeUpGoods(tx: Tx, order: Order, count: number): Goods[] {
  return Array.from({ length: count }, (): Goods => {
    const code = `TEST-${randomText(tx.random, 12).toUpperCase()}`;
    if (order.kind === "physical") return { text: code, fields: { tracking_number: code } };
    if (order.kind !== "esim") return { text: code };
    const iccid =
      inputsOf(tx, order).iccid ?? `8900${Array.from({ length: 15 }, () => tx.random(10)).join("")}`;
    const activationCode = `LPA:1$smdp.example.com$${code}`;
    return { text: activationCode, fields: { iccid, activation_code: activationCode } };
  });
}

export function queueSandboxOrder(tx: Tx, order: Order): Promise<void> {
  const delayMs = inputsOf(tx, order).sandboxOutcome === "slow" ? SLOW_ORDER_MS : 0;
  return enqueue(tx, "order.sandbox", { orderId: order.id }, { runAt: tx.now + delayMs });
}

/** Stands in for the supplier or the admin, with the outcome that the order asked for. */
export function finishSandboxOrder(shop: Shop, orderId: string): Promise<void> {
  return transact(shop, async (tx) => {
    const locked = await lockOrder(tx, orderId);
    const { order } = locked;
    if (order.status !== "pending") return;
    const outcome = inputsOf(tx, order).sandboxOutcome;
    const quantity = outcome === "partial" ? Math.ceil(order.quantity / 2) : order.quantity;
    if (outcome === "failed") await abandon(tx, locked, "failed", "supplier_refused");
    else await deliver(tx, locked, { goods: madeUpGoods(tx, order, quantity), quantity });
  });
}
