import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import { invalid, type Refusal } from "./refusal.js";

// Code page tables are large and most files are UTF-8, so these libraries load on first need.
const require = createRequire(import.meta.url);
const iconv = (): typeof import("iconv-lite") => require("iconv-lite");
const chardet = (): typeof import("chardet") => require("chardet");

const SAMPLE_BYTES = 8192;
/** The share of the non-ASCII text that must read as real words. */
const MIN_PLAUSIBILITY = 0.7;
const MIN_LEAD = 0.15;
/** Letter statistics say nothing about less non-ASCII text than this. */
const MIN_BYTES_FOR_STATISTICS = 40;

const BYTE_ORDER_MARKS = { efbbbf: "utf-8", fffe: "utf-16le", feff: "utf-16be" };
// biome-ignore lint/suspicious/noControlCharactersInRegex: these mark a file that is not text
const BINARY = /[\x00-\x08\x0e-\x19]/;
const NOT_ASCII = /\P{ASCII}/gu;

const SIGNS = /(?<!\P{ASCII})[\u00a0€£¥°–—‘’“”„…«»©®™·•×№§¡¿²³½]{1,2}(?!\P{ASCII})/gu;
const CYRILLIC_WORD = /^(?:[А-ЯЁІЇЄҐ]?[а-яёіїєґ]+|[А-ЯЁІЇЄҐ]+)$/;
const WORD_OR_SIGN = /\p{L}+|\P{ASCII}/gu;

const countNotAscii = (text: string): number => text.match(NOT_ASCII)?.length ?? 0;

/** The share of non-ASCII characters that are in a likely word, or are punctuation. */
function shareInWords(text: string, isLikely: (word: string) => boolean): number {
  const rest = text.replace(/[\u00a0€–—‘’“”„…№™•]|«(?=\p{L}{3})|(?<=\p{L}{3})»/gu, " ").replace(SIGNS, " ");
  const unlikely = (rest.match(WORD_OR_SIGN) ?? []).filter((word) => !isLikely(word));
  return 1 - countNotAscii(unlikely.join("")) / Math.max(1, countNotAscii(text));
}

function isCyrillicWord(word: string): boolean {
  return CYRILLIC_WORD.test(word) && (/[аеёиоуыэюяіїє]/i.test(word) || /^(?:.|[а-я]{2,3})$/.test(word));
}

function isLatinWord(word: string): boolean {
  if (/^[àéèÀÉ]$/.test(word)) return true;
  const isCasedNaturally = !/\p{Ll}[À-Þ]|[ß-ÿ]\p{Lu}/u.test(word);
  return (
    /^[a-zÀ-ÿœšž]+$/i.test(word) && /[a-z]/i.test(word) && !/\P{ASCII}{3}/u.test(word) && isCasedNaturally
  );
}

