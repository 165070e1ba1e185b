import { invalid, invalidFields } from "../../refusal.js";
import { type Column, findColumn, REQUIRED_COLUMNS } from "./catalog-columns.js";
import { unguard } from "./formula-guard.js";
import { inSlices } from "./in-slices.js";
import { isObject, jsonEntries } from "./json-array.js";
import { HEADER_SEARCH_ROWS, MAX_PRODUCTS, tooMany } from "./limits.js";
import { type ImportFile, onlySheet, openFile } from "./open-file.js";
import { type Cell, columnLetter, numberCell, type Row, repeatsHeader, textOf } from "./table.js";

/** One product's cells, whatever the file's format. */
export interface CatalogRecord {
  row: number;
  columns: (Column | undefined)[];
  cells: Cell[];
  /** Why the row as a whole cannot be read. */
  fault?: string;
}

export interface CatalogRecords {
  records: CatalogRecord[];
  ignoredColumns: string[];
  delimiter?: string;
}

/** The row near the top that names the most columns. */
function findHeader(rows: Row[]): Row | undefined {
  const known = (row: Row) => new Set(row.cells.map((cell) => findColumn(textOf(cell))).filter(Boolean)).size;
  const [best] = rows.slice(0, HEADER_SEARCH_ROWS).sort((a, b) => known(b) - known(a));
  return best && known(best) > 0 ? best : undefined;
}

function repeatedColumn(columns: (Column | undefined)[]): string | undefined {
  const twice = columns.find((column, index) => column && columns.indexOf(column) < index);
  return twice && `"${twice.name}" is given twice. Keep one.`;
}

function readHeader(header: Row): (Column | undefined)[] {
  const columns = header.cells.map((cell) => findColumn(textOf(cell)));
  const field = `row ${header.number}`;
  const repeated = repeatedColumn(columns);
  if (repeated) throw invalid(field, repeated, "repeated_column");
  const missing = REQUIRED_COLUMNS.filter((column) => !columns.includes(column)).map(({ name }) => ({
    field,
    message: `The header has no "${name}" column. It needs sku, name and price (in US dollars).`,
    reason: "missing_column",
  }));
  if (missing.length > 0) throw invalidFields(missing);
  return columns;
}

async function fromTable(rows: Row[], delimiter?: string): Promise<CatalogRecords> {
  const records: CatalogRecord[] = [];
  if (rows.length === 0) return { records, ignoredColumns: [] };
  const header = findHeader(rows);
  if (!header) throw invalid("file", "No header found. Start with a row of sku, name, price.", "no_header");
  const columns = readHeader(header);
  const ignored = new Set(header.cells.filter((cell, index) => cell && !columns[index]).map(textOf));
  await inSlices(rows, (row) => {
    if (row.number <= header.number || repeatsHeader(row, header)) return;
    const cells = row.cells.map((cell) => (delimiter && typeof cell === "string" ? unguard(cell) : cell));
    for (const [index, cell] of cells.entries()) {
      if (cell && !header.cells[index]) ignored.add(`column ${columnLetter(index)}`);
    }
    // An unquoted `3,50` spills into the next cell; reading on would sell at 3.
    const hasSpilled = delimiter !== undefined && cells.length > columns.length;
    const fault = hasSpilled
      ? `The row has more cells than the header. Put quotes around any value with "${delimiter}" in it.`
      : undefined;
    records.push({ row: row.number, columns, cells, fault });
  });
  return { records, ignoredColumns: [...ignored], delimiter };
}

function jsonCell(value: unknown): Cell {
  if (typeof value === "number") return numberCell(value);
  if (typeof value === "string") return value.trim();
  return value === null ? "" : JSON.stringify(value);
}

async function fromJson(text: string): Promise<CatalogRecords> {
  const records: CatalogRecord[] = [];
  const ignored = new Set<string>();
  await inSlices(jsonEntries(text), ({ row, value }) => {
    if (row > MAX_PRODUCTS) throw tooMany(MAX_PRODUCTS, "products");
    const entries = isObject(value) ? Object.entries(value) : [];
    const columns = entries.map(([name]) => findColumn(name));
    for (const [index, [name]] of entries.entries()) if (!columns[index]) ignored.add(name);
    const fault = isObject(value) ? repeatedColumn(columns) : "Give an object with sku, name and price.";
    records.push({ row, columns, cells: entries.map(([, cell]) => jsonCell(cell)), fault });
  });
  return { records, ignoredColumns: [...ignored] };
}

export async function readCatalogRecords(file: ImportFile): Promise<CatalogRecords> {
  const contents = await openFile(file);
  if (contents.format === "workbook") {
    // Sheets of notes or look-up tables may sit beside the catalogue.
    const isCatalog = (rows: Row[]) =>
      REQUIRED_COLUMNS.every((column) =>
        findHeader(rows)?.cells.some((cell) => findColumn(textOf(cell)) === column),
      );
    const catalogs = contents.sheets.filter(isCatalog);
    return fromTable(onlySheet(catalogs.length > 0 ? catalogs : contents.sheets.slice(0, 1)));
  }
  if (contents.format === "json") return fromJson(contents.text);
  const { readDelimited } = await import("./delimited.js");
  const { rows, delimiter } = await readDelimited(contents.text, findHeader);
  return fromTable(rows, delimiter);
}
