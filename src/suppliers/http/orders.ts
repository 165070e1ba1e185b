import { formatMoney } from "../../shop/money.js";
import type { SupplierAnswer, SupplierOrder } from "../../shop/suppliers/adapter.js";
import {
  delivered,
  type Evidence,
  failedToAsk,
  failedToPlace,
  notSent,
  refused,
  unknown,
} from "../answer.js";
import { asCost, asCount, isDollars } from "../reply-values.js";
import type { Reply } from "../send.js";
import { type Api, callApi, describeReply, pick, pickText } from "./api.js";
import { orderReplyOf, sends } from "./config.js";
import type { Call, OrderReply } from "./config-schema.js";
import { readGoods } from "./goods.js";
import type { Values } from "./template.js";

export async function placeOrder(api: Api, order: SupplierOrder): Promise<SupplierAnswer> {
  const name = order.iccid === undefined ? "place" : "esim_topup";
  const call = api.config[name];
  if (!call) return failedToPlace(notSent("The supplier's config has no esim_topup call."));
  const lost = lostInSending(call, order);
  if (lost)
    return failedToPlace(notSent(`The supplier's ${name} call does not send the order's {{${lost}}}.`));
  const reply = await callApi(api, call, orderValues(order));
  if ("failure" in reply) return failedToPlace(reply);

  const where = orderReplyOf(api.config, name);
  // An API that has no ids of its own is asked by our reference.
  const supplierOrderId = where.order_id ? pickText(reply.json, where.order_id) : order.reference;
  return readAnswer(reply, where, order, { exchange: reply.exchange, supplierOrderId });
}

export async function orderStatus(
  api: Api,
  call: Call,
  order: SupplierOrder,
  id: string,
): Promise<SupplierAnswer> {
  const reply = await callApi(api, call, orderValues(order, id));
  if ("failure" in reply) return failedToAsk(reply, id);

  const where = orderReplyOf(api.config, "status");
  const evidence = { exchange: reply.exchange, supplierOrderId: id };
  if (!reply.succeeded) return unknown(evidence, describeReply(reply, where));
  const answeredId = pickText(reply.json, where.order_id) ?? id;
  if (answeredId !== id && id !== order.reference) {
    return unknown(evidence, "The supplier answered about another order.");
  }
  return readAnswer(reply, where, order, evidence);
}

/** Without this check, an API that sells one at a time would sell one while the buyer paid for three. */
function lostInSending(call: Call, order: SupplierOrder): string | undefined {
  if (order.quantity > 1 && !sends(call, "quantity")) return "quantity";
  return order.amount !== undefined && !sends(call, "amount") ? "amount" : undefined;
}

function orderValues(order: SupplierOrder, supplierOrderId?: string): Values {
  return {
    reference: order.reference,
    sku: order.sku,
    quantity: String(order.quantity),
    amount: order.amount === undefined ? undefined : formatMoney(order.amount),
    max_total: formatMoney(order.maxTotal),
    fields: order.fields,
    shipping: order.shippingAddress,
    iccid: order.iccid,
    supplier_order_id: supplierOrderId,
  };
}

function readAnswer(
  reply: Reply,
  where: OrderReply,
  order: SupplierOrder,
  evidence: Evidence,
): SupplierAnswer {
  const status = pickText(reply.json, where.status);
  const isIn = (list: string[] = []) => status !== undefined && list.includes(status);
  const clearRefusal = where.refusal_pattern?.test(pickText(reply.json, where.message) ?? "") ?? true;
  if (isIn(where.refused) && clearRefusal) return refused(evidence, describeReply(reply, where));
  if (reply.succeeded && isIn(where.delivered)) return readDelivery(reply, where, order, evidence);
  if (!reply.succeeded || !isIn(where.accepted)) return unknown(evidence, describeReply(reply, where));
  if (!evidence.supplierOrderId) return unknown(evidence, "The supplier's reply has no order id.");
  return { ...evidence, outcome: "accepted" };
}

function readDelivery(
  { json }: Reply,
  where: OrderReply,
  order: SupplierOrder,
  evidence: Evidence,
): SupplierAnswer {
  if (where.quantity && asCount(pick(json, where.quantity)) !== order.quantity) {
    return unknown(evidence, `The supplier's reply does not confirm the quantity of ${order.quantity}.`);
  }
  const items = readGoods(json, where, order, orderValues(order, evidence.supplierOrderId));
  if (!items)
    return unknown(evidence, "The supplier says that it delivered, but sent something other than goods.");
  const inDollars = !where.currency || isDollars(pick(json, where.currency));
  return delivered(evidence, order.quantity, items, inDollars ? asCost(pick(json, where.cost)) : undefined);
}
