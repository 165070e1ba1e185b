import { invalid, type Refusal } from "../../refusal.js";

/** An array, bare or as the one property of an object such as `{"products": […]}`. */
const OPENING = /^\s*(\{\s*"[^"]*"\s*:\s*)?\[/;
const LIKELY_ARRAY = /^\s*(?:\{\s*"[^"]*"\s*:\s*)?\[\s*(?:["{]|\d+\s*,|\d*\s*\]\s*$)/;
/** Lines that each hold their own JSON, such as exported cookies, are a list of lines. */
const JSON_ON_EACH_LINE = /^\s*[[{][^\r\n]*[\]}][ \t]*[\r\n]\s*[[{]/;

export const looksLikeJson = (text: string): boolean =>
  LIKELY_ARRAY.test(text) && !JSON_ON_EACH_LINE.test(text);

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

// The parser's own message is left out because it quotes the text, which may be a key.
function broken(row: number): Refusal {
  return invalid(
    `row ${row}`,
    "The JSON is broken at this entry. Check its quotes, commas and brackets.",
    "bad_json",
  );
}

function parseEntry(source: string, row: number): unknown {
  try {
    return JSON.parse(source);
  } catch {
    throw broken(row);
  }
}

/** An array's entries, numbered from 1 and parsed one at a time so that the caller can pause between them. */
export function* jsonEntries(text: string): Generator<{ row: number; value: unknown }> {
  const notOneArray = () => invalid("file", "The JSON must be one array: [ … ].", "bad_json");
  const opening = OPENING.exec(text);
  if (!opening) throw notOneArray();
  const marks = /\\.|["[\]{},]/g;
  let start = opening[0].length;
  let [row, depth, isInString] = [1, 0, false];
  marks.lastIndex = start;
  for (const { 0: mark, index } of text.matchAll(marks)) {
    if (mark === '"') isInString = !isInString;
    if (isInString) continue;
    if (depth === 0 && (mark === "," || mark === "]")) {
      const source = text.slice(start, index);
      if (mark === "," || source.trim()) yield { row, value: parseEntry(source, row) };
      start = index + 1;
      row += 1;
      if (mark === ",") continue;
      if (text.slice(start).trim() !== (opening[1] ? "}" : "")) throw notOneArray();
      return;
    }
    if (mark === "[" || mark === "{") depth += 1;
    if (mark === "]" || mark === "}") depth -= 1;
  }
  throw broken(row);
}
