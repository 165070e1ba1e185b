import { stringify } from "csv-stringify/sync";
import type { Item, ProductDraft } from "../product-draft.js";
import { COLUMNS, REQUIRED_COLUMNS } from "./catalog-columns.js";
import { guard, needsGuard } from "./formula-guard.js";
import { isTabbedHeader } from "./stock-header.js";
import { SEPARATOR_LINE } from "./stock-items.js";
import { SCIENTIFIC } from "./table.js";

/** CSV for Excel: a byte-order mark, CRLF, and an apostrophe before any cell that would run as a formula. */
export function writeCsv(header: string[], rows: string[][]): string {
  const records = [header, ...rows].map((cells) => cells.map(guard));
  return stringify(records, { bom: true, record_delimiter: "windows", quoted_match: /[;\t|\r\n]/ });
}

function cellText(value: unknown): string {
  if (value === undefined || value === null) return "";
  if (typeof value !== "object") return String(value);
  return Object.keys(value).length > 0 ? JSON.stringify(value) : "";
}

/** A column that no draft mentions is left out, so importing the file keeps what is stored there. */
export function writeCatalogCsv(drafts: ProductDraft[]): string {
  const columns = COLUMNS.filter(
    (column) =>
      REQUIRED_COLUMNS.includes(column) || drafts.some((draft) => column.write(draft) !== undefined),
  );
  const rows = drafts.map((draft) => columns.map((column) => cellText(column.write(draft))));
  const header = columns.map((column) => column.name);
  return writeCsv(header, rows);
}

export function writeCatalogJson(drafts: ProductDraft[]): unknown[] {
  return drafts.map((draft) => {
    const entries = COLUMNS.map((column) => [column.name, column.write(draft)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  });
}

/** Control characters other than tab and line feed, and halves of a character. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\p{Cs}\u2028\u2029]/u;

function fitsCell(text: string): boolean {
  return !UNPRINTABLE.test(text) && !needsGuard(text) && !SCIENTIFIC.test(text) && !SEPARATOR_LINE.test(text);
}

/** A spreadsheet opens a text file too, with a cell for each line and tab. */
function fitsTextFile({ text, fields }: Item): boolean {
  const isMistakable = /^(?:[[{<`]|%PDF-)/.test(text) || isTabbedHeader(text.split("\n", 1)[0] ?? "");
  const isInert = text.split(/[\n\t]/).every((part) => !needsGuard(part.replace(/^"/, "")));
  return !fields && !isMistakable && isInert && fitsCell(text);
}

/**
 * The plainest format that gives the same items back. Items are never altered to make them safe for
 * a spreadsheet: if one could run as a formula, the export is JSON.
 */
export function writeStock(items: Item[]): { extension: "txt" | "csv" | "json"; text: string } {
  if (items.every(fitsTextFile)) {
    const ending = items.some((item) => item.text.includes("\n")) ? "\n---\n" : "\n";
    return { extension: "txt", text: items.map((item) => item.text + ending).join("") };
  }
  const names = [...new Set(items.flatMap((item) => Object.keys(item.fields ?? {})))];
  const rows = items.map(({ text, fields = {} }) => [
    text,
    ...names.map((name) => (Object.hasOwn(fields, name) ? (fields[name] ?? "") : "")),
  ]);
  const hasPlainNames =
    names.length > 0 && names.every((name) => /^(?!text$)\p{L}(?:[\p{L} _]{0,40}\p{L})?$/iu.test(name));
  if (hasPlainNames && rows.every((cells) => cells[0] !== "text" && cells.every(fitsCell))) {
    return { extension: "csv", text: writeCsv(["text", ...names], rows) };
  }
  return { extension: "json", text: `${JSON.stringify(items, null, 2)}\n` };
}
