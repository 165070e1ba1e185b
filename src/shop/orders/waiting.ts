import { requireOpenFor } from "../accounts/account.js";
import { findProduct } from "../catalog/product.js";
import { MINUTE_MS, SECOND_MS } from "../clock.js";
import { eventTopic } from "../events/emit.js";
import { notFound, Refusal } from "../refusal.js";
import { type Shop, type Tx, transact } from "../shop.js";
import { getTopup } from "../topups/topup.js";
import { findWatch } from "../topups/watches.js";
import type { JobOutcome } from "../work/jobs.js";
import { announce, lockOrder, transition } from "./change.js";
import { chargeOrder, requireStock } from "./charge.js";
import { abandon } from "./end.js";
import { getOrder, type Order } from "./order.js";
import { isOpen } from "./states.js";

const MAINTENANCE_RETRY_MS = 30 * SECOND_MS;

/** Places an order whose payment has arrived. If that can no longer be done, the money stays in the wallet. */
export async function placePaidOrder(shop: Shop, orderId: string): Promise<JobOutcome> {
  try {
    await transact(shop, (tx) => chargeWaitingOrder(tx, orderId));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.code === "maintenance") return { retryAt: shop.clock.now() + MAINTENANCE_RETRY_MS };
    const reason =
      error.details?.fields?.[0]?.reason ?? (error.code === "not_found" ? "out_of_stock" : error.code);
    await transact(shop, async (tx) => {
      const locked = await lockOrder(tx, orderId);
      if (locked.order.status === "awaiting_payment") await abandon(tx, locked, "cancelled", reason);
    });
  }
  return undefined;
}

async function chargeWaitingOrder(tx: Tx, orderId: string): Promise<void> {
  const { account, order: unpaid } = await lockOrder(tx, orderId);
  if (unpaid.status !== "awaiting_payment") return;
  requireOpenFor(tx.settings, account);
  const product = await findProduct(tx, unpaid.productId, account);
  if (!product?.isListed || product.fulfilment !== unpaid.fulfilment) throw notFound("product");
  requireStock(product, unpaid);
  const { order } = await chargeOrder(tx, product, unpaid, (charged) =>
    transition(tx, unpaid, charged.status, charged),
  );
  await announce(tx, account, "order.status_changed", order);
}

/** Ends an order that was not paid, or not filled by hand, in time. */
export function expireOrder(shop: Shop, orderId: string): Promise<JobOutcome> {
  return transact(shop, async (tx) => {
    const locked = await lockOrder(tx, orderId);
    const { status, deadlineAt } = locked.order;
    if (!isOpen(status) || deadlineAt === null) return undefined;
    if (tx.now < deadlineAt) return { retryAt: deadlineAt };
    if (status === "awaiting_payment" && (await mayBePaid(tx, locked.order)))
      return { retryAt: tx.now + MINUTE_MS };
    await abandon(tx, locked, "expired", status === "awaiting_payment" ? "not_paid" : "not_filled");
    return undefined;
  });
}

/** The money is in and the order is about to be placed, or the scanner has yet to read the time in which it was due. */
async function mayBePaid(tx: Tx, { topupId, deadlineAt }: Order): Promise<boolean> {
  const { status, method, address, reservedUntil } = await getTopup(tx, topupId ?? "");
  if (status === "credited") return true;
  const watch = address === null ? undefined : await findWatch(tx, { method, address });
  return watch !== undefined && (watch.scannedAt ?? 0) < (deadlineAt ?? 0) && tx.now < (reservedUntil ?? 0);
}

/** The order once it has ended, or as it stands after `timeoutMs` or an abort. */
export async function waitForOrder(
  shop: Shop,
  placed: Order,
  timeoutMs: number,
  abort?: AbortSignal,
): Promise<Order> {
  const deadline = performance.now() + timeoutMs;
  let order = placed;
  while (isOpen(order.status) && performance.now() < deadline && !abort?.aborted) {
    const changed = shop.db.signals.next(
      eventTopic(order.accountId),
      Math.min(SECOND_MS, deadline - performance.now()),
      abort,
    );
    order = await getOrder(shop, order.id);
    if (isOpen(order.status)) await changed;
  }
  return isOpen(order.status) ? getOrder(shop, order.id) : order;
}
