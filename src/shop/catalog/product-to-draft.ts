import type { Reader } from "../shop.js";
import type { Product } from "./product.js";
import { LOCALES, type Translations } from "./product-draft.js";
import { type FullDraft, mergeTranslations } from "./product-rules.js";
import { getSection } from "./sections.js";
import { getFile } from "./stored-files.js";

/** A stored product as an operator would describe it: what an export writes and an edit starts from. */
export async function toDraft(reader: Reader, product: Product): Promise<FullDraft> {
  const category = product.categoryId ? await getSection(reader, product.categoryId) : null;
  const group = product.groupId ? await getSection(reader, product.groupId) : null;
  const sectionNames: Translations = Object.fromEntries(
    LOCALES.map((locale) => [
      locale,
      { category: category?.translations[locale]?.name, group: group?.translations[locale]?.name },
    ]),
  );
  const supplierName = async (id: string | null): Promise<string | null> =>
    id &&
    (await reader.sql.selectFrom("suppliers").select("name").where("id", "=", id).executeTakeFirstOrThrow())
      .name;
  const text = product.sealedContent && reader.vault.open(product.sealedContent).toString();
  return {
    ...pickShared(product),
    category: category?.name ?? null,
    group: group?.name ?? null,
    active: product.visibility === "visible",
    translations: mergeTranslations(product.translations, sectionNames),
    stock: product.countedStock,
    content: product.fileId ? (await getFile(reader, product.fileId)).name : text,
    supplier: await supplierName(product.supplierId),
    backupSupplier: await supplierName(product.backupSupplierId),
    requiredFields: product.requiredFields,
    quantityDiscounts: product.quantityDiscounts,
    attributes: product.attributes,
  };
}

const SHARED = [
  "sku",
  "name",
  "description",
  "afterNote",
  "kind",
  "fulfilment",
  "price",
  "cost",
  "minQuantity",
  "maxQuantity",
  "minAmount",
  "maxAmount",
  "warrantyHours",
  "cashbackBps",
  "supplierSku",
  "backupSupplierSku",
] as const;

type Shared = Pick<FullDraft, (typeof SHARED)[number]>;

/** The fields that a draft and a stored product hold in the same form. */
export const pickShared = (source: Shared): Shared =>
  Object.fromEntries(SHARED.map((field) => [field, source[field]])) as Shared;
