import { z } from "zod";
import { availableTo } from "../../shop/accounts/account.js";
import { SECOND_MS } from "../../shop/clock.js";
import { formatMoney } from "../../shop/money.js";
import { cancelOrder } from "../../shop/orders/by-hand.js";
import { getOrder, listOrders, type Order } from "../../shop/orders/order.js";
import { type OrderRequest, type Placed, placeOrder } from "../../shop/orders/place.js";
import { quoteOrder } from "../../shop/orders/quote.js";
import { isOpen } from "../../shop/orders/states.js";
import { type OrderView, orderView } from "../../shop/orders/view.js";
import { waitForOrder } from "../../shop/orders/waiting.js";
import { invalid } from "../../shop/refusal.js";
import { parseMethod } from "../../shop/topups/methods.js";
import type { ErrorCode } from "../errors.js";
import { listOf, pageQuery, pageRequest, toBoundedList } from "../paging.js";
import { type Replay, replayIf } from "../reply.js";
import { type Call, type Resource, route } from "../route.js";
import { ORDER_PARAMS, orderSchema, orderStatus } from "../schemas/order.js";
import { orderLine, productOf, toOrderRequest, toQuoteRequest, wait } from "../schemas/order-request.js";
import { stock } from "../schemas/product.js";
import { count, currency, flag, money, shortText, text, textOrNull } from "../schemas/values.js";
import { rangeOf, rangeQuery } from "../time-range.js";

export const PURCHASE_ERRORS: ErrorCode[] = [
  "insufficient_balance",
  "not_found",
  "out_of_stock",
  "price_changed",
  "below_minimum",
  "maintenance",
];

async function afterWaiting({ api, shop, exchange }: Call, order: Order, seconds = 0): Promise<Order> {
  if (seconds === 0 || !isOpen(order.status)) return order;
  return waitForOrder(shop, order, seconds * SECOND_MS, api.interruptions.signalFor(exchange.response));
}

export async function placedView(
  call: Call,
  placed: Placed,
  waitSeconds?: number,
): Promise<OrderView | Replay<OrderView>> {
  const order = await afterWaiting(call, placed.order, waitSeconds);
  const goods = order === placed.order ? placed.goods : undefined;
  return replayIf(placed.isReplay, await orderView(call.shop, order, goods));
}

const orderBody = orderLine.extend({
  wait,
  payment_method: shortText
    .optional()
    .describe(
      "`balance` (the default), or a top-up method: the order then waits for the payment in `payment`.",
    ),
  payment_asset: shortText.optional().describe("The asset to pay with, if not the method's default."),
});

const quote = route({
  id: "quoteOrder",
  method: "POST",
  path: "/orders/quote",
  access: "key",
  summary: "Price an order without placing it",
  description:
    "Nothing is held: pass the total as `max_total` to be sure of it. The body of an order is accepted too, and its other fields are not used.",
  isRead: true,
  body: orderBody,
  example: { sku: "GAME-60", quantity: 2 },
  reply: z.object({
    product_id: text,
    sku: text,
    quantity: count,
    unit_price: money,
    subtotal: money,
    discount: money,
    total: money,
    cashback: money,
    promo_code: textOrNull,
    currency,
    stock,
    in_stock: flag.describe("Whether the stock covers this quantity now."),
    sufficient: flag.describe("Whether your balance and credit cover the total now."),
  }),
  errors: ["not_found", "below_minimum"],
  async handle({ shop, account, body }) {
    const offer = await quoteOrder(shop, account.id, toQuoteRequest(body));
    const { product, quantity } = offer;
    return {
      product_id: product.id,
      sku: product.sku,
      quantity,
      unit_price: formatMoney(offer.unitPrice),
      subtotal: formatMoney(offer.subtotal),
      discount: formatMoney(offer.discount),
      total: formatMoney(offer.total),
      cashback: formatMoney(offer.cashback),
      promo_code: offer.promoCode,
      currency: "USD" as const,
      stock: product.stock,
      in_stock: quantity <= (product.stock ?? quantity),
      sufficient: offer.total <= availableTo(offer.account),
    };
  },
});

function paymentOf(method: string | undefined, asset: string | undefined): OrderRequest["payWith"] {
  if (method === undefined || method === "balance") {
    if (asset !== undefined)
      throw invalid("payment_asset", "Give it only with a top-up method as payment_method.");
    return undefined;
  }
  if (!parseMethod(method))
    throw invalid("payment_method", "Must be balance, or a method from GET /v1/topup/addresses.");
  return { method, asset };
}

const place = route({
  id: "placeOrder",
  method: "POST",
  path: "/orders",
  access: "key",
  summary: "Place an order",
  description:
    "Goods from stock come in this reply. Others follow: use `wait`, a webhook, or fetch the order later. What is not delivered is refunded. A refusal charges nothing and does not use up `external_id`.",
  isIdempotent: true,
  body: orderBody,
  example: { sku: "GAME-60", quantity: 2, external_id: "inv-1001" },
  status: 201,
  reply: orderSchema,
  errors: [...PURCHASE_ERRORS, "method_disabled"],
  async handle(call) {
    const { shop, account, body } = call;
    const request = await toOrderRequest(shop, body, productOf(body));
    request.externalId ??= call.idempotencyKey;
    request.payWith = paymentOf(body.payment_method, body.payment_asset);
    return placedView(call, await placeOrder(shop, account.id, request), body.wait);
  },
});

export const ordersQuery = pageQuery.extend({
  status: z.array(orderStatus).max(20).optional().describe("One or several, joined by commas."),
  external_id: shortText.optional(),
  ...rangeQuery.shape,
});

const list = route({
  id: "listOrders",
  method: "GET",
  path: "/orders",
  access: "key",
  summary: "List your orders",
  description:
    "Newest first, with their goods. A page ends early once it holds 10,000 items, so follow `next_cursor`.",
  query: ordersQuery,
  reply: listOf(orderSchema),
  async handle(call) {
    const { shop, account, query } = call;
    const filter = {
      accountId: account.id,
      statuses: query.status,
      externalId: query.external_id,
      ...rangeOf(call),
    };
    return toBoundedList(call, await listOrders(shop, filter, pageRequest(call)), {
      view: (order) => orderView(shop, order),
      countItems: (view) => view.items.length,
      positionOf: (order) => order.id,
    });
  },
});

const get = route({
  id: "getOrder",
  method: "GET",
  path: "/orders/{id}",
  params: ORDER_PARAMS,
  access: "key",
  summary: "Get an order, with its goods",
  query: z.object({ wait }),
  reply: orderSchema,
  async handle(call) {
    const order = await getOrder(call.shop, call.params.id, call.account.id);
    return orderView(call.shop, await afterWaiting(call, order, call.query.wait));
  },
});

const cancel = route({
  id: "cancelOrder",
  method: "POST",
  path: "/orders/{id}/cancel",
  params: ORDER_PARAMS,
  access: "key",
  summary: "Cancel an order before it is dispatched",
  description: "It is refunded in full. Cancelling again returns the same order.",
  reply: orderSchema,
  errors: ["not_cancellable"],
  handle: async ({ shop, account, params }) =>
    orderView(shop, await cancelOrder(shop, account.id, params.id)),
});

export const orders: Resource = {
  name: "Orders",
  description: "Buying, and what follows from it.",
  routes: [quote, place, list, get, cancel],
};
