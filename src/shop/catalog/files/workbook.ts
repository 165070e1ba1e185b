import { posix } from "node:path";
import type { Unzipped } from "fflate";
import { MAX_COLUMNS } from "./limits.js";
import {
  dateCell,
  EPOCH_1900_MS,
  EPOCH_1904_MS,
  formattedCell,
  readNumberFormats,
} from "./number-formats.js";
import { type Cell, type Row, RowList } from "./table.js";
import { damagedWorkbook, unzipXml, walkXml, type XmlAttributes } from "./zipped-xml.js";

interface Workbook {
  strings: string[];
  formats: string[];
  epochMs: number;
}

/** Gathers the text of a cell or a shared string, which may come in several styled runs. */
class TextRuns {
  private text = "";
  private isInValue = false;
  private isInPhoneticHint = false;

  mark(tag: string, isOpen: boolean): void {
    if (tag === "t" || tag === "v") this.isInValue = isOpen;
    if (tag === "rPh") this.isInPhoneticHint = isOpen;
  }

  add(text: string): void {
    if (this.isInValue && !this.isInPhoneticHint) this.text += text;
  }

  take(): string {
    const text = this.text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) =>
      String.fromCharCode(Number(`0x${code}`)),
    );
    this.text = "";
    return text;
  }
}

async function readSharedStrings(xml: Uint8Array | undefined): Promise<string[]> {
  const strings: string[] = [];
  const runs = new TextRuns();
  await walkXml(xml, {
    open: (tag) => runs.mark(tag, true),
    text: (text) => runs.add(text),
    close: (tag) => (tag === "si" ? strings.push(runs.take()) : runs.mark(tag, false)),
  });
  return strings;
}

function toCell(value: string, { t: type = "n", s: style }: XmlAttributes, workbook: Workbook): Cell {
  if (value === "" || type === "str" || type === "inlineStr") return value;
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  if (type === "e") return { type: "error", text: value };
  if (type === "d") return dateCell(value);
  const number = Number(value);
  const shared = workbook.strings[number];
  if (type === "s" && shared !== undefined) return shared;
  if (type !== "n" || !Number.isFinite(number)) throw damagedWorkbook();
  return formattedCell(number, workbook.formats[Number(style ?? 0)] ?? "", workbook.epochMs);
}

/** The column of an address such as `AB12`, from 0. */
function columnIndex(address: string): number {
  let column = 0;
  for (const letter of address.replace(/\d+$/, "")) column = column * 26 + letter.charCodeAt(0) - 64;
  if (column < 1 || column > MAX_COLUMNS) throw damagedWorkbook();
  return column - 1;
}

async function readSheet(xml: Uint8Array | undefined, workbook: Workbook): Promise<Row[]> {
  if (!xml) throw damagedWorkbook();
  const list = new RowList();
  const runs = new TextRuns();
  let [rowNumber, column] = [0, -1];
  let cells: Cell[] = [];
  let cellAttributes: XmlAttributes = {};
  await walkXml(xml, {
    open(tag, attributes) {
      runs.mark(tag, true);
      if (tag === "row") [rowNumber, column, cells] = [Number(attributes.r ?? rowNumber + 1), -1, []];
      if (tag !== "c") return;
      cellAttributes = attributes;
      column = attributes.r ? columnIndex(attributes.r) : column + 1;
    },
    text: (text) => runs.add(text),
    close(tag) {
      runs.mark(tag, false);
      if (tag === "row") list.add(rowNumber, cells);
      const cell = tag === "c" ? toCell(runs.take(), cellAttributes, workbook) : "";
      if (cell) cells[column] = cell;
    },
  });
  return list.rows;
}

async function readParts(files: Unzipped): Promise<{ id?: string; type: string; xml?: Uint8Array }[]> {
  const parts: { id?: string; type: string; xml?: Uint8Array }[] = [];
  await walkXml(files["xl/_rels/workbook.xml.rels"], {
    open(_, { Id: id, Type: type = "", Target: target = "" }) {
      parts.push({ id, type: posix.basename(type), xml: files[posix.resolve("/xl", target).slice(1)] });
    },
  });
  return parts;
}

/**
 * The rows of each visible sheet that has any. Ready-made readers drop number formats and error
 * cells, which would turn the key `000123` into `123` and a cashback of 5% into 0.05.
 */
export async function readWorkbook(bytes: Buffer): Promise<Row[][]> {
  const files = await unzipXml(bytes);
  const parts = await readParts(files);
  const workbook: Workbook = {
    strings: await readSharedStrings(parts.find((part) => part.type === "sharedStrings")?.xml),
    formats: await readNumberFormats(parts.find((part) => part.type === "styles")?.xml),
    epochMs: EPOCH_1900_MS,
  };
  const visibleIds = new Set<string | undefined>();
  await walkXml(files["xl/workbook.xml"], {
    open(tag, attributes) {
      if (/^(1|true)$/.test(attributes.date1904 ?? "")) workbook.epochMs = EPOCH_1904_MS;
      if (tag !== "sheet" || (attributes.state ?? "visible") !== "visible") return;
      visibleIds.add(Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1]);
    },
  });
  if (visibleIds.size === 0) throw damagedWorkbook();
  const sheets: Row[][] = [];
  for (const { id, type, xml } of parts) {
    if (type === "worksheet" && visibleIds.has(id)) sheets.push(await readSheet(xml, workbook));
  }
  return sheets.filter((rows) => rows.length > 0);
}
