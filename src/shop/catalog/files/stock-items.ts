import { invalid } from "../../refusal.js";
import type { Item } from "../product-draft.js";
import { isObject, jsonEntries } from "./json-array.js";
import { HEADER_SEARCH_ROWS } from "./limits.js";
import { findStockHeader, standsOutAsWords } from "./stock-header.js";
import { type Cell, columnLetter, intactText, numberCell, type Row, repeatsHeader, textOf } from "./table.js";

/** A place in a file that may hold an item. Reading is put off so that one bad row does not hide the next. */
export interface StockEntry {
  row: number;
  read(): Item;
}

export const SEPARATOR_LINE = /^[ \t]*-{3,}[ \t]*$/m;

/** Lines with a counter, because splitting a large text at once would hold up the shop. */
function* numberedLines(text: string): Generator<{ row: number; line: string }> {
  let row = 0;
  for (const [, line = ""] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) yield { row: ++row, line };
}

function plainEntry(row: number, text: string): StockEntry {
  return { row, read: () => ({ text: intactText(text.trim(), `row ${row}`) }) };
}

/** One item a line or, once any line is `---`, one item between each two of them. */
export function* textEntries(text: string): Generator<StockEntry> {
  const hasBlocks = SEPARATOR_LINE.test(text);
  let block: string[] = [];
  let firstRow = 1;
  for (const { row, line } of numberedLines(hasBlocks ? `${text}\n---` : text)) {
    if (!hasBlocks) {
      yield plainEntry(row, line);
    } else if (SEPARATOR_LINE.test(line)) {
      yield plainEntry(firstRow, block.join("\n"));
      [block, firstRow] = [[], row + 1];
    } else {
      block.push(line);
    }
  }
}

/** `isSingle`: the table has one column, so its value needs no label. */
function itemFromFields(named: [string, string][], isSingle: boolean, row: number): Item {
  const pairs = named.filter(([, value]) => value !== "");
  const textColumn = named.find(([name]) => name.toLowerCase() === "text");
  const fields = pairs.filter((pair) => pair !== textColumn);
  if (textColumn?.[1] === "" && fields.length > 0) {
    throw invalid(`row ${row}, text`, "The item's text is empty. Fill it in or remove the row.", "required");
  }
  const text =
    textColumn?.[1] ?? pairs.map(([name, value]) => (isSingle ? value : `${name}: ${value}`)).join("\n");
  return fields.length > 0 ? { text, fields: Object.fromEntries(fields) } : { text };
}

function jsonText(value: unknown, field: string): string {
  if (typeof value === "string") return value.trim();
  if (typeof value === "number") return intactText(numberCell(value), field);
  if (typeof value === "boolean" || value === null) return String(value ?? "");
  throw invalid(field, "Give text in quotes, not a list or an object.", "bad_row");
}

function jsonItem(value: unknown, row: number): Item {
  if (typeof value === "boolean" || (typeof value === "number" && !Number.isInteger(value))) {
    throw invalid(`row ${row}`, "Put the item in quotes, so that it stays exactly as written.", "bad_row");
  }
  if (!isObject(value)) return { text: jsonText(value, `row ${row}`) };
  const read = (source: object) =>
    Object.entries(source).map(([name, cell]): [string, string] => [
      name,
      jsonText(cell, `row ${row}, ${name}`),
    ]);
  const { fields, ...rest } = value;
  const named = isObject(fields) ? [...read(rest), ...read(fields)] : read(value);
  return itemFromFields(named, named.length === 1, row);
}

export function* jsonStockEntries(text: string): Generator<StockEntry> {
  for (const { row, value } of jsonEntries(text)) yield { row, read: () => jsonItem(value, row) };
}

/** A cell that is a whole item. A date or a rule there is not something to sell. */
function loneText(cell: Cell, field: string): string {
  if (typeof cell === "object" && cell.type === "date") {
    throw invalid(field, "A spreadsheet turned this into a date. Format the column as text.", "became_date");
  }
  if (/^-{3,}$/.test(textOf(cell))) {
    throw invalid(field, "Lines of --- separate items only in a text file. Save it as .txt.", "bad_row");
  }
  return intactText(cell, field);
}

function headerlessItem({ number, cells }: Row): Item {
  const [cell = "", ...others] = cells.filter(Boolean);
  if (others.length === 0) return { text: loneText(cell, `row ${number}`) };
  const fix =
    "Add a first row that names them, such as login, password; or save as .txt to keep lines whole.";
  throw invalid(`row ${number}`, `There are several columns but no header. ${fix}`, "no_header");
}

function tableItem({ number, cells }: Row, names: string[], isSingle: boolean): Item {
  const stray = cells.findIndex((cell, index) => cell !== "" && !names[index]);
  if (stray >= 0) {
    const message = `Column ${columnLetter(stray)} has a value but no header. Name it, or quote the whole value.`;
    throw invalid(`row ${number}`, message, "bad_row");
  }
  const read = isSingle ? loneText : intactText;
  const named = names.map((name, index): [string, string] => [
    name,
    read(cells[index] ?? "", `row ${number}, ${name}`),
  ]);
  return itemFromFields(named, isSingle, number);
}

function* headerlessEntries(rows: Row[]): Generator<StockEntry> {
  const [first, ...below] = rows.slice(0, HEADER_SEARCH_ROWS);
  if (!first) return;
  // Refuses a table of several columns once, rather than at every row.
  headerlessItem(first);
  if (standsOutAsWords(first, below)) {
    const message = 'This may be a header or an item. Make the first row say "key", with the items below it.';
    throw invalid(`row ${first.number}`, message, "ambiguous_header");
  }
  for (const row of rows) yield { row: row.number, read: () => headerlessItem(row) };
}

export function* tableEntries(rows: Row[]): Generator<StockEntry> {
  const header = findStockHeader(rows);
  if (!header) return yield* headerlessEntries(rows);
  const names = header.cells.map((cell) => textOf(cell).replace(/\s*:$/, ""));
  const repeated = names.find((name, index) => name && names.indexOf(name) < index);
  if (repeated)
    throw invalid(`row ${header.number}`, `Two columns are named "${repeated}".`, "repeated_column");
  const isSingle = names.filter(Boolean).length === 1;
  for (const row of rows) {
    if (row.number <= header.number || repeatsHeader(row, header)) continue;
    yield { row: row.number, read: () => tableItem(row, names, isSingle) };
  }
}
