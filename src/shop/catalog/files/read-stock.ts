import { invalid } from "../../refusal.js";
import type { Item } from "../product-draft.js";
import { inSlices } from "./in-slices.js";
import { looksLikeJson } from "./json-array.js";
import { MAX_ITEM_LENGTH, MAX_ITEMS, tooMany } from "./limits.js";
import { type ImportFile, onlySheet, openFile, withoutCodeFence } from "./open-file.js";
import { Problems } from "./problems.js";
import { findStockHeader, isTabbedHeader } from "./stock-header.js";
import { jsonStockEntries, type StockEntry, tableEntries, textEntries } from "./stock-items.js";

class ItemList {
  private readonly items: Item[] = [];
  private readonly problems = new Problems();

  add({ row, read }: StockEntry): void {
    this.problems.attempt(() => {
      const item = read();
      if (item.text.length > MAX_ITEM_LENGTH) {
        const message = `An item can have at most ${MAX_ITEM_LENGTH} characters; this has ${item.text.length}.`;
        throw invalid(`row ${row}`, message, "too_long");
      }
      if (item.text) this.items.push(item);
    });
    if (this.items.length > MAX_ITEMS) throw tooMany(MAX_ITEMS, "items");
  }

  finish(): Item[] {
    this.problems.refuseIfAny();
    if (this.items.length === 0) throw invalid("file", "There are no items. Give one a line.", "empty_file");
    return this.items;
  }
}

async function entriesOf(file: ImportFile): Promise<Iterable<StockEntry>> {
  const contents = await openFile(file);
  if (contents.format === "workbook") return tableEntries(onlySheet(contents.sheets));
  const { format, text } = contents;
  if (format === "json") return jsonStockEntries(text);
  // Excel's "Unicode Text" is a tab-separated table in a .txt file.
  const isTable = /\.[ct]sv$/i.test(file.name) || isTabbedHeader(/\S[^\r\n]{0,2000}/.exec(text)?.[0] ?? "");
  if (!isTable) return textEntries(text);
  const { readDelimited } = await import("./delimited.js");
  return tableEntries((await readDelimited(text, findStockHeader)).rows);
}

/** Reads stock from text, a table or JSON, keeping order and repeats. A file with any problem is refused whole. */
export async function readStock(file: ImportFile): Promise<Item[]> {
  const list = new ItemList();
  await inSlices(await entriesOf(file), (entry) => list.add(entry));
  return list.finish();
}

/** Reads lines, blocks between `---`, or a JSON array. It does not pause, so it suits a message or a form. */
export function readPastedStock(pasted: string): Item[] {
  const text = withoutCodeFence(pasted);
  const list = new ItemList();
  for (const entry of looksLikeJson(text) ? jsonStockEntries(text) : textEntries(text)) list.add(entry);
  return list.finish();
}
