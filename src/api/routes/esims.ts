import { z } from "zod";
import { esimStatus, topUpEsim } from "../../shop/orders/esims.js";
import { type Resource, route } from "../route.js";
import { orderSchema } from "../schemas/order.js";
import { orderLine, toOrderRequest, wait } from "../schemas/order-request.js";
import { flag, shortText, text, textOrNull } from "../schemas/values.js";
import { PURCHASE_ERRORS, placedView } from "./orders.js";

const params = { iccid: "The ICCID of an eSIM that you bought." };

const get = route({
  id: "getEsim",
  method: "GET",
  path: "/esims/{iccid}",
  params,
  access: "key",
  summary: "Get an eSIM's status and data left",
  reply: z.object({
    iccid: text,
    order_id: text,
    sku: text,
    status: text.describe("In its supplier's words, or `unknown` where nobody can be asked."),
    data_total_mb: z.number().nullable(),
    data_left_mb: z.number().nullable(),
    expires_at: textOrNull,
    can_renew: flag,
  }),
  async handle({ shop, account, params: { iccid } }) {
    const esim = await esimStatus(shop, account.id, iccid);
    return {
      iccid,
      order_id: esim.order.id,
      sku: esim.order.sku,
      status: esim.status,
      data_total_mb: esim.dataTotalMb,
      data_left_mb: esim.dataLeftMb,
      expires_at: esim.expiresAt,
      can_renew: esim.canRenew,
    };
  },
});

const topUp = route({
  id: "topUpEsim",
  method: "POST",
  path: "/esims/{iccid}/topup",
  params,
  access: "key",
  summary: "Order a package for an eSIM",
  isIdempotent: true,
  body: orderLine.omit({ product_id: true, quantity: true, amount: true, shipping_address: true }).extend({
    sku: shortText.optional().describe("The package. By default the one that the eSIM came with."),
    wait,
  }),
  example: { external_id: "renew-1001" },
  status: 201,
  reply: orderSchema,
  errors: PURCHASE_ERRORS,
  async handle(call) {
    const { shop, account, body } = call;
    const request = await toOrderRequest(shop, body, body.sku);
    request.externalId ??= call.idempotencyKey;
    return placedView(call, await topUpEsim(shop, account.id, call.params.iccid, request), body.wait);
  },
});

export const esims: Resource = {
  name: "eSIMs",
  description: "An eSIM's ICCID is in the `fields` of the item that delivered it.",
  routes: [get, topUp],
};
