import { SECOND_MS } from "../clock.js";
import { dollars, type Micros, shareUp, times } from "../money.js";
import { lockOrder, markProcessing } from "../orders/change.js";
import { getOrder, inputsOf, type Order } from "../orders/order.js";
import { type Shop, transact } from "../shop.js";
import type { JobOutcome } from "../work/jobs.js";
import { notifyStaff } from "../work/notices.js";
import {
  type SupplierAdapter,
  type SupplierAnswer,
  type SupplierOrder,
  SupplierUnavailable,
} from "./adapter.js";
import { hold, recordAnswer, refuse } from "./answers.js";
import { type Attempt, findAttempt, updateAttempt } from "./attempts.js";
import { adapterOf, getSupplier, type Supplier } from "./supplier-records.js";

/** A paused supplier's queue looks this often whether the pause was lifted. */
const PAUSE_CHECK_MS = 30 * SECOND_MS;

interface Case {
  attempt: Attempt;
  order: Order;
  supplier: Supplier;
  adapter: SupplierAdapter;
}

/** Takes a supplier's order one step on. Each step is committed, so after a crash it resumes where it was. */
export async function pursueSupplierOrder(shop: Shop, reference: string): Promise<JobOutcome> {
  const attempt = await findAttempt(shop, reference);
  if (!attempt || !["queued", "sending", "accepted", "unknown"].includes(attempt.state)) return undefined;
  const supplier = await getSupplier(shop, attempt.supplierId);
  const adapter = adapterOf(shop, supplier);
  const current: Case = { attempt, order: await getOrder(shop, attempt.orderId), supplier, adapter };
  const now = shop.clock.now();

  if (attempt.state === "sending") {
    const exchange = { sent: `Order ${reference}`, received: "" };
    return recordAnswer(shop, attempt, "crash", {
      outcome: "unknown",
      reason: "The shop stopped while the order was being sent.",
      exchange,
    });
  }
  if (attempt.supplierOrderId !== null && adapter.status) {
    return recordAnswer(
      shop,
      attempt,
      "status",
      await adapter.status(requestOf(shop, current), attempt.supplierOrderId),
    );
  }
  if (attempt.state !== "queued") {
    // All that is left is to send it again, and that is a question only where the supplier knows our reference.
    if (adapter.resendAfterMs === null) {
      return transact(shop, (tx) =>
        hold(tx, attempt, attempt.reason ?? "The supplier accepted the order, and cannot be asked about it."),
      );
    }
    if (now < attempt.updatedAt + adapter.resendAfterMs)
      return { retryAt: attempt.updatedAt + adapter.resendAfterMs };
  }
  if (now < (supplier.pausedUntil ?? 0))
    return { retryAt: Math.min(supplier.pausedUntil ?? 0, now + PAUSE_CHECK_MS) };
  return send(shop, current);
}

async function send(shop: Shop, current: Case): Promise<JobOutcome> {
  const { attempt, order, supplier, adapter } = current;
  const isFirst = attempt.state === "queued" && !attempt.isDoubted;
  const cost = isFirst ? await todaysCost(current) : undefined;

  const sending = await transact(shop, async (tx) => {
    const locked = await lockOrder(tx, order.id);
    // The buyer may have cancelled meanwhile.
    if ((await findAttempt(tx, attempt.reference))?.state !== attempt.state) return undefined;
    if (cost !== undefined && cost > order.total) {
      await notifyStaff(tx, "catalog", {
        type: "supplier.below_cost",
        supplier: supplier.name,
        sku: order.sku,
        cost,
        price: order.total,
      });
      return refuse(tx, locked, attempt, "Its cost has risen above our price.");
    }
    if (cost !== undefined)
      await tx.sql.updateTable("orders").set({ cost }).where("id", "=", order.id).execute();
    await markProcessing(tx, locked);
    return updateAttempt(tx, attempt, { state: "sending", isDoubted: !isFirst });
  });
  if (!sending) return undefined;
  const answer: SupplierAnswer = await adapter.place(requestOf(shop, current));
  return recordAnswer(shop, sending, "place", answer);
}

/** Of the whole order. No protocol but ours caps the price, so it is asked just before buying. */
async function todaysCost({ attempt, order, adapter }: Case): Promise<Micros | undefined> {
  try {
    const unitCost = await adapter.cost?.(attempt.sku);
    return unitCost === undefined
      ? undefined
      : times(shareUp(unitCost, order.amount ?? dollars(1), dollars(1)), order.quantity);
  } catch (error) {
    if (error instanceof SupplierUnavailable) return undefined; // The last sync's cost stands.
    throw error;
  }
}

function requestOf(shop: Shop, { attempt, order, supplier }: Case): SupplierOrder {
  const { fields = {}, shippingAddress, iccid } = inputsOf(shop, order);
  return {
    reference: attempt.reference,
    sku: attempt.sku,
    quantity: order.quantity,
    fields,
    amount: order.amount ?? undefined,
    shippingAddress,
    iccid,
    maxTotal: order.total,
    callbackUrl: shop.publicUrl.startsWith("https:")
      ? `${shop.publicUrl}/v1/supplier-callbacks/${supplier.id}`
      : undefined,
  };
}
