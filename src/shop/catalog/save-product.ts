import type { Visibility } from "../../db/tables/catalog.js";
import { type FieldProblem, invalidFields } from "../refusal.js";
import { searchText } from "../search.js";
import type { Reader, Tx } from "../shop.js";
import { ensureSection, nextPosition, textColumns } from "./edit-sections.js";
import { findProduct, namesOf, type Product, type ProductRow, skuKey } from "./product.js";
import { LOCALES, type ProductDraft, type Translations } from "./product-draft.js";
import { completeDraft, type FullDraft, mergeTranslations, problemsOf } from "./product-rules.js";
import { pickShared, toDraft } from "./product-to-draft.js";
import { announceRestock } from "./restock.js";
import type { Level, Section } from "./sections.js";

export interface ProductChanges extends Partial<ProductDraft> {
  /** From `storeFile`. */
  photoId?: string | null;
  fileId?: string;
  visibility?: Visibility;
}

interface Review {
  draft: FullDraft;
  storedDraft: FullDraft | undefined;
  supplierIds: Pick<ProductRow, "supplierId" | "backupSupplierId">;
  problems: FieldProblem[];
}

/** What the product would become, and what is wrong with that. Changes nothing. */
export async function reviewProduct(
  reader: Reader,
  stored: Product | undefined,
  changes: ProductChanges,
): Promise<Review> {
  const storedDraft = stored && (await toDraft(reader, stored));
  const draft = completeDraft(changes, storedDraft);
  draft.sku = draft.sku.trim();
  const problems = problemsOf(draft, Boolean(changes.fileId ?? stored?.fileId));
  const supplierId = async (field: string, name: string | null): Promise<string | null> => {
    if (!name) return null;
    const found = await reader.sql
      .selectFrom("suppliers")
      .select("id")
      .where("name", "=", name.toLowerCase())
      .executeTakeFirst();
    if (!found) problems.push({ field, message: `There is no supplier named ${name}. Add it first.` });
    return found?.id ?? null;
  };
  if (stored && skuKey(draft.sku) !== stored.skuKey && (await findProduct(reader, draft.sku))) {
    problems.push({ field: "sku", message: "Another product has this SKU.", reason: "taken" });
  }
  const supplierIds = {
    supplierId: await supplierId("supplier", draft.supplier),
    backupSupplierId: await supplierId("backup_supplier", draft.backupSupplier),
  };
  return { draft, storedDraft, supplierIds, problems };
}

/** Adds or changes a product, and returns its id. The caller holds the catalogue's lock. */
export async function saveProduct(
  tx: Tx,
  stored: Product | undefined,
  changes: ProductChanges,
): Promise<string> {
  const { draft, storedDraft, supplierIds, problems } = await reviewProduct(tx, stored, changes);
  if (problems.length > 0) throw invalidFields(problems);
  const category = await placeIn(tx, "category", null, draft, changes);
  const group = await placeIn(tx, "group", category?.id ?? null, draft, changes);
  const offSale = stored?.visibility === "archived" ? "archived" : "hidden";
  const visibility = changes.visibility ?? (draft.active ? "visible" : offSale);
  const translations = mergeTranslations(draft.translations, WITHOUT_SECTION_NAMES);
  const isFile = draft.kind === "file";
  const text = isFile ? null : draft.content;
  const columns = {
    ...pickShared(draft),
    ...supplierIds,
    skuKey: skuKey(draft.sku),
    categoryId: category?.id ?? null,
    groupId: group?.id ?? null,
    translationsJson: JSON.stringify(translations),
    searchText: searchText(draft.sku, ...namesOf({ name: draft.name, translations })),
    quantityDiscountsJson: JSON.stringify(
      draft.quantityDiscounts.toSorted((a, b) => a.minQuantity - b.minQuantity),
    ),
    requiredFieldsJson: JSON.stringify(draft.requiredFields),
    attributesJson: JSON.stringify(draft.attributes),
    countedStock: draft.stock,
    sealedContent: text
      ? stored?.sealedContent && text === storedDraft?.content
        ? stored.sealedContent
        : tx.vault.seal(text)
      : null,
    fileId: isFile ? (changes.fileId ?? stored?.fileId ?? null) : null,
    photoId: changes.photoId === undefined ? (stored?.photoId ?? null) : changes.photoId,
    visibility,
    isListed: [visibility, category?.visibility, group?.visibility].every(
      (one) => (one ?? "visible") === "visible",
    ),
  } satisfies Partial<ProductRow>;

  if (!stored) {
    const id = tx.newId("prd");
    const position = await nextPosition(tx, "products");
    await tx.sql
      .insertInto("products")
      .values({ ...columns, id, position, createdAt: tx.now, updatedAt: tx.now })
      .execute();
    return id;
  }
  // Only what differs is written, so an edit cannot undo a sale that lowered the count meanwhile.
  const changed = Object.entries(columns).filter(
    ([column, value]) => value !== stored[column as keyof ProductRow],
  );
  if (changed.length === 0) return stored.id;
  await tx.sql
    .updateTable("products")
    .set({ ...Object.fromEntries(changed), updatedAt: tx.now })
    .where("id", "=", stored.id)
    .execute();
  await announceRestock(tx, stored.id);
  return stored.id;
}

const WITHOUT_SECTION_NAMES: Translations = Object.fromEntries(
  LOCALES.map((locale) => [locale, { category: "", group: "" }]),
);

/** The product's category or group, with any translations of its name that came with the product. */
async function placeIn(
  tx: Tx,
  level: Level,
  categoryId: string | null,
  draft: FullDraft,
  changes: ProductChanges,
): Promise<Section | null> {
  const name = draft[level]?.trim();
  if (!name) return null;
  const section = await ensureSection(tx, level, categoryId, name);
  const names = Object.fromEntries(
    LOCALES.map((locale) => [locale, { name: changes.translations?.[locale]?.[level] || undefined }]),
  );
  const texts = textColumns(section.name, mergeTranslations(section.translations, names));
  if (texts.translationsJson !== section.translationsJson) {
    await tx.sql.updateTable("sections").set(texts).where("id", "=", section.id).execute();
  }
  return section;
}
