import { z } from "zod";
import type { Stallkeeper } from "../../client/index.js";
import type { Item } from "../../shop/catalog/product-draft.js";
import { formatMoney, subtract } from "../../shop/money.js";
import type { SupplierAnswer, SupplierOrder } from "../../shop/suppliers/adapter.js";
import { delivered, type Evidence, failedToAsk, failedToPlace, refused, unknown } from "../answer.js";
import { amount } from "./amount.js";
import { ask, patient, type Upstream } from "./upstream.js";

const OPEN = ["pending", "processing"];
const ENDED = ["failed", "cancelled", "expired"];
/** Of these, one receipt or tracking number may stand for every unit. */
const KINDS_WITH_RECEIPTS = ["recharge", "open_amount", "physical"];

const orderShape = z.object({
  id: z.string().regex(/^\w{1,100}$/),
  status: z.string().max(100),
  external_id: z.string().nullable(),
  kind: z.string(),
  quantity: z.int(),
  delivered_quantity: z.int().min(0),
  total: amount,
  refunded: amount,
  items: z.array(
    z.object({
      text: z.string().min(1),
      fields: z.record(z.string(), z.string()).optional(),
      file: z.unknown().optional(),
    }),
  ),
});
type UpstreamOrder = z.infer<typeof orderShape>;

/** Our reference is the order's `external_id`, so however often it is sent, it buys once. */
export async function placeOrder(upstream: Upstream, order: SupplierOrder): Promise<SupplierAnswer> {
  const { iccid } = order;
  const topup = {
    sku: order.sku,
    external_id: order.reference,
    max_total: formatMoney(order.maxTotal),
    fields: Object.keys(order.fields).length > 0 ? order.fields : undefined,
  };
  const purchase = {
    ...topup,
    quantity: order.quantity,
    amount: order.amount === undefined ? undefined : formatMoney(order.amount),
    shipping_address: order.shippingAddress,
  };
  const buy = (client: Stallkeeper): Promise<unknown> =>
    iccid ? client.esims.topUp(iccid, topup) : client.orders.create(purchase);
  const outcome = await ask(patient(upstream), orderShape, buy, iccid ? topup : purchase);
  return "failure" in outcome
    ? failedToPlace(outcome)
    : readOrder(order, outcome.value, { exchange: outcome.exchange });
}

export async function orderStatus(
  upstream: Upstream,
  order: SupplierOrder,
  id: string,
): Promise<SupplierAnswer> {
  const outcome = await ask(patient(upstream), orderShape, (client) => client.orders.get(id));
  if ("failure" in outcome) return failedToAsk(outcome, id);
  return readOrder(order, outcome.value, { exchange: outcome.exchange, supplierOrderId: id });
}

function readOrder(ours: SupplierOrder, theirs: UpstreamOrder, known: Evidence): SupplierAnswer {
  const { status, delivered_quantity: count } = theirs;
  if (theirs.external_id !== ours.reference || theirs.quantity !== ours.quantity)
    return unknown(known, "The supplier answered about another order.");
  // Even a refusal carries the id: after an unanswered send, the shop believes only what it hears by asking.
  const evidence = { ...known, supplierOrderId: theirs.id };
  if (OPEN.includes(status)) return { ...evidence, outcome: "accepted" };
  if (ENDED.includes(status) && count === 0)
    return refused(evidence, `The supplier's order ended as ${status}.`);

  const isPartial = status === "partially_completed" && count > 0 && count < ours.quantity;
  if (status !== "completed" && !isPartial)
    return unknown(evidence, `The supplier's order status is ${status}.`);
  if (theirs.items.some((item) => item.file))
    return unknown(evidence, "The supplier delivered a file, which cannot be passed on by itself.");
  const units = isPartial ? count : ours.quantity;
  const answer = delivered(evidence, units, itemsOf(theirs, units), subtract(theirs.total, theirs.refunded));
  return answer.outcome === "delivered" && isPartial ? { ...answer, partial: true } : answer;
}

function itemsOf({ kind, items }: UpstreamOrder, units: number): Item[] {
  const [receipt] = items;
  return receipt && items.length === 1 && KINDS_WITH_RECEIPTS.includes(kind)
    ? Array(units).fill(receipt)
    : items;
}
