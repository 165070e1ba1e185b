import { z } from "zod";
import { formatMoneyOrNull } from "../../../shop/money.js";
import { cancelOrderAsStaff, deliverOrder } from "../../../shop/orders/by-hand.js";
import { getOrder, listOrders, type Order } from "../../../shop/orders/order.js";
import { refundOrder } from "../../../shop/orders/refund.js";
import { orderView } from "../../../shop/orders/view.js";
import { isoTime, type Page } from "../../../shop/page.js";
import { invalid } from "../../../shop/refusal.js";
import { attemptsOf, currentAttempt } from "../../../shop/suppliers/attempts.js";
import { listHeldOrders, retrySupplierOrder } from "../../../shop/suppliers/cues.js";
import { ApiError } from "../../errors.js";
import { type List, listOf, pageQuery, pageRequest, toBoundedList } from "../../paging.js";
import { type Call, type Resource, route, staffActor } from "../../route.js";
import { ORDER_PARAMS, orderSchema } from "../../schemas/order.js";
import { fulfilment } from "../../schemas/product.js";
import { givenItems } from "../../schemas/product-request.js";
import {
  amount,
  count,
  externalId,
  flag,
  moneyOrNull,
  shortText,
  text,
  textOrNull,
  time,
} from "../../schemas/values.js";
import { rangeOf } from "../../time-range.js";
import { ordersQuery } from "../orders.js";

const saleSchema = orderSchema
  .extend({ account_id: text, fulfilment, cost: moneyOrNull })
  .meta({ id: "AdminOrder" });
type SaleView = z.output<typeof saleSchema>;

const saleView = async ({ shop }: Call, order: Order): Promise<SaleView> => ({
  ...(await orderView(shop, order)),
  account_id: order.accountId,
  fulfilment: order.fulfilment,
  cost: formatMoneyOrNull(order.cost),
});

const saleList = (
  call: Call<"admin", never, z.output<typeof pageQuery>>,
  page: Page<Order>,
): Promise<List<SaleView>> =>
  toBoundedList(call, page, {
    view: (order) => saleView(call, order),
    countItems: (view) => view.items.length,
    positionOf: (order) => order.id,
  });

const list = route({
  id: "adminListOrders",
  method: "GET",
  path: "/admin/orders",
  access: "admin",
  summary: "List all orders, newest first",
  description: "Those that wait for a person are `fulfilment=manual&status=pending,processing`.",
  query: ordersQuery.extend({ account_id: shortText.optional(), fulfilment: fulfilment.optional() }),
  reply: listOf(saleSchema),
  async handle(call) {
    const { account_id: accountId, status: statuses, external_id: externalId, fulfilment } = call.query;
    if (externalId && !accountId)
      throw invalid("account_id", "Give it with external_id, which is unique only in its account.");
    const filter = { accountId, statuses, externalId, fulfilment, ...rangeOf(call) };
    return saleList(call, await listOrders(call.shop, filter, pageRequest(call)));
  },
});

const listHeld = route({
  id: "adminListHeldOrders",
  method: "GET",
  path: "/admin/orders/held",
  access: "admin",
  summary: "List orders whose outcome at the supplier is unknown",
  description: "Each waits for you to retry, deliver or cancel it.",
  query: pageQuery,
  reply: listOf(saleSchema),
  handle: async (call) => saleList(call, await listHeldOrders(call.shop, pageRequest(call))),
});

const get = route({
  id: "adminGetOrder",
  method: "GET",
  path: "/admin/orders/{id}",
  params: ORDER_PARAMS,
  access: "admin",
  summary: "Get an order, with what its supplier was told and said",
  reply: saleSchema.extend({
    supplier_attempts: z.array(
      z.object({
        supplier: text,
        reference: text,
        supplier_order_id: textOrNull,
        state: text,
        reason: textOrNull,
        exchange: z.object({ sent: text, received: text }).nullable(),
        updated_at: time,
      }),
    ),
  }),
  handle: async (call) => ({
    ...(await saleView(call, await getOrder(call.shop, call.params.id))),
    supplier_attempts: (await attemptsOf(call.shop, call.params.id)).map((attempt) => ({
      supplier: attempt.supplier,
      reference: attempt.reference,
      supplier_order_id: attempt.supplierOrderId,
      state: attempt.state,
      reason: attempt.reason,
      exchange: attempt.exchange,
      updated_at: isoTime(attempt.updatedAt),
    })),
  }),
});

const deliver = route({
  id: "adminDeliverOrder",
  method: "POST",
  path: "/admin/orders/{id}/deliver",
  params: ORDER_PARAMS,
  access: "admin",
  summary: "Fill a manual or held order",
  body: z.strictObject({
    items: givenItems,
    quantity: count.optional().describe("Fewer than were ordered delivers a part, and refunds the rest."),
  }),
  example: { items: ["AAAA-1111"] },
  reply: saleSchema,
  errors: ["wrong_state"],
  async handle(call) {
    const { items: goods, quantity } = call.body;
    return saleView(
      call,
      await deliverOrder(call.shop, staffActor(call), call.params.id, { goods, quantity }),
    );
  },
});

const cancel = route({
  id: "adminCancelOrder",
  method: "POST",
  path: "/admin/orders/{id}/cancel",
  params: ORDER_PARAMS,
  access: "admin",
  summary: "Cancel an open order, and refund it",
  body: z.strictObject({
    reason: text.optional(),
    force: flag.optional().describe("Cancel although its supplier has it, and may still deliver and charge."),
  }),
  example: { reason: "Cannot be supplied" },
  reply: saleSchema,
  errors: ["wrong_state"],
  async handle(call) {
    const { shop, params, body } = call;
    const state = (await currentAttempt(shop, params.id))?.state;
    if (!body.force && (state === "accepted" || state === "unknown"))
      throw new ApiError(
        "wrong_state",
        "The supplier may still deliver this order and charge for it. Send force to cancel anyway.",
      );
    return saleView(call, await cancelOrderAsStaff(shop, staffActor(call), params.id, body.reason));
  },
});

const refund = route({
  id: "adminRefundOrder",
  method: "POST",
  path: "/admin/orders/{id}/refund",
  params: ORDER_PARAMS,
  access: "admin",
  summary: "Refund an order that has ended",
  isIdempotent: true,
  body: z.strictObject({
    amount: amount.optional().describe("By default all that is left."),
    reason: text.describe("The customer sees it."),
    external_id: externalId.optional(),
  }),
  example: { amount: "1.00", reason: "Late delivery", external_id: "refund-1001" },
  reply: saleSchema,
  errors: ["wrong_state"],
  async handle(call) {
    const { external_id: idempotencyKey = call.idempotencyKey, ...request } = call.body;
    return saleView(
      call,
      await refundOrder(call.shop, staffActor(call), call.params.id, { ...request, idempotencyKey }),
    );
  },
});

const retry = route({
  id: "adminRetryOrder",
  method: "POST",
  path: "/admin/orders/{id}/retry",
  params: ORDER_PARAMS,
  access: "admin",
  summary: "Send a held order to its supplier again",
  description:
    "A supplier that keeps no reference sells again: check first that the earlier send bought nothing.",
  status: 202,
  reply: saleSchema,
  errors: ["wrong_state"],
  handle: async (call) =>
    saleView(call, await retrySupplierOrder(call.shop, staffActor(call), call.params.id)),
});

export const adminOrders: Resource = {
  name: "Admin: orders",
  description: "Every customer's orders.",
  routes: [list, listHeld, get, deliver, cancel, refund, retry],
};
