import { z } from "zod";
import {
  type Batch,
  getBatch,
  MAX_BATCH_ORDERS,
  MAX_BATCH_UNITS,
  placeBatch,
} from "../../shop/orders/batch.js";
import { getOrder } from "../../shop/orders/order.js";
import type { OrderRequest } from "../../shop/orders/place.js";
import { orderView } from "../../shop/orders/view.js";
import { isoTime } from "../../shop/page.js";
import type { Shop } from "../../shop/shop.js";
import { replayIf } from "../reply.js";
import { type Resource, route } from "../route.js";
import { refusalSchema } from "../schemas/error.js";
import { orderSchema } from "../schemas/order.js";
import { orderLine, productOf, toOrderRequest } from "../schemas/order-request.js";
import { count, externalId, idLike, textOrNull, time } from "../schemas/values.js";
import { PURCHASE_ERRORS } from "./orders.js";

const mode = z.enum(["all_or_nothing", "independent"]);

const batchSchema = z
  .object({
    id: idLike("bat"),
    external_id: textOrNull,
    mode,
    placed: count,
    refused: count,
    results: z
      .array(z.object({ index: count, order: orderSchema.nullable(), error: refusalSchema.nullable() }))
      .describe("One for each order asked for, in the same order. Empty while the batch is being placed."),
    created_at: time,
  })
  .meta({ id: "Batch" });

type BatchView = z.output<typeof batchSchema>;

async function batchView(shop: Shop, batch: Batch): Promise<BatchView> {
  const results: BatchView["results"] = [];
  for (const [index, result] of batch.results.entries()) {
    if ("refusal" in result) results.push({ index, order: null, error: result.refusal });
    else
      results.push({
        index,
        order: await orderView(shop, await getOrder(shop, result.orderId)),
        error: null,
      });
  }
  const placed = results.filter((result) => result.order).length;
  return {
    id: batch.id,
    external_id: batch.externalId,
    mode: batch.mode,
    placed,
    refused: results.length - placed,
    results,
    created_at: isoTime(batch.createdAt),
  };
}

const place = route({
  id: "placeBatch",
  method: "POST",
  path: "/batch-orders",
  access: "key",
  summary: "Place several orders",
  description: `Up to ${MAX_BATCH_ORDERS} orders and ${MAX_BATCH_UNITS} units, counted as one write.`,
  isIdempotent: true,
  body: z.strictObject({
    orders: z.array(orderLine).min(1).max(MAX_BATCH_ORDERS),
    mode: mode
      .optional()
      .describe(
        "With `all_or_nothing` (the default) one refusal refuses the batch, and `details.index` names the order. With `independent` each order has its own result.",
      ),
    external_id: externalId.optional(),
  }),
  example: { orders: [{ sku: "GAME-60", quantity: 2 }], mode: "independent", external_id: "batch-1001" },
  status: 201,
  reply: batchSchema,
  errors: PURCHASE_ERRORS,
  async handle({ shop, account, body, idempotencyKey }) {
    const orders: OrderRequest[] = [];
    for (const [index, line] of body.orders.entries()) {
      const where = `orders[${index}].`;
      orders.push(await toOrderRequest(shop, line, productOf(line, where), where));
    }
    const { batch, isReplay } = await placeBatch(shop, account.id, {
      mode: body.mode ?? "all_or_nothing",
      externalId: body.external_id ?? idempotencyKey,
      orders,
    });
    return replayIf(isReplay, await batchView(shop, batch));
  },
});

const get = route({
  id: "getBatch",
  method: "GET",
  path: "/batch-orders/{id}",
  params: { id: "The batch's id." },
  access: "key",
  summary: "Get a batch, with its orders as they stand",
  reply: batchSchema,
  handle: async ({ shop, account, params }) => batchView(shop, await getBatch(shop, params.id, account.id)),
});

export const batches: Resource = {
  name: "Batches",
  description: "Many orders in one request.",
  routes: [place, get],
};
