import { z } from "zod";
import { FULFILMENTS, KINDS } from "../../shop/catalog/product-draft.js";
import type { ProductView } from "../../shop/catalog/view.js";
import {
  count,
  currency,
  flag,
  idLike,
  money,
  moneyOrNull,
  type ShapeOf,
  text,
  textOrNull,
  time,
} from "./values.js";

export const kind = z.enum(KINDS);
export const fulfilment = z.enum(FULFILMENTS);
export const attributes = z.record(text, z.union([text, z.number(), flag, z.array(text)]));
export const stock = count.nullable().describe("How many are left. Null is unlimited.");
export const PRODUCT_PARAMS = { id: "The product's id, or its SKU in any case." };

export const requiredField = z.strictObject({
  name: text.meta({ examples: ["player_id"] }),
  label: text,
  pattern: text.optional().describe("A regular expression that the whole value must match."),
  options: z.array(text).optional(),
});

export const productSchema = z
  .object({
    id: idLike("prd"),
    sku: text.meta({ examples: ["GAME-60"] }),
    name: text.meta({ examples: ["60 Gems"] }),
    description: text.optional().describe("In lists, only with `include_description`."),
    category_id: textOrNull,
    group_id: textOrNull,
    kind,
    fulfilment: fulfilment.describe(
      "`stock` and `reusable` goods come in the reply to the order; others follow.",
    ),
    price: money.describe("Your price for one unit or, for `open_amount`, for 1.00 of value."),
    list_price: money,
    currency,
    stock,
    min_quantity: count,
    max_quantity: count,
    min_amount: moneyOrNull.describe("The smallest value of an `open_amount` product."),
    max_amount: moneyOrNull,
    required_fields: z.array(requiredField).describe("What an order must give in `fields`."),
    quantity_discounts: z.array(z.object({ min_quantity: count, percent: z.number() })),
    cashback_percent: z.number(),
    warranty_hours: count,
    attributes,
    share_url: textOrNull.describe("Opens the product in the shop's bot."),
    updated_at: time,
  } satisfies ShapeOf<ProductView>)
  .meta({ id: "Product" });
