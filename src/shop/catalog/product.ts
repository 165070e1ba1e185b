import { type Selectable, type SelectQueryBuilder, sql } from "kysely";
import type { Sql } from "../../db/database.js";
import { prepared } from "../../db/prepared.js";
import type { Tables } from "../../db/tables/index.js";
import type { Account } from "../accounts/account.js";
import type { Micros } from "../money.js";
import { notFound } from "../refusal.js";
import type { Reader } from "../shop.js";
import type {
  Attributes,
  Locale,
  QuantityDiscount,
  RequiredField,
  Texts,
  Translations,
} from "./product-draft.js";

export type ProductRow = Selectable<Tables["products"]>;

interface Figures {
  /** Null is unlimited. */
  stock: number | null;
  /** The price set for this buyer alone. */
  ownPrice: Micros | null;
  tierBps: number | null;
}

/** A product, with its stock and the terms of the buyer that it was read for. */
export interface Product extends ProductRow, Figures {
  translations: Translations;
  quantityDiscounts: QuantityDiscount[];
  requiredFields: RequiredField[];
  attributes: Attributes;
}

/** Null is anyone: list prices. */
export type Buyer = Pick<Account, "id" | "sandboxOf"> | null;

/** A sandbox sees its owner's prices. */
export const pricedAs = (buyer: Buyer): string => buyer?.sandboxOf ?? buyer?.id ?? "";

export const skuKey = (sku: string): string => sku.trim().toLowerCase();

export const STOCK = sql<number | null>`case fulfilment
  when 'stock' then (select coalesce(sum(count), 0) from stock_counts where product_id = products.id)
  when 'reusable' then null else counted_stock end`;

export function selectWithTerms(
  db: Sql,
  buyerId: string,
): SelectQueryBuilder<Tables, "products", Omit<Figures, "stock">> {
  return db
    .selectFrom("products")
    .select((eb) => [
      eb
        .selectFrom("accountPrices")
        .select("accountPrices.price")
        .where("accountId", "=", buyerId)
        .whereRef("productId", "=", "products.id")
        .as("ownPrice"),
      eb
        .selectFrom("accounts")
        .innerJoin("tiers", "tiers.name", "accounts.tier")
        .select("discountBps")
        .where("accounts.id", "=", buyerId)
        .as("tierBps"),
    ]);
}

export function selectProducts(
  db: Sql,
  buyerId: string,
): SelectQueryBuilder<Tables, "products", ProductRow & Figures> {
  return selectWithTerms(db, buyerId).selectAll().select(STOCK.as("stock"));
}

export function toProduct(row: ProductRow & Figures): Product {
  return Object.assign(row, {
    translations: JSON.parse(row.translationsJson),
    quantityDiscounts: JSON.parse(row.quantityDiscountsJson),
    requiredFields: JSON.parse(row.requiredFieldsJson),
    attributes: JSON.parse(row.attributesJson),
  });
}

type Lookup = { buyerId: string; value: string };
const selectById = prepared((db, { buyerId, value }: Lookup) =>
  selectProducts(db, buyerId).where("id", "=", value),
);
const selectBySku = prepared((db, { buyerId, value }: Lookup) =>
  selectProducts(db, buyerId).where("skuKey", "=", value),
);

/** By id, or by SKU in any case; on sale or not. */
export async function findProduct(
  reader: Reader,
  idOrSku: string,
  buyer: Buyer = null,
): Promise<Product | undefined> {
  const buyerId = pricedAs(buyer);
  const [row] = idOrSku.startsWith("prd_")
    ? await selectById(reader.sql, { buyerId, value: idOrSku })
    : await selectBySku(reader.sql, { buyerId, value: skuKey(idOrSku) });
  return row && toProduct(row);
}

/** For staff, and for orders already placed. */
export async function getProduct(reader: Reader, idOrSku: string): Promise<Product> {
  const product = await findProduct(reader, idOrSku);
  if (!product) throw notFound(`product: ${idOrSku.slice(0, 64)}`);
  return product;
}

/** For buyers: a product that is not on sale is not found. */
export async function getListedProduct(reader: Reader, idOrSku: string, buyer: Buyer): Promise<Product> {
  const product = await findProduct(reader, idOrSku, buyer);
  if (!product?.isListed) throw notFound(`product: ${idOrSku.slice(0, 64)}`);
  return product;
}

type Translatable = "name" | "description" | "afterNote";

/** A text in the reader's language, or as it was first written. */
export function translated<Field extends Translatable>(
  item: Record<Field, string> & { translations: Partial<Record<Locale, Texts>> },
  field: Field,
  locale: Locale | null | undefined,
): string {
  return (locale && item.translations[locale]?.[field]) || item[field];
}

/** What it is called, in every language. */
export const namesOf = (item: { name: string; translations: Translations }): (string | undefined)[] => [
  item.name,
  ...Object.values(item.translations).map((texts) => texts.name),
];
