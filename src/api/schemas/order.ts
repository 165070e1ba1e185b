import { z } from "zod";
import { ORDER_STATUSES } from "../../shop/orders/states.js";
import type { ItemView, OrderView } from "../../shop/orders/view.js";
import { kind } from "./product.js";
import { topupSchema } from "./topup.js";
import {
  count,
  idLike,
  livemode,
  money,
  moneyOrNull,
  type ShapeOf,
  text,
  textOrNull,
  time,
  timeOrNull,
} from "./values.js";

export const orderStatus = z.enum(ORDER_STATUSES);
export const ORDER_PARAMS = { id: "The order's id." };

const texts = z.record(text, text);

const itemSchema = z
  .object({
    text: text.meta({ examples: ["AAAA-1111"], description: "The goods, exactly as the shop holds them." }),
    fields: texts.optional().describe("Parts by name, such as `iccid` or `tracking_number`."),
    file: z
      .object({ name: text, url: text, expires_at: time })
      .optional()
      .describe("A download that needs no key. Fetch the order again for a new link."),
  } satisfies ShapeOf<ItemView>)
  .meta({ id: "Item" });

export const orderSchema = z
  .object({
    id: idLike("ord"),
    status: orderStatus.describe(
      "`awaiting_payment`, `pending` and `processing` are open; the others are final.",
    ),
    livemode,
    source: z.enum(["api", "bot"]),
    external_id: textOrNull,
    product_id: idLike("prd"),
    product_name: text,
    sku: text,
    kind,
    quantity: count,
    delivered_quantity: count,
    amount: moneyOrNull.describe("The chosen value of each unit of an `open_amount` product."),
    unit_price: money,
    subtotal: money,
    discount: money,
    total: money,
    cashback: money,
    refunded: money.describe(
      "What went back to the wallet: for undelivered units, under warranty or as goodwill.",
    ),
    promo_code: textOrNull,
    balance_after: moneyOrNull.describe("The balance right after the charge. Null until the order is paid."),
    items: z.array(itemSchema),
    fields: texts.nullable(),
    shipping_address: texts.nullable(),
    after_note: text.describe("The shop's instructions for the goods."),
    warranty_expires_at: timeOrNull,
    failure_reason: textOrNull,
    payment: topupSchema.nullable().describe("The top-up that an order with a `payment_method` waits for."),
    metadata: z.record(text, z.unknown()).nullable(),
    created_at: time,
    updated_at: time,
  } satisfies ShapeOf<OrderView>)
  .meta({ id: "Order" });
