import { z } from "zod";
import { isoTime } from "../../shop/page.js";
import { receiveSupplierCallback } from "../../shop/suppliers/cues.js";
import { type Resource, route } from "../route.js";
import { flag, text, time } from "../schemas/values.js";

const getHealth = route({
  id: "getHealth",
  method: "GET",
  path: "/health",
  access: "public",
  summary: "Check that the shop is up",
  description: "Answers 200 while the shop can read its database, also in maintenance and with the API off.",
  reply: z.object({ status: z.literal("ok"), maintenance: flag, api_enabled: flag, time }),
  handle: async ({ shop, settings }) => ({
    status: "ok" as const,
    maintenance: settings["shop.maintenance"],
    api_enabled: settings["api.enabled"],
    time: isoTime(shop.clock.now()),
  }),
});

const getMyIp = route({
  id: "getMyIp",
  method: "GET",
  path: "/my-ip",
  access: "public",
  summary: "See your address as the shop does",
  description: "This is the address that a key's allow-list is checked against.",
  reply: z.object({ ip: text.meta({ examples: ["203.0.113.7"] }) }),
  handle: async ({ exchange }) => ({ ip: exchange.address }),
});

const getOpenApi = route({
  id: "getOpenApi",
  method: "GET",
  path: "/openapi.json",
  access: "public",
  summary: "Get this document",
  reply: z.looseObject({ openapi: text }),
  handle: ({ api }) => api.document(),
});

const supplierCallback = route({
  id: "receiveSupplierCallback",
  method: "POST",
  path: "/supplier-callbacks/{id}",
  params: { id: "The supplier's id." },
  access: "public",
  summary: "Hear from one of the shop's suppliers",
  description:
    "For suppliers, in their own format and with their own signature. The shop takes a callback only as a cue to ask about the order.",
  hasRawBody: true,
  reply: z.object({ ok: z.literal(true) }),
  async handle({ shop, params, exchange, rawBody }) {
    await receiveSupplierCallback(shop, params.id, { headers: exchange.request.headers, body: rawBody });
    return { ok: true as const };
  },
});

export const service: Resource = {
  name: "Service",
  description: "What needs no key.",
  routes: [getHealth, getMyIp, getOpenApi, supplierCallback],
};
