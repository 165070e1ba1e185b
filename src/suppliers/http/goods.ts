import type { Item } from "../../shop/catalog/product-draft.js";
import type { SupplierOrder } from "../../shop/suppliers/adapter.js";
import { asLines } from "../reply-values.js";
import { pick, pickText } from "./api.js";
import type { OrderReply } from "./config-schema.js";
import { fillLoosely, type Values } from "./template.js";

/** The items of a delivered order, or undefined when any of them is not what the config calls goods. */
export function readGoods(
  json: unknown,
  where: OrderReply,
  order: SupplierOrder,
  values: Values,
): Item[] | undefined {
  const entries = toEntries(pick(json, where.items?.path));
  // Where an API sells codes too, a receipt must not stand in for a code that is missing.
  const isTopup = !where.items || order.iccid !== undefined || Object.keys(order.fields).length > 0;
  if (entries.length === 0 && where.receipt && isTopup)
    return receipts(where.receipt, order.quantity, values);
  const items = entries.map((entry) => readItem(entry, where));
  return items.every((item) => item !== undefined) ? items : undefined;
}

function toEntries(goods: unknown): unknown[] {
  if (typeof goods === "string") return asLines(goods);
  return goods === undefined ? [] : [goods].flat();
}

function readItem(entry: unknown, { items, goods_pattern }: OrderReply): Item | undefined {
  const text = pickText(entry, items?.text);
  if (!text || typeof pick(entry, items?.text) !== "string" || goods_pattern?.test(text) === false)
    return undefined;
  const fields: Record<string, string> = {};
  for (const [name, path] of Object.entries(items?.fields ?? {})) {
    const value = pickText(entry, path);
    if (value) fields[name] = value;
  }
  // An eSIM is of no use without both.
  if (items?.fields.iccid && Boolean(fields.iccid) !== Boolean(fields.activation_code)) return undefined;
  return Object.keys(fields).length > 0 ? { text, fields } : { text };
}

function receipts(template: string, quantity: number, values: Values): Item[] {
  return Array.from({ length: quantity }, (_, index) => ({
    text: fillLoosely(template, { ...values, unit: String(index + 1) }),
  }));
}
