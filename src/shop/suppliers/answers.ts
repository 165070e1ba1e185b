import { getProduct } from "../catalog/product.js";
import { DAY_MS, MINUTE_MS, SECOND_MS } from "../clock.js";
import { type LockedOrder, lockOrder } from "../orders/change.js";
import { abandon, deliver } from "../orders/end.js";
import { inputsOf } from "../orders/order.js";
import { isOpen } from "../orders/states.js";
import { type Shop, type Tx, transact } from "../shop.js";
import { sealJson } from "../vault.js";
import type { JobOutcome } from "../work/jobs.js";
import { notifyStaff } from "../work/notices.js";
import type { SupplierAnswer } from "./adapter.js";
import { type Attempt, findAttempt, queueSupplierOrder, updateAttempt, wakeAttempt } from "./attempts.js";
import { recordHealth } from "./health.js";

const FIRST_POLL_MS = SECOND_MS / 2;
const LONGEST_POLL_MS = 5 * MINUTE_MS;
/** How long a supplier may keep an order, or keep answering unclearly, before a person is asked. */
const PATIENCE_MS = { accepted: DAY_MS, unknown: 15 * MINUTE_MS };

/** Acts on what a supplier said. Nothing unclear ever completes, refunds or reroutes an order. */
export function recordAnswer(
  shop: Shop,
  asked: Attempt,
  call: "place" | "status" | "crash",
  answer: SupplierAnswer,
): Promise<JobOutcome> {
  return transact(shop, async (tx) => {
    const locked = await lockOrder(tx, asked.orderId);
    const stored = (await findAttempt(tx, asked.reference)) as Attempt;
    if (stored.state === "delivered" || stored.state === "refused") return undefined;
    if (call === "crash" && stored.state !== "sending") return { retryAt: tx.now };
    if (call !== "crash")
      await recordHealth(tx, stored.supplierId, answer.outcome === "unknown" ? answer.reason : null);
    const attempt = await updateAttempt(tx, stored, {
      supplierOrderId: answer.supplierOrderId ?? stored.supplierOrderId,
      sealedExchange: sealJson(tx.vault, answer.exchange),
      tries: stored.tries + 1,
    });
    if (!isOpen(locked.order.status)) {
      // Staff ended it meanwhile. Goods that came anyway are in the exchange, and they should know.
      if (answer.outcome === "delivered")
        await notifyStaff(tx, "refunds", { type: "order.held", orderId: attempt.orderId });
      return undefined;
    }
    // A late answer, after another process took the job over and perhaps ended it.
    if (stored.state !== asked.state) await wakeAttempt(tx, stored);
    switch (answer.outcome) {
      case "delivered":
        return accept(tx, locked, attempt, answer);
      case "accepted":
        return keepAsking(tx, attempt, "accepted", null);
      case "unknown":
        return keepAsking(tx, attempt, "unknown", answer.reason);
      case "refused":
        // After an unanswered send, only the supplier's word on that very order counts.
        if (call === "status" || !attempt.isDoubted) return refuse(tx, locked, attempt, answer.reason);
        return keepAsking(tx, attempt, "unknown", `An earlier send went unanswered, then: ${answer.reason}`);
    }
  });
}

async function accept(
  tx: Tx,
  locked: LockedOrder,
  attempt: Attempt,
  answer: SupplierAnswer & { outcome: "delivered" },
): Promise<undefined> {
  const { items, partial, cost } = answer;
  const { quantity } = locked.order;
  if (items.length !== quantity && !(partial && items.length > 0 && items.length < quantity)) {
    return hold(tx, attempt, `The supplier sent ${items.length} items for an order of ${quantity}.`);
  }
  await updateAttempt(tx, attempt, { state: "delivered", reason: null });
  await deliver(tx, locked, { goods: items, quantity: items.length, cost, supplierId: attempt.supplierId });
  return undefined;
}

async function keepAsking(
  tx: Tx,
  attempt: Attempt,
  state: "accepted" | "unknown",
  reason: string | null,
): Promise<JobOutcome> {
  const unclearSince = state === "unknown" ? (attempt.unclearSince ?? tx.now) : null;
  const updated = await updateAttempt(tx, attempt, { state, reason, unclearSince, isDoubted: true });
  if (tx.now - (unclearSince ?? attempt.startedAt) > PATIENCE_MS[state]) {
    return hold(tx, updated, reason ?? "The supplier has not delivered for a day.");
  }
  return { retryAt: tx.now + Math.min(FIRST_POLL_MS * 2 ** (attempt.tries - 1), LONGEST_POLL_MS) };
}

/** A definite no: the backup supplier is next, or else the order fails and is refunded. */
export async function refuse(
  tx: Tx,
  locked: LockedOrder,
  attempt: Attempt,
  reason: string,
): Promise<undefined> {
  await updateAttempt(tx, attempt, { state: "refused", reason });
  const product = await getProduct(tx, locked.order.productId);
  if (!attempt.isBackup && product.backupSupplierId && !inputsOf(tx, locked.order).iccid) {
    await queueSupplierOrder(tx, product, locked.order, true);
  } else await abandon(tx, locked, "failed", "supplier_refused");
  return undefined;
}

/** Hands the order to a person. It stays charged and open. */
export async function hold(tx: Tx, attempt: Attempt, reason: string): Promise<undefined> {
  await lockOrder(tx, attempt.orderId);
  if ((await findAttempt(tx, attempt.reference))?.state !== attempt.state) return undefined;
  await updateAttempt(tx, attempt, { state: "held", reason, isDoubted: true });
  await notifyStaff(tx, "refunds", { type: "order.held", orderId: attempt.orderId });
  return undefined;
}
