import { z } from "zod";
import { MAX_ITEM_LENGTH } from "../../shop/catalog/files/limits.js";
import { type Item, LOCALES } from "../../shop/catalog/product-draft.js";
import { MAX_QUANTITY } from "../../shop/catalog/product-rules.js";
import type { ProductChanges } from "../../shop/catalog/save-product.js";
import { attributes, fulfilment, kind, requiredField } from "./product.js";
import { amount, count, percentage, text } from "./values.js";

export const visibility = z
  .enum(["visible", "hidden", "archived"])
  .describe("A hidden product is off sale; an archived one also leaves the staff's lists.");

const texts = z.strictObject({ name: text, description: text, after_note: text }).partial();

/** Named as the columns of a catalogue file are. */
export const productBody = z
  .strictObject({
    sku: text,
    name: text,
    price: amount.describe("For `open_amount`, the price of 1.00 of value."),
    category: text.nullable().describe("A name. One that does not exist yet is made."),
    group: text.nullable(),
    description: text,
    after_note: text,
    kind,
    fulfilment,
    visibility,
    min_quantity: count,
    max_quantity: count,
    min_amount: amount.nullable(),
    max_amount: amount.nullable(),
    warranty_hours: count,
    cost: amount.nullable(),
    cashback_percent: percentage,
    stock: count.nullable().describe("How many manual goods are left. Null is unlimited."),
    content: text.nullable().describe("The text that every buyer of `reusable` goods gets."),
    supplier: text.nullable().describe("A supplier's name."),
    supplier_sku: text.nullable(),
    required_fields: z.array(requiredField),
    quantity_discounts: z.array(z.strictObject({ min_quantity: count, percent: percentage })),
    attributes,
    translations: z.partialRecord(z.enum(LOCALES), texts),
  })
  .partial();

export function toProductChanges(body: z.output<typeof productBody>): ProductChanges {
  const { sku, name, price, category, group, description, kind, fulfilment, visibility } = body;
  const { cost, stock, content, supplier, attributes } = body;
  const translations = Object.entries(body.translations ?? {}).map(([locale, { after_note, ...rest }]) => [
    locale,
    { ...rest, afterNote: after_note },
  ]);
  return {
    ...{ sku, name, price, category, group, description, kind, fulfilment, visibility },
    ...{ cost, stock, content, supplier, attributes },
    afterNote: body.after_note,
    minQuantity: body.min_quantity,
    maxQuantity: body.max_quantity,
    minAmount: body.min_amount,
    maxAmount: body.max_amount,
    warrantyHours: body.warranty_hours,
    cashbackBps: body.cashback_percent,
    supplierSku: body.supplier_sku,
    requiredFields: body.required_fields,
    quantityDiscounts: body.quantity_discounts?.map((step) => ({
      minQuantity: step.min_quantity,
      bps: step.percent,
    })),
    translations: body.translations && Object.fromEntries(translations),
  };
}

const itemText = text.min(1).max(MAX_ITEM_LENGTH);

/** Never a number: `000123` would lose its zeros on the way. */
export const givenItems = z
  .array(
    z
      .union(
        [itemText, z.strictObject({ text: itemText, fields: z.record(text, itemText).optional() })],
        `Must be text of 1 to ${MAX_ITEM_LENGTH} characters, or an object with text and fields.`,
      )
      .transform((item): Item => (typeof item === "string" ? { text: item } : item)),
  )
  .min(1)
  .max(MAX_QUANTITY)
  .describe("Each is delivered exactly as given.");