/** GBK keeps its punctuation and everyday characters in rows A1 to D7; misread text lands elsewhere. */
function shareOfEverydayChinese(bytes: Buffer): number {
  const text = bytes.toString("latin1").replace(/(?<=[A-Za-z])[\x81-\xfe]{2}(?=[A-Za-z])/g, "\xff\xff");
  const pairs = text.match(/[\x81-\xff][\s\S]/g) ?? [];
  // Korean shares rows B0 to C8 but never goes beyond them, and it has spaces between words.
  const isKorean =
    pairs.length >= 4 && pairs.every((pair) => pair < "\xc9") && /[\xa1-\xfe] [\xb0-\xc8]/.test(text);
  if (isKorean) return 0;
  const everyday = pairs.filter((pair) => /[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/.test(pair));
  return everyday.length / Math.max(1, pairs.length);
}

const CODE_PAGES = [
  { name: "windows-1251", plausibility: (text: string) => shareInWords(text, isCyrillicWord) },
  { name: "windows-1252", plausibility: (text: string) => shareInWords(text, isLatinWord) },
  { name: "GB18030", plausibility: (_: string, bytes: Buffer) => shareOfEverydayChinese(bytes) },
];

function unreadable(cause: string, reason: string): Refusal {
  const fix = "Save it as UTF-8, or name its encoding (such as windows-1251, windows-1252 or gbk).";
  return invalid("file", `${cause} ${fix}`, reason);
}

/** Whole lines from the first one that is not ASCII, since only those tell code pages apart. */
function sampleOf(bytes: Buffer): Buffer {
  const start = Math.max(0, bytes.toString("latin1").search(/[\x80-\xff]/) - 20);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  if (sample.length < SAMPLE_BYTES) return sample;
  return sample.subarray(0, sample.findLastIndex((byte) => byte < 0x30) + 1 || SAMPLE_BYTES);
}

function detectCodePage(bytes: Buffer): string {
  const sample = sampleOf(bytes);
  const readings = CODE_PAGES.map(({ name, plausibility }) => {
    const text = iconv().decode(sample, name);
    return { name, text, score: text.includes("\ufffd") ? 0 : plausibility(text, sample) };
  }).sort((a, b) => b.score - a.score);
  const least = Math.max(MIN_PLAUSIBILITY, (readings[0]?.score ?? 0) - MIN_LEAD);
  const likely = readings.filter((reading) => reading.score >= least);
  const [best] = likely;
  if (best && likely.every((reading) => reading.text === best.text)) return best.name;

  if (countNotAscii(sample.toString("latin1")) >= MIN_BYTES_FOR_STATISTICS) {
    const detected = chardet().detect(sample);
    const agreed = likely.find((reading) => reading.name === detected);
    if (agreed) return agreed.name;
  }
  throw unreadable("The file is not UTF-8, and its encoding cannot be told for sure.", "ambiguous_encoding");
}

/** How much a UTF-16 unit looks like text: Latin and Cyrillic a little, a line feed a lot. */
const unitWeight = (unit: number): number => (unit === 0x0a ? 5 : Number(unit < 0x100 || unit >> 8 === 4));

function detectUtf16(bytes: Buffer): string | undefined {
  if (bytes.length % 2) return undefined;
  const length = Math.min(bytes.length, SAMPLE_BYTES);
  let lean = 0;
  for (let at = 0; at < length; at += 2) {
    lean += unitWeight(bytes.readUInt16LE(at)) - unitWeight(bytes.readUInt16BE(at));
  }
  if (Math.abs(lean) <= length / 20) return undefined;
  return lean > 0 ? "utf-16le" : "utf-16be";
}

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 3);
  return Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1];
}

const notText = (): Refusal =>
  invalid("file", "This is not a text file. Save it as UTF-8 text or CSV.", "binary_file");

function detectEncoding(bytes: Buffer): string {
  const utf16 = detectUtf16(bytes);
  if (utf16) return utf16;
  if (BINARY.test(bytes.toString("latin1", 0, SAMPLE_BYTES))) throw notText();
  return isUtf8(bytes) ? "utf-8" : detectCodePage(bytes);
}

/** Undefined when some bytes mean nothing in this encoding. */
function decodeAs(bytes: Buffer, encoding: string): string | undefined {
  if (/^utf-?8$/i.test(encoding)) return isUtf8(bytes) ? bytes.toString().replace(/^\ufeff/, "") : undefined;
  if (/^utf-16[lb]e$/i.test(encoding)) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      return undefined;
    }
  }
  if (!iconv().encodingExists(encoding))
    throw unreadable(`"${encoding}" is not an encoding.`, "bad_encoding");
  const text = iconv().decode(bytes, encoding);
  return text.includes("\ufffd") ? undefined : text;
}

/**
 * A file's text, without its byte-order mark. A mark outranks `encoding`; with neither, the encoding
 * is detected, and a file that reads well in several ways, or in none, is refused.
 */
export function decodeText(bytes: Buffer, encoding?: string): string {
  const name = markedEncoding(bytes) ?? (encoding?.trim() || detectEncoding(bytes));
  const text = decodeAs(bytes, name);
  if (text === undefined) throw unreadable(`The file is not valid ${name} text.`, "bad_encoding");
  if (text.includes("\0")) throw notText();
  return text;
}
