import { z } from "zod";
import { MAX_QUANTITY } from "../../shop/catalog/product-rules.js";
import { getOrder } from "../../shop/orders/order.js";
import { listClaims, openClaim } from "../../shop/orders/warranty.js";
import { listOf, pageQuery, pageRequest, toList } from "../paging.js";
import { type Resource, route } from "../route.js";
import { claimSchema, claimView } from "../schemas/claim.js";
import { ORDER_PARAMS } from "../schemas/order.js";
import { count, text } from "../schemas/values.js";

const open = route({
  id: "openWarrantyClaim",
  method: "POST",
  path: "/orders/{id}/warranty-claims",
  params: ORDER_PARAMS,
  access: "key",
  summary: "Claim under warranty",
  description:
    "Until the order's `warranty_expires_at`, one claim at a time. In the sandbox it is refunded at once.",
  body: z.strictObject({
    reason: text.describe("What is wrong with the goods."),
    items: z
      .array(count.min(1))
      .max(MAX_QUANTITY)
      .optional()
      .describe("Which of the order's `items`, counted from 1. All by default."),
  }),
  example: { reason: "The code was already redeemed.", items: [1] },
  status: 201,
  reply: claimSchema,
  errors: ["wrong_state", "already_processing"],
  handle: async ({ shop, account, params, body }) =>
    claimView(await openClaim(shop, account.id, params.id, { reason: body.reason, positions: body.items })),
});

const list = route({
  id: "listWarrantyClaims",
  method: "GET",
  path: "/orders/{id}/warranty-claims",
  params: ORDER_PARAMS,
  access: "key",
  summary: "List an order's claims",
  query: pageQuery,
  reply: listOf(claimSchema),
  async handle(call) {
    const order = await getOrder(call.shop, call.params.id, call.account.id);
    return toList(call, await listClaims(call.shop, { orderId: order.id }, pageRequest(call)), claimView);
  },
});

export const warranty: Resource = {
  name: "Warranty",
  description: "The shop answers a claim with a replacement, a refund or a refusal, and an event tells you.",
  routes: [open, list],
};
