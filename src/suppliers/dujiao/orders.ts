import type { Item } from "../../shop/catalog/product-draft.js";
import type { SupplierAnswer, SupplierOrder } from "../../shop/suppliers/adapter.js";
import { delivered, failedToAsk, failedToPlace, notSent, refused, unknown } from "../answer.js";
import { asCost, asLines, asList, asText, isDollars, valueAt } from "../reply-values.js";
import type { Reply } from "../send.js";
import { formData } from "./form.js";
import { callSite, ping, type Site, type SiteResult } from "./site.js";
import { parseSku, type SkuIds } from "./sku.js";

const OPEN = ["pending_payment", "paid", "fulfilling", "partially_delivered"];
const DELIVERED = ["delivered", "completed"];
const ENDED = ["canceled", "refunded"];

export async function placeOrder(site: Site, order: SupplierOrder): Promise<SupplierAnswer> {
  const ids = parseSku(order.sku);
  if (!ids) return failedToPlace(notSent(`The supplier SKU must be PRODUCT_ID-SKU_ID, such as 12-34.`));
  if (order.amount !== undefined || order.iccid !== undefined) {
    return failedToPlace(notSent("A Dujiao-Next site sells neither open amounts nor eSIM top-ups."));
  }
  const account = await ping(site);
  const reply = "failure" in account ? account : await postOrder(site, order, ids);
  if ("failure" in reply) return failedToPlace(reply);

  const evidence = { exchange: reply.exchange, supplierOrderId: asText(valueAt(reply.json, "order_id")) };
  const status = readStatus(reply);
  if (!evidence.supplierOrderId) return unknown(evidence, "The supplier's reply has no order id.");
  // The replay of a cancelled order says `ok: true`.
  if (status === "canceled") return refused(evidence, "The supplier cancelled the order.");
  // This reply never holds the goods, so even a finished order has to be asked about.
  if ([...OPEN, ...DELIVERED, ...ENDED].includes(status)) return { ...evidence, outcome: "accepted" };
  return unknown(evidence, `The supplier's order status is ${status}.`);
}

async function postOrder(site: Site, order: SupplierOrder, ids: SkuIds): Promise<SiteResult> {
  const body = {
    sku_id: BigInt(ids.skuId),
    quantity: order.quantity,
    downstream_order_no: order.reference,
    manual_form_data: await fillForm(site, order, ids),
  };
  const result = await callSite(site, "POST", "/orders", { ...body, callback_url: order.callbackUrl });
  // A site will not call back to a private address. Polling does as well, so order without.
  const withoutCallback = "failure" in result && result.errorCode === "invalid_callback_url";
  return withoutCallback ? callSite(site, "POST", "/orders", body) : result;
}

async function fillForm(site: Site, order: SupplierOrder, ids: SkuIds): Promise<object | undefined> {
  if (Object.keys(order.fields).length === 0) return undefined;
  const result = await callSite(site, "GET", `/products/${ids.productId}`);
  // A resend must still go out when the product has been delisted since.
  return "failure" in result ? order.fields : formData(valueAt(result.json, "product"), order.fields);
}

export async function orderStatus(site: Site, order: SupplierOrder, id: string): Promise<SupplierAnswer> {
  if (!/^\d+$/.test(id)) return failedToAsk(notSent("The supplier's order id is not a number."), id);
  const reply = await callSite(site, "GET", `/orders/${id}`);
  if ("failure" in reply) return failedToAsk(reply, id);

  const evidence = { exchange: reply.exchange, supplierOrderId: id };
  if (!isAbout(reply, order, id)) return unknown(evidence, "The supplier answered about another order.");
  const status = readStatus(reply);
  const fulfillment = valueAt(reply.json, "fulfillment");
  if (OPEN.includes(status)) return { ...evidence, outcome: "accepted" };
  if (ENDED.includes(status) && !fulfillment) return refused(evidence, `The supplier's order is ${status}.`);
  if (!DELIVERED.includes(status)) return unknown(evidence, `The supplier's order status is ${status}.`);
  const cost = isDollars(valueAt(reply.json, "currency")) ? asCost(valueAt(reply.json, "amount")) : undefined;
  return delivered(evidence, order.quantity, readItems(fulfillment, order.quantity), cost);
}

function readStatus(reply: Reply): string {
  return reply.quote(asText(valueAt(reply.json, "status")) ?? "missing");
}

/** A site replays a reference without comparing the body, so the order may be for other goods. */
function isAbout({ json }: Reply, order: SupplierOrder, id: string): boolean {
  const skuId = parseSku(order.sku)?.skuId;
  const lines = asList(valueAt(json, "items"));
  return valueAt(json, "order_id") === id && lines.every((line) => valueAt(line, "sku_id") === skuId);
}

/** The goods are one string: a code on each line or, from a person, a note of any length. */
function readItems(fulfillment: unknown, quantity: number): Item[] {
  const payload = asText(valueAt(fulfillment, "payload"));
  if (!payload) return [];
  if (quantity === 1 && valueAt(fulfillment, "type") === "manual") return [{ text: payload }];
  return asLines(payload).map((text) => ({ text }));
}
