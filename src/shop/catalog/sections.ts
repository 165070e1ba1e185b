import { type Selectable, sql } from "kysely";
import type { Visibility } from "../../db/tables/catalog.js";
import type { Tables } from "../../db/tables/index.js";
import { least, type Micros } from "../money.js";
import { mapPage, type Page, type PageRequest, readPage } from "../page.js";
import { notFound } from "../refusal.js";
import { fold } from "../search.js";
import type { Reader } from "../shop.js";
import { unitPriceOf } from "./pricing.js";
import { type Buyer, pricedAs, STOCK, selectWithTerms } from "./product.js";
import type { Attributes, Translations } from "./product-draft.js";

type SectionRow = Selectable<Tables["sections"]>;
export type Level = SectionRow["level"];

/** A category, or a group of plans of one thing. */
export interface Section extends SectionRow {
  translations: Translations;
}

export const toSection = (row: SectionRow): Section => ({
  ...row,
  translations: JSON.parse(row.translationsJson),
});

export async function getSection(reader: Reader, id: string): Promise<Section> {
  const row = await reader.sql.selectFrom("sections").selectAll().where("id", "=", id).executeTakeFirst();
  if (!row) throw notFound("category or group");
  return toSection(row);
}

export interface SectionFilter {
  level: Level;
  id?: string;
  /** Null finds groups outside any category. */
  categoryId?: string | null;
  /** The id or the name of the groups' category. */
  category?: string;
  /** For staff. Left out, only sections with something on sale are listed. */
  visibility?: Visibility[];
}

export async function listSections(
  reader: Reader,
  filter: SectionFilter,
  page: PageRequest,
): Promise<Page<Section>> {
  const { level, id, categoryId, category, visibility } = filter;
  let query = reader.sql.selectFrom("sections").selectAll().where("level", "=", level);
  if (id) query = query.where("id", "=", id);
  if (categoryId !== undefined)
    query = query.where("categoryId", categoryId === null ? "is" : "=", categoryId);
  if (category !== undefined) {
    const named = sql<string>`(select id from sections where id = ${category} or name_key = ${`category/${fold(category)}`})`;
    query = query.where("categoryId", "in", named);
  }
  query = visibility
    ? query.where("visibility", "in", visibility)
    : query.where(
        sql<boolean>`exists (select 1 from products where ${sql.ref(`products.${level}Id`)} = sections.id and is_listed)`,
      );
  return mapPage(await readPage(query, "position", "asc", page), toSection);
}

export interface SectionTotals {
  productCount: number;
  inStockCount: number;
  /** The buyer's; an open-amount product has no one price and does not count. */
  lowestPrice: Micros | null;
  /** Each attribute, with the values that the section's products give it. */
  attributes: Record<string, string[]>;
}

/** What is on sale in each of some sections of one level, in their order. */
export async function sectionTotals(
  reader: Reader,
  buyer: Buyer,
  sections: Section[],
): Promise<SectionTotals[]> {
  if (!sections[0]) return [];
  const column = `${sections[0].level}Id` as const;
  const rows = await selectWithTerms(reader.sql, pricedAs(buyer))
    .select([
      `${column} as sectionId`,
      "kind",
      "price",
      "cost",
      "fulfilment",
      "attributesJson",
      STOCK.as("stock"),
    ])
    .where(
      column,
      "in",
      sections.map((section) => section.id),
    )
    .where("isListed", "=", true)
    .execute();
  const bySection = new Map<string | null, typeof rows>(sections.map((section) => [section.id, []]));
  for (const row of rows) bySection.get(row.sectionId)?.push(row);
  return [...bySection.values()].map((products) => {
    const prices = products.filter((product) => product.kind !== "open_amount").map(unitPriceOf);
    return {
      productCount: products.length,
      inStockCount: products.filter((product) => product.stock !== 0).length,
      lowestPrice: prices.length > 0 ? prices.reduce(least) : null,
      attributes: valuesOf(products.map((product): Attributes => JSON.parse(product.attributesJson))),
    };
  });
}

function valuesOf(all: Attributes[]): Record<string, string[]> {
  const values = new Map<string, Set<string>>();
  for (const [name, value] of all.flatMap((attributes) => Object.entries(attributes))) {
    const seen = values.get(name) ?? new Set();
    for (const one of [value].flat()) seen.add(String(one));
    values.set(name, seen);
  }
  return Object.fromEntries([...values].map(([name, seen]) => [name, [...seen]]));
}
