import type { RequiredField } from "../../shop/catalog/product-draft.js";
import type { SupplierProduct } from "../../shop/suppliers/adapter.js";
import { readPages } from "../pages.js";
import { asCost, asCount, asFlag, asList, asText } from "../reply-values.js";
import { type Api, pick, pickText } from "./api.js";
import { sends } from "./config.js";
import type { Call, ProductsReply } from "./config-schema.js";
import { lookUp, requireDollars, required } from "./lookups.js";

/** A call that sends `{{page}}` is repeated from page 1 until a page is empty. */
export function listProducts(api: Api, call: Call & { reply: ProductsReply }): Promise<SupplierProduct[]> {
  return readPages(async (page) => {
    const reply = await lookUp(api, call, { page: String(page) });
    const list = pick(reply.json, call.reply.items);
    const entries = required("list of products", Array.isArray(list) ? list : undefined);
    for (const entry of entries) requireDollars(reply, entry, call.reply.currency);
    const products = entries.map((entry) => readProduct(entry, call.reply));
    return { products, last: entries.length === 0 || !sends(call, "page") };
  });
}

function readProduct(entry: unknown, where: ProductsReply): SupplierProduct {
  const sku = required("product SKU", pickText(entry, where.sku));
  const stock = pickText(entry, where.stock);
  const kinds = new Map(Object.entries(where.kind?.values ?? {}));
  return {
    sku,
    name: pickText(entry, where.name) ?? sku,
    description: pickText(entry, where.description),
    category: pickText(entry, where.category),
    group: pickText(entry, where.group),
    kind: kinds.get(pickText(entry, where.kind?.path) ?? ""),
    cost: asCost(pick(entry, where.cost)),
    stock: stock && where.unlimited.includes(stock) ? null : asCount(stock),
    active: asFlag(pick(entry, where.active)),
    requiredFields: readRequiredFields(entry, where),
    minAmount: asCost(pick(entry, where.min_amount)),
    maxAmount: asCost(pick(entry, where.max_amount)),
  };
}

function readRequiredFields(
  entry: unknown,
  { required_fields: where }: ProductsReply,
): RequiredField[] | undefined {
  const fields = pick(entry, where?.path);
  if (!where || !Array.isArray(fields)) return undefined;
  return fields.map((field) => {
    const name = required("field name", pickText(field, where.name));
    const options = asList(pick(field, where.options)).flatMap((option) => asText(option) ?? []);
    return {
      name: name.toLowerCase().replace(/[^a-z0-9]+/g, "_"),
      label: pickText(field, where.label) ?? name,
      ...(options.length > 0 && { options }),
    };
  });
}
