import { invalid } from "../../refusal.js";
import { decodeText } from "../../text-decoding.js";
import { looksLikeJson } from "./json-array.js";
import { MAX_FILE_BYTES, tooLarge } from "./limits.js";
import type { Row } from "./table.js";

export interface ImportFile {
  name: string;
  bytes: Buffer;
  /** Overrides detection, for a text file without a byte-order mark. */
  encoding?: string | undefined;
}

type Contents = { format: "workbook"; sheets: Row[][] } | { format: "json" | "text"; text: string };

const ZIP_SIGNATURE = "504b0304";
const OLD_OFFICE_SIGNATURE = "d0cf11e0";
const OTHER_DOCUMENT = /^\s*(?:%PDF-|\{\\rtf|<\?xml|<!doctype html|<html)/i;

/** Text copied from a chat may come between lines of three backticks. Line numbers stay as they were. */
export function withoutCodeFence(text: string): string {
  const opening = /^```[a-z]*(?=[\r\n])/.exec(text);
  return opening && text.trimEnd().endsWith("\n```") ? text.trimEnd().slice(opening[0].length, -3) : text;
}

/** Tells the format by the contents, since files are often misnamed. */
export async function openFile({ name, bytes, encoding }: ImportFile): Promise<Contents> {
  if (bytes.length > MAX_FILE_BYTES) throw tooLarge(MAX_FILE_BYTES);
  const signature = bytes.toString("hex", 0, 4);
  if (signature === ZIP_SIGNATURE) {
    const { readWorkbook } = await import("./workbook.js");
    return { format: "workbook", sheets: await readWorkbook(bytes) };
  }
  if (signature === OLD_OFFICE_SIGNATURE || OTHER_DOCUMENT.test(bytes.toString("latin1", 0, 64))) {
    const message = "This kind of document cannot be read. Save it as .xlsx without a password, CSV or text.";
    throw invalid("file", message, "unsupported_file");
  }
  // DOS tools end a file with Ctrl-Z.
  const decoded = decodeText(bytes, encoding);
  const text = withoutCodeFence(decoded.endsWith("\x1a") ? decoded.slice(0, -1) : decoded);
  const isJson = looksLikeJson(text) || (/\.json$/i.test(name) && /^\s*[[{]/.test(text));
  return { format: isJson ? "json" : "text", text };
}

export function onlySheet(sheets: Row[][]): Row[] {
  if (sheets.length <= 1) return sheets[0] ?? [];
  const message = `The workbook has ${sheets.length} sheets with data. Save the one to import as its own file.`;
  throw invalid("file", message, "several_sheets");
}
