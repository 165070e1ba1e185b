import { z } from "zod";
import { MAX_QUANTITY } from "../../shop/catalog/product-rules.js";
import { checkWebhookUrl } from "../../shop/events/webhooks.js";
import { SANDBOX_OUTCOMES } from "../../shop/orders/order.js";
import type { OrderRequest } from "../../shop/orders/place.js";
import type { QuoteRequest } from "../../shop/orders/quote.js";
import { invalid } from "../../shop/refusal.js";
import type { Shop } from "../../shop/shop.js";
import { amount, count, externalId, shortText, text, textOrDigits } from "./values.js";

const MAX_METADATA_LENGTH = 8000;
const MAX_FIELDS = 50;
const MAX_WAIT_SECONDS = 90;

export const buyerFields = z
  .record(text, textOrDigits)
  .refine((fields) => Object.keys(fields).length <= MAX_FIELDS, `Must have at most ${MAX_FIELDS} fields.`)
  .describe("The product's `required_fields`, by name.");

const quoteBody = z.strictObject({
  sku: shortText.optional().describe("Give this or `product_id`."),
  product_id: shortText.optional(),
  quantity: count.min(1).max(MAX_QUANTITY).optional().describe("1 by default."),
  amount: amount.optional().describe("The value of each unit of an `open_amount` product."),
  promo_code: shortText.optional(),
});

const addressPart = textOrDigits.optional();

/** One order, alone or in a batch. */
export const orderLine = quoteBody.extend({
  external_id: externalId.optional(),
  fields: buyerFields.optional(),
  shipping_address: z
    .strictObject({
      name: addressPart,
      phone: addressPart,
      address: addressPart,
      city: addressPart,
      country: addressPart,
      postal_code: addressPart,
    })
    .optional()
    .describe("For `physical` goods. Only `postal_code` may be left out."),
  max_total: amount.optional().describe("Refuse with `price_changed` if the total is higher."),
  metadata: z
    .record(text, z.unknown())
    .refine(
      (metadata) => JSON.stringify(metadata).length <= MAX_METADATA_LENGTH,
      `Must be at most ${MAX_METADATA_LENGTH} characters as JSON.`,
    )
    .optional()
    .describe(
      `Anything of yours, up to ${MAX_METADATA_LENGTH} characters as JSON. It comes back on the order.`,
    ),
  webhook_url: text
    .optional()
    .describe("Also send this order's events here, signed with your webhook secret."),
  sandbox_outcome: z
    .enum(SANDBOX_OUTCOMES)
    .optional()
    .describe("Test keys only: have the order fail, take 15 seconds, or be half delivered."),
});

export const wait = z
  .number()
  .min(0)
  .max(MAX_WAIT_SECONDS)
  .optional()
  .describe("Seconds to hold the reply until the order has ended. It is returned as it then stands.");

/** `place` is where the order sits in the body, such as `orders[2].`. */
export function productOf(body: z.output<typeof quoteBody>, place = ""): string {
  const product = body.sku ?? body.product_id;
  if (product === undefined) throw invalid(`${place}sku`, "Give sku or product_id.");
  if (body.sku !== undefined && body.product_id !== undefined)
    throw invalid(`${place}product_id`, "Give sku or product_id, not both.");
  return product;
}

export const toQuoteRequest = (body: z.output<typeof quoteBody>): QuoteRequest => ({
  product: productOf(body),
  quantity: body.quantity,
  amount: body.amount,
  promoCode: body.promo_code,
});

export async function toOrderRequest<Product extends string | undefined>(
  shop: Shop,
  line: z.output<typeof orderLine>,
  product: Product,
  place = "",
): Promise<Omit<OrderRequest, "product"> & { product: Product }> {
  const url = line.webhook_url;
  return {
    source: "api",
    product,
    quantity: line.quantity,
    amount: line.amount,
    promoCode: line.promo_code,
    externalId: line.external_id,
    fields: line.fields,
    shippingAddress: line.shipping_address,
    maxTotal: line.max_total,
    metadata: line.metadata,
    webhookUrl: url === undefined ? undefined : await checkWebhookUrl(shop, url, `${place}webhook_url`),
    sandboxOutcome: line.sandbox_outcome,
  };
}
