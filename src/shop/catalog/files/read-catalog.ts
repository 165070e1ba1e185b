import { invalid } from "../../refusal.js";
import { type DecimalMark, provenDecimalMark } from "../../typed-amount.js";
import type { ProductDraft } from "../product-draft.js";
import { REQUIRED_COLUMNS } from "./catalog-columns.js";
import { type CatalogRecord, type CatalogRecords, readCatalogRecords } from "./catalog-records.js";
import { inSlices } from "./in-slices.js";
import { MAX_PRODUCTS, tooMany } from "./limits.js";
import type { ImportFile } from "./open-file.js";
import { Problems } from "./problems.js";
import { type Cell, intactText, textOf } from "./table.js";

export interface CatalogFile {
  drafts: { row: number; draft: ProductDraft }[];
  ignoredColumns: string[];
}

async function detectDecimalMark({ records, delimiter }: CatalogRecords): Promise<DecimalMark> {
  const proven = new Set<DecimalMark | undefined>();
  await inSlices(records, ({ columns, cells }) => {
    for (const [index, cell] of cells.entries()) {
      if (columns[index]?.isDecimal && typeof cell === "string") proven.add(provenDecimalMark(cell));
    }
  });
  if (proven.has("comma")) return proven.has("point") ? "unsure" : "comma";
  // Spreadsheets separate cells with semicolons where the comma is the decimal mark.
  return delimiter === ";" && !proven.has("point") ? "unsure" : "point";
}

function cellText(cell: Cell, columnName: string, field: string): string {
  if (typeof cell === "object" && cell.type === "date" && columnName.endsWith("sku")) {
    throw invalid(field, "A spreadsheet turned this into a date. Format the column as text.", "became_date");
  }
  if (textOf(cell).includes("\0")) throw invalid(field, "Remove the NUL character (\\u0000).", "bad_text");
  return intactText(cell, field);
}

function readDraft(record: CatalogRecord, fileMark: DecimalMark, problems: Problems): Partial<ProductDraft> {
  const { row, columns, cells, fault } = record;
  if (fault) throw invalid(`row ${row}`, fault, "bad_row");
  const draft: Partial<ProductDraft> = {};
  for (const column of REQUIRED_COLUMNS) {
    if (textOf(cells[columns.indexOf(column)])) continue;
    problems.attempt(() => {
      throw invalid(`row ${row}, ${column.name}`, `Every product needs a ${column.name}.`, "required");
    });
  }
  for (const [index, column] of columns.entries()) {
    if (!column) continue;
    const cell = cells[index] ?? "";
    const field = `row ${row}, ${column.name}`;
    const mark = typeof cell === "string" ? fileMark : "point";
    problems.attempt(() => column.read(cellText(cell, column.name, field), draft, { field, mark }));
  }
  return draft;
}

/**
 * Reads a catalogue from CSV, TSV, xlsx or JSON. It checks the form of each value, not its range.
 * A file with any problem is refused whole, with the first 50 named by row and column.
 */
export async function readCatalog(file: ImportFile): Promise<CatalogFile> {
  const source = await readCatalogRecords(file);
  if (source.records.length > MAX_PRODUCTS) throw tooMany(MAX_PRODUCTS, "products");
  if (source.records.length === 0) throw invalid("file", "The file holds no products.", "empty_file");
  const mark = await detectDecimalMark(source);
  const problems = new Problems();
  const drafts: CatalogFile["drafts"] = [];
  const rowBySku = new Map<string, number>();
  await inSlices(source.records, (record) =>
    problems.attempt(() => {
      const { row } = record;
      const { sku, name, price, ...rest } = readDraft(record, mark, problems);
      if (sku === undefined) return;
      const firstRow = rowBySku.get(sku.toLowerCase());
      if (firstRow)
        throw invalid(`row ${row}, sku`, `Row ${firstRow} has this SKU too. Keep one.`, "repeated_sku");
      rowBySku.set(sku.toLowerCase(), row);
      if (name !== undefined && price !== undefined)
        drafts.push({ row, draft: { sku, name, price, ...rest } });
    }),
  );
  problems.refuseIfAny();
  return { drafts, ignoredColumns: source.ignoredColumns };
}
