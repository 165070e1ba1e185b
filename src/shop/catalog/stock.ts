import { setImmediate as nextTurn } from "node:timers/promises";
import type { Insertable } from "kysely";
import { preparedBulk } from "../../db/prepared.js";
import type { Tables } from "../../db/tables/index.js";
import { type Actor, asStaff, authorize } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { requireWhole } from "../checks.js";
import { chunksOf } from "../chunks.js";
import { invalid } from "../refusal.js";
import type { Reader, Shop } from "../shop.js";
import { openJson, sealJson } from "../vault.js";
import type { ImportOptions } from "./import-catalog.js";
import { getProduct, type Product } from "./product.js";
import type { Item } from "./product-draft.js";
import { announceRestock } from "./restock.js";
import { changeStockCount } from "./stock-counts.js";

/** Small enough that the shop keeps answering between two commits. */
const ITEMS_PER_COMMIT = 512;
const MAX_LISTED_DUPLICATES = 20;
const MAX_WITHDRAWAL = 500_000;

export interface StockImport {
  added: number;
  /** Already in the shop, sold ones included, or repeated in the file. */
  duplicates: number;
  /** The places of the first few duplicates, counted from 1. */
  duplicatePositions: number[];
}

const digestOf = (reader: Reader, item: Item): Buffer => reader.vault.digest("stock item", item.text);

async function getStockedProduct(reader: Reader, idOrSku: string): Promise<Product> {
  const product = await getProduct(reader, idOrSku);
  if (product.fulfilment === "stock") return product;
  throw invalid(
    "sku",
    `${product.sku} is not sold from stock: its fulfilment is ${product.fulfilment}.`,
    "not_stocked",
  );
}

/** Saves in many small commits. After a crash, importing the same file again adds just the rest. */
export async function addStock(
  shop: Shop,
  actor: Actor,
  idOrSku: string,
  items: Item[],
  options: ImportOptions = {},
): Promise<StockImport> {
  await authorize(shop, actor, "stock");
  const product = await getStockedProduct(shop, idOrSku);
  if (items.some((item) => !item.text.trim())) throw invalid("items", "An item must not be empty.", "empty");
  const result: StockImport = { added: 0, duplicates: 0, duplicatePositions: [] };
  const seen = new Set<string>();
  let done = 0;
  for (const chunk of chunksOf(items, ITEMS_PER_COMMIT)) {
    const digests = chunk.map((item) => digestOf(shop, item));
    const known = await shop.sql
      .selectFrom("stockItems")
      .select("digest")
      .where("digest", "in", digests)
      .execute();
    for (const row of known) seen.add(row.digest.toString("latin1"));
    const fresh: NewItem[] = [];
    for (const [index, digest] of digests.entries()) {
      const mark = digest.toString("latin1");
      if (!seen.has(mark)) fresh.push({ digest, item: chunk[index] as Item });
      else if (result.duplicatePositions.length < MAX_LISTED_DUPLICATES)
        result.duplicatePositions.push(done + index + 1);
      seen.add(mark);
    }
    await nextTurn();
    const offered = result.added === 0 ? items.length : undefined;
    result.added +=
      options.dryRun || fresh.length === 0
        ? fresh.length
        : await insertItems(shop, actor, product, fresh, offered);
    done += chunk.length;
    options.onProgress?.(done, items.length);
  }
  return { ...result, duplicates: items.length - result.added };
}

const insertNewItems = preparedBulk((sql, rows: Insertable<Tables["stockItems"]>[]) =>
  sql
    .insertInto("stockItems")
    .values(rows)
    .onConflict((conflict) => conflict.doNothing()),
);

type NewItem = { digest: Buffer; item: Item };

/** `offered` is given with an import's first commit, which carries its audit record. */
function insertItems(
  shop: Shop,
  actor: Actor,
  product: Product,
  items: NewItem[],
  offered?: number,
): Promise<number> {
  const createdAt = shop.clock.now();
  const rows = items.map(({ digest, item }) => ({
    productId: product.id,
    digest,
    sealedItem: sealJson(shop.vault, item),
    isAvailable: true,
    createdAt,
  }));
  return asStaff(shop, actor, "stock", async (tx) => {
    const added = await insertNewItems(tx.sql, rows);
    await changeStockCount(tx, product.id, added);
    await announceRestock(tx, product.id);
    if (offered) await audit(tx, actor, "stock.add", product.id, { sku: product.sku, offered });
    return added;
  });
}

/** The unsold items, in the order they would be sold. */
export async function exportStock(shop: Shop, actor: Actor, idOrSku: string): Promise<Item[]> {
  const product = await getProduct(shop, idOrSku);
  await asStaff(shop, actor, "stock", (tx) =>
    audit(tx, actor, "stock.export", product.id, { sku: product.sku }),
  );
  const items: Item[] = [];
  for await (const rows of unsoldItems(shop, product.id)) items.push(...rows.map((row) => row.item));
  return items;
}

async function* unsoldItems(shop: Shop, productId: string): AsyncGenerator<{ seq: number; item: Item }[]> {
  for (let after = 0; ; await nextTurn()) {
    const rows = await shop.sql
      .selectFrom("stockItems")
      .select(["seq", "sealedItem"])
      .where("productId", "=", productId)
      .where((eb) => eb.ref("isAvailable"))
      .where("seq", ">", after)
      .orderBy("seq")
      .limit(ITEMS_PER_COMMIT)
      .execute();
    if (rows.length === 0) return;
    yield rows.map((row) => ({ seq: row.seq, item: openJson<Item>(shop.vault, row.sealedItem) }));
    after = rows.at(-1)?.seq ?? 0;
  }
}

/**
 * Takes unsold items off sale for good: the given ones, or the next `count`. `keep` gets them first,
 * and nothing is removed if it throws, so a failed download loses no key. Returns those that were
 * removed: one that sold in between is not among them.
 */
export async function withdrawStock(
  shop: Shop,
  actor: Actor,
  idOrSku: string,
  which: { count: number } | { items: Item[] },
  keep: (items: Item[]) => Promise<void> = async () => {},
): Promise<Item[]> {
  await authorize(shop, actor, "stock");
  const product = await getProduct(shop, idOrSku);
  const named = "items" in which ? new Set(which.items.map((item) => item.text)) : undefined;
  const count = "count" in which ? requireWhole("count", which.count, 1, MAX_WITHDRAWAL) : which.items.length;
  const chosen = new Map<number, Item>();
  for await (const rows of unsoldItems(shop, product.id)) {
    for (const { seq, item } of rows)
      if (chosen.size < count && (named?.has(item.text) ?? true)) chosen.set(seq, item);
    if (chosen.size === count) break;
  }
  if (chosen.size === 0) return [];
  await keep([...chosen.values()]);
  const removed = await asStaff(shop, actor, "stock", async (tx) => {
    const seqs: number[] = [];
    for (const chunk of chunksOf([...chosen.keys()], ITEMS_PER_COMMIT)) {
      const rows = await tx.sql
        .deleteFrom("stockItems")
        .where("seq", "in", chunk)
        .where("productId", "=", product.id)
        .where("isAvailable", "=", true)
        .returning("seq")
        .execute();
      seqs.push(...rows.map((row) => row.seq));
    }
    await changeStockCount(tx, product.id, -seqs.length);
    await audit(tx, actor, "stock.withdraw", product.id, { sku: product.sku, count: seqs.length });
    return new Set(seqs);
  });
  return [...chosen].filter(([seq]) => removed.has(seq)).map(([, item]) => item);
}
