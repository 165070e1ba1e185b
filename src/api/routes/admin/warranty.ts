import { z } from "zod";
import { answerClaim, listClaims } from "../../../shop/orders/warranty.js";
import { listOf, pageQuery, pageRequest, toList } from "../../paging.js";
import { type Resource, route, staffActor } from "../../route.js";
import { claimSchema, claimStatus, claimView } from "../../schemas/claim.js";
import { givenItems } from "../../schemas/product-request.js";
import { shortText, text } from "../../schemas/values.js";

const list = route({
  id: "adminListClaims",
  method: "GET",
  path: "/admin/warranty-claims",
  access: "admin",
  summary: "List warranty claims, newest first",
  query: pageQuery.extend({ status: claimStatus.optional(), order_id: shortText.optional() }),
  reply: listOf(claimSchema),
  async handle(call) {
    const { status, order_id: orderId } = call.query;
    return toList(call, await listClaims(call.shop, { status, orderId }, pageRequest(call)), claimView);
  },
});

const answer = route({
  id: "adminAnswerClaim",
  method: "POST",
  path: "/admin/warranty-claims/{id}/answer",
  params: { id: "The claim's id." },
  access: "admin",
  summary: "Replace, refund or decline",
  body: z.strictObject({
    decision: z.enum(["replace", "refund", "decline"]),
    items: givenItems.optional().describe("The replacements. By default they come from stock."),
    message: text.optional().describe("For the buyer."),
  }),
  example: { decision: "replace" },
  reply: claimSchema,
  errors: ["wrong_state", "out_of_stock"],
  async handle(call) {
    const { items: goods, ...decided } = call.body;
    return claimView(await answerClaim(call.shop, staffActor(call), call.params.id, { ...decided, goods }));
  },
});

export const adminWarranty: Resource = {
  name: "Admin: warranty",
  description: "What buyers say is wrong with their goods.",
  routes: [list, answer],
};
