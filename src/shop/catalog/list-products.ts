import { type SelectQueryBuilder, type SqlBool, sql } from "kysely";
import type { Visibility } from "../../db/tables/catalog.js";
import type { Tables } from "../../db/tables/index.js";
import type { Micros } from "../money.js";
import { mapPage, type Page, type PageRequest, readPage } from "../page.js";
import { fold, wordTests } from "../search.js";
import type { Reader } from "../shop.js";
import { unitPriceOf } from "./pricing.js";
import {
  type Buyer,
  type Product,
  pricedAs,
  STOCK,
  selectProducts,
  selectWithTerms,
  skuKey,
  toProduct,
} from "./product.js";
import type { Fulfilment, Kind } from "./product-draft.js";

const PRICE_SCAN_ROWS = 1000;

export interface ProductFilter {
  /** For staff. Left out, only what is on sale is listed. */
  visibility?: Visibility[];
  search?: string;
  /** An id or a name; null finds products that have none. */
  category?: string | null;
  group?: string | null;
  skus?: string[];
  kind?: Kind;
  fulfilment?: Fulfilment;
  /** On the buyer's own price. */
  minPrice?: Micros;
  maxPrice?: Micros;
  /** Unlimited stock is above any number. */
  minStock?: number;
  maxStock?: number;
  /** A sale or a restock counts as an update. */
  updatedSince?: number;
}

/** In the operator's order. */
export async function listProducts(
  reader: Reader,
  buyer: Buyer,
  filter: ProductFilter,
  page: PageRequest,
): Promise<Page<Product>> {
  const all = selectProducts(reader.sql, pricedAs(buyer));
  if (filter.minPrice === undefined && filter.maxPrice === undefined) {
    return mapPage(await readPage(filtered(all, filter), "position", "asc", page), toProduct);
  }
  const ids = await idsWithinPrices(reader, buyer, filter, page);
  if (ids.length === 0) return { data: [], next: null };
  return mapPage(
    await readPage(all.where("id", "in", ids), "position", "asc", { limit: page.limit }),
    toProduct,
  );
}

/** Prices are compared here and not in SQL, so that the rule for a buyer's price stays in one place. */
async function idsWithinPrices(
  reader: Reader,
  buyer: Buyer,
  filter: ProductFilter,
  page: PageRequest,
): Promise<string[]> {
  const { minPrice = 0, maxPrice = Infinity } = filter;
  const { offset = 0, limit } = page;
  const terms = selectWithTerms(reader.sql, pricedAs(buyer)).select([
    "id",
    "position",
    "price",
    "cost",
    "fulfilment",
  ]);
  const ids: string[] = [];
  for (let after = page.after; ids.length <= offset + limit; ) {
    const scanned = await readPage(filtered(terms, filter), "position", "asc", {
      limit: PRICE_SCAN_ROWS,
      after,
    });
    for (const row of scanned.data) {
      const price = unitPriceOf(row);
      if (price >= minPrice && price <= maxPrice) ids.push(row.id);
    }
    if (scanned.next === null) break;
    after = scanned.next;
  }
  return ids.slice(offset, offset + limit + 1);
}

function filtered<Row>(
  all: SelectQueryBuilder<Tables, "products", Row>,
  filter: ProductFilter,
): SelectQueryBuilder<Tables, "products", Row> {
  let query = filter.visibility
    ? all.where("visibility", "in", filter.visibility)
    : all.where("isListed", "=", true);
  for (const level of ["category", "group"] as const) {
    const section = filter[level];
    if (section === null) query = query.where(`${level}Id`, "is", null);
    else if (section && /^(cat|grp)_/.test(section)) query = query.where(`${level}Id`, "=", section);
    else if (section) {
      // A name key is "<parent id>/<folded name>".
      const named = sql<string>`(select id from sections where level = ${level}
        and name_key = coalesce(sections.category_id, level) || '/' || ${fold(section)})`;
      query = query.where(`${level}Id`, "in", named);
    }
  }
  for (const hasWord of wordTests("searchText", filter.search ?? "")) {
    const sections = sql`(select id from sections where ${hasWord})`;
    query = query.where(sql<SqlBool>`(${hasWord} or category_id in ${sections} or group_id in ${sections})`);
  }
  if (filter.skus?.length) query = query.where("skuKey", "in", filter.skus.map(skuKey));
  if (filter.kind) query = query.where("kind", "=", filter.kind);
  if (filter.fulfilment) query = query.where("fulfilment", "=", filter.fulfilment);
  if (filter.minStock) query = query.where(sql<SqlBool>`coalesce(${STOCK} >= ${filter.minStock}, true)`);
  if (filter.maxStock !== undefined) query = query.where(STOCK, "<=", filter.maxStock);
  const since = filter.updatedSince;
  if (since !== undefined) {
    query = query.where(sql<SqlBool>`(updated_at >= ${since} or exists
      (select 1 from stock_counts where product_id = products.id and stock_counts.updated_at >= ${since}))`);
  }
  return query;
}
