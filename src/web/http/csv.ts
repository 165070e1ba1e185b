import { setImmediate as nextTurn } from "node:timers/promises";
import type { Item } from "../../shop/catalog/product-draft.js";
import type { Page, PageRequest } from "../../shop/page.js";
import type { Download } from "../route.js";

const ROWS_PER_READ = 500;

/** A whole list as a spreadsheet, read a page at a time so that its length costs no memory. */
export function csvDownload<Row>(
  name: string,
  read: (page: PageRequest) => Promise<Page<Row>>,
  columns: Record<string, (row: Row) => string | number | null>,
): Download {
  async function* content(): AsyncGenerator<string> {
    const { writeCsv } = await import("../../shop/catalog/files/write.js");
    yield writeCsv(Object.keys(columns), []);
    for (let after: string | undefined; ; await nextTurn()) {
      const page = await read({ limit: ROWS_PER_READ, after });
      const [first, ...rest] = page.data.map((row) =>
        Object.values(columns).map((cell) => String(cell(row) ?? "")),
      );
      // Only the file's first line may carry the byte-order mark.
      if (first) yield writeCsv(first, rest).replace(/^\ufeff/, "");
      if (page.next === null) return;
      after = page.next;
    }
  }
  return { type: "csv", name: `${name}.csv`, content: content() };
}

export async function itemsDownload(name: string, items: Item[]): Promise<Download> {
  const { writeStock } = await import("../../shop/catalog/files/write.js");
  const { extension, text } = writeStock(items);
  return { type: extension, name: `${name}.${extension}`, content: [text] };
}
