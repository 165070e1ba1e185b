import { createRequire } from "node:module";
import { type Unzipped, unzip } from "fflate";
import { invalid, type Refusal } from "../../refusal.js";
import { inSlices } from "./in-slices.js";
import { MAX_UNZIPPED_BYTES, tooLarge } from "./limits.js";

export type XmlAttributes = Record<string, string | undefined>;

/** Tags are named without their namespace prefix. */
interface XmlVisitor {
  open(tag: string, attributes: XmlAttributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

type Decode = (text: string) => string;

/** The part of saxen in use; the package has no types. */
interface SaxParser {
  on(
    event: "openTag",
    listener: (tag: string, attributes: () => XmlAttributes, decode: Decode) => void,
  ): void;
  on(event: "closeTag" | "cdata", listener: (value: string) => void): void;
  on(event: "text", listener: (text: string, decode: Decode) => void): void;
  on(event: "error", listener: () => void): void;
  write(xml: string): void;
  end(): void;
}

const saxen: { Parser: new () => SaxParser } = createRequire(import.meta.url)("saxen");

const CHUNK_BYTES = 16_384;

export function damagedWorkbook(): Refusal {
  const message = "This is not an Excel workbook, or it is damaged. Save it again as .xlsx or CSV.";
  return invalid("file", message, "unsupported_file");
}

/** An archive's XML files by path. None is inflated beyond its declared size, and those are summed first. */
export function unzipXml(bytes: Buffer): Promise<Unzipped> {
  return new Promise((resolve, reject) => {
    let totalBytes = 0;
    const filter = (entry: { name: string; originalSize: number }): boolean => {
      if (!/\.(xml|rels)$/.test(entry.name)) return false;
      totalBytes += entry.originalSize;
      if (totalBytes > MAX_UNZIPPED_BYTES) reject(tooLarge(MAX_UNZIPPED_BYTES, "MB once unzipped"));
      return totalBytes <= MAX_UNZIPPED_BYTES;
    };
    try {
      unzip(bytes, { filter }, (error, files) => (error ? reject(damagedWorkbook()) : resolve(files)));
    } catch {
      reject(damagedWorkbook());
    }
  });
}

function* textChunks(bytes: Uint8Array): Generator<string> {
  const decoder = new TextDecoder();
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    yield decoder.decode(bytes.subarray(start, start + CHUNK_BYTES), { stream: true });
  }
}

const localName = (tag: string): string => tag.slice(tag.indexOf(":") + 1);

/** saxen's own decoding cuts a numbered character above U+FFFF, such as an emoji, to 16 bits. */
function decodeEntities(text: string, decode: Decode): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|\w+);/gi, (entity, code?: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : decode(entity),
  );
}

/** Walks an XML file in slices. A missing file is an empty one. */
export async function walkXml(bytes: Uint8Array | undefined, visitor: XmlVisitor): Promise<void> {
  if (!bytes) return;
  const parser = new saxen.Parser();
  parser.on("openTag", (tag, readAttributes, decode) => {
    const attributes = readAttributes();
    for (const name in attributes) attributes[name] = decodeEntities(attributes[name] ?? "", decode);
    visitor.open(localName(tag), attributes);
  });
  parser.on("closeTag", (tag) => visitor.close?.(localName(tag)));
  parser.on("text", (text, decode) => visitor.text?.(decodeEntities(text, decode)));
  parser.on("cdata", (text) => visitor.text?.(text));
  parser.on("error", () => {
    throw damagedWorkbook();
  });
  await inSlices(textChunks(bytes), (chunk) => parser.write(chunk));
  parser.end();
}
