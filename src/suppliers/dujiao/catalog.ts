import type { Micros } from "../../shop/money.js";
import { type SupplierProduct, SupplierUnavailable } from "../../shop/suppliers/adapter.js";
import { readPages } from "../pages.js";
import { asCost, asCount, asFlag, asList, asText, valueAt } from "../reply-values.js";
import { requiredFields } from "./form.js";
import { localized } from "./localized.js";
import { callSite, jsonOrThrow, ping, type Site } from "./site.js";
import { formatSku, parseSku } from "./sku.js";

const ASKED_PAGE_SIZE = 100;
const DELISTED = ["product_not_found", "product_unavailable"];

export async function listProducts(site: Site): Promise<SupplierProduct[]> {
  jsonOrThrow(await ping(site));
  const categories = await listCategories(site);
  return readPages(async (page) => {
    const route = `/products?page=${page}&page_size=${ASKED_PAGE_SIZE}&include_inactive=true`;
    const json = jsonOrThrow(await callSite(site, "GET", route));
    const total = asCount(valueAt(json, "total"));
    // A site may serve smaller pages than were asked for, and says so here.
    const pageSize = asCount(valueAt(json, "page_size"));
    const items = asList(valueAt(json, "items"));
    if (total === undefined || !pageSize || (items.length === 0 && (page - 1) * pageSize < total)) {
      throw new SupplierUnavailable(`Page ${page} of the supplier's products is incomplete.`);
    }
    return {
      products: items.flatMap((item) => readProduct(item, categories)),
      last: page * pageSize >= total,
    };
  });
}

/** Undefined when the site no longer lists the SKU. */
export async function currentCost(site: Site, sku: string): Promise<Micros | undefined> {
  const ids = parseSku(sku);
  if (!ids) return undefined;
  jsonOrThrow(await ping(site));
  const result = await callSite(site, "GET", `/products/${ids.productId}`);
  if ("failure" in result && DELISTED.includes(result.errorCode ?? "")) return undefined;
  return readProduct(valueAt(jsonOrThrow(result), "product")).find((product) => product.sku === sku)?.cost;
}

/** Names by id. Old sites have no such route, and their products sell as well without. */
async function listCategories(site: Site): Promise<Map<unknown, string | undefined>> {
  const result = await callSite(site, "GET", "/categories");
  const categories = "failure" in result ? [] : asList(valueAt(result.json, "categories"));
  return new Map(
    categories.map((category) => [valueAt(category, "id"), localized(valueAt(category, "name"))]),
  );
}

/** Each of a site's SKUs is one of our products; several of them make a group. */
function readProduct(product: unknown, categories?: Map<unknown, string | undefined>): SupplierProduct[] {
  const productId = asText(valueAt(product, "id"));
  const title = localized(valueAt(product, "title")) ?? asText(valueAt(product, "slug"));
  const variants = asList(valueAt(product, "skus"));
  const fields = requiredFields(product);
  return variants.map((variant) => {
    const skuId = asText(valueAt(variant, "id"));
    if (!productId || !skuId) throw new SupplierUnavailable("The supplier lists a product without an id.");
    const sku = formatSku({ productId, skuId });
    const name = title ?? sku;
    return {
      sku,
      name: variants.length > 1 ? `${name} (${variantName(variant) ?? skuId})` : name,
      description: localized(valueAt(product, "description")),
      category: categories?.get(valueAt(product, "category_id")),
      group: variants.length > 1 ? title : undefined,
      kind: fields.length > 0 ? "recharge" : "code",
      cost: asCost(valueAt(variant, "price_amount")),
      stock: readStock(variant),
      active: valueAt(product, "is_active") === false ? false : asFlag(valueAt(variant, "is_active")),
      requiredFields: fields,
    };
  });
}

/** `spec_values` is a map of either locales or traits such as colour and size. */
function variantName(variant: unknown): string | undefined {
  const specs = valueAt(variant, "spec_values") ?? {};
  const byLocale = Object.keys(specs).every((name) => /^(en|[a-z]{2}-[A-Z]{2})$/.test(name));
  const name = byLocale ? localized(specs) : Object.values(specs).map(localized).filter(Boolean).join(", ");
  return name || asText(valueAt(variant, "sku_code"));
}

function readStock(variant: unknown): number | null | undefined {
  const status = valueAt(variant, "stock_status");
  const quantity = valueAt(variant, "stock_quantity");
  if (status === "out_of_stock") return 0;
  return status === "unlimited" || quantity === "-1" ? null : asCount(quantity);
}
