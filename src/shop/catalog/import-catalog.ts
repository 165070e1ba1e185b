import { setImmediate as nextTurn } from "node:timers/promises";
import { type Actor, authorize } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { chunksOf } from "../chunks.js";
import { type FieldProblem, invalidFields } from "../refusal.js";
import type { Shop } from "../shop.js";
import { editCatalog } from "./edit-sections.js";
import { listProducts } from "./list-products.js";
import { findProduct, type Product } from "./product.js";
import type { ProductDraft } from "./product-draft.js";
import { toDraft } from "./product-to-draft.js";
import { type ProductChanges, reviewProduct, saveProduct } from "./save-product.js";
import { getFile, storeFile, type Upload } from "./stored-files.js";

/** Small enough that the shop keeps answering between two commits. */
export const PRODUCTS_PER_COMMIT = 50;
const MAX_PROBLEMS = 50;

export interface ImportOptions {
  dryRun?: boolean;
  onProgress?: (done: number, total: number) => void;
}

export interface CatalogImportOptions extends ImportOptions {
  /** Reads a path from the `content` column; undefined if no file is there. Only the CLI may read the machine's files. */
  loadFile?: (path: string) => Promise<Upload | undefined>;
}

/** Every row is checked before any is saved, so a file with a mistake changes nothing. */
export async function importCatalog(
  shop: Shop,
  actor: Actor,
  rows: { row: number; draft: ProductDraft }[],
  options: CatalogImportOptions = {},
): Promise<{ created: number; updated: number }> {
  await authorize(shop, actor, "catalog");
  const { updated, withFiles } = await checkRows(shop, rows, options);
  const counts = { created: rows.length - updated, updated };
  if (options.dryRun) return counts;

  let done = 0;
  for (const chunk of chunksOf(rows, PRODUCTS_PER_COMMIT)) {
    const changes: (ProductChanges & { sku: string })[] = [];
    for (const { draft } of chunk) {
      const upload = withFiles.has(draft) ? await options.loadFile?.(draft.content ?? "") : undefined;
      changes.push({ ...draft, fileId: upload && (await storeFile(shop, upload)) });
    }
    await editCatalog(shop, actor, async (tx) => {
      for (const draft of changes) await saveProduct(tx, await findProduct(tx, draft.sku), draft);
      if (done === 0) await audit(tx, actor, "catalog.import", "catalog", counts);
    });
    done += chunk.length;
    options.onProgress?.(done, rows.length);
  }
  return counts;
}

async function checkRows(
  shop: Shop,
  rows: { row: number; draft: ProductDraft }[],
  { loadFile }: CatalogImportOptions,
): Promise<{ updated: number; withFiles: Set<ProductDraft> }> {
  const problems: FieldProblem[] = [];
  const withFiles = new Set<ProductDraft>();
  let updated = 0;
  for (const chunk of chunksOf(rows, PRODUCTS_PER_COMMIT)) {
    for (const { row, draft } of chunk) {
      const stored = await findProduct(shop, draft.sku);
      if (stored) updated++;
      const path = (draft.kind ?? stored?.kind) === "file" ? draft.content : null;
      if (path && (await loadFile?.(path))) withFiles.add(draft);
      else if (path && !(await holdsFile(shop, stored, path))) {
        const message = loadFile
          ? `There is no file at ${path}.`
          : "Attach the file to the product itself, or import with the CLI.";
        problems.push({ field: `row ${row}, content`, message });
        continue;
      }
      const review = await reviewProduct(shop, stored, {
        ...draft,
        fileId: withFiles.has(draft) ? "to come" : undefined,
      });
      problems.push(
        ...review.problems.map((problem) => ({ ...problem, field: `row ${row}, ${problem.field}` })),
      );
    }
    if (problems.length >= MAX_PROBLEMS) break;
    await nextTurn();
  }
  if (problems.length > 0) throw invalidFields(problems.slice(0, MAX_PROBLEMS));
  return { updated, withFiles };
}

/** An export names a product's file, and importing it again keeps that file. */
async function holdsFile(shop: Shop, product: Product | undefined, name: string): Promise<boolean> {
  return Boolean(product?.fileId && (await getFile(shop, product.fileId)).name === name);
}

/** Everything but what is archived. It holds reusable goods, so it is audited. */
export async function exportCatalog(shop: Shop, actor: Actor): Promise<ProductDraft[]> {
  await editCatalog(shop, actor, (tx) => audit(tx, actor, "catalog.export", "catalog"));
  const drafts: ProductDraft[] = [];
  for (let after: string | undefined; ; await nextTurn()) {
    const page = await listProducts(
      shop,
      null,
      { visibility: ["visible", "hidden"] },
      { limit: PRODUCTS_PER_COMMIT, after },
    );
    for (const product of page.data) drafts.push(await toDraft(shop, product));
    if (page.next === null) return drafts;
    after = page.next;
  }
}
