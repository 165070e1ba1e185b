import { type Cell, numberCell, textOf } from "./table.js";
import { walkXml } from "./zipped-xml.js";

const DAY_MS = 86_400_000;
/** Workbooks count days from one of two dates. */
export const EPOCH_1900_MS = Date.UTC(1899, 11, 30);
export const EPOCH_1904_MS = Date.UTC(1904, 0, 1);
const LAST_DAY = 2_958_465;

/** Formats that a workbook names by number alone, reduced to what matters here. */
function builtInFormat(id: number): string {
  if (id === 9 || id === 10) return "0%";
  const isDate =
    (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
  return isDate ? "yyyy-mm-dd" : "";
}

/** The format for positive numbers, without colours, padding and locale tags. */
function simplify(format: string): string {
  const [positive = ""] = format.split(";");
  return positive.replace(/\[\$([^\]-]*)[^\]]*\]/g, '"$1"').replace(/\[[^\]]*\]|[_*]./g, "");
}

/** The number format of each cell style, by the style's index. */
export async function readNumberFormats(styles: Uint8Array | undefined): Promise<string[]> {
  const custom = new Map<string | undefined, string>();
  const formats: string[] = [];
  let isInCellStyles = false;
  await walkXml(styles, {
    open(tag, { numFmtId, formatCode = "" }) {
      if (tag === "numFmt") custom.set(numFmtId, simplify(formatCode));
      if (tag === "cellXfs") isInCellStyles = true;
      if (tag === "xf" && isInCellStyles)
        formats.push(custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
    },
    close(tag) {
      if (tag === "cellXfs") isInCellStyles = false;
    },
  });
  return formats;
}

export function dateCell(isoTime: string): Cell {
  return { type: "date", text: isoTime.slice(0, 19).replace("T00:00:00", "").replace("T", " ") };
}

/** Lays digits into a mask such as `0000-0000`, from the right. */
function fillMask(mask: string, digits: string): string {
  const left = [...digits];
  const filled = [...mask].reverse().map((place) => (place === "0" ? (left.pop() ?? "0") : place));
  return left.join("") + filled.reverse().join("");
}

/**
 * A stored number with the meaning that its format gives it: 123 may be the key `000123`, 0.05 may be
 * `5%`, and 10 may be ten euros or a day in January 1900.
 */
export function formattedCell(value: number, format: string, epochMs: number): Cell {
  const cell = numberCell(value);
  if (!format) return cell;
  const symbols = format.replace(/"[^"]*"|\\.|general/gi, "");
  if (/[ymdhs]/i.test(symbols) && value >= 0 && value <= LAST_DAY) {
    return dateCell(new Date(epochMs + Math.round((value * DAY_MS) / 1000) * 1000).toISOString());
  }
  if (symbols.includes("%")) return { type: "number", text: `${textOf(numberCell(value * 100))}%` };
  const mask = format.replace(/["\\]/g, "");
  if (/^0[0 -]*0$/.test(mask) && /^\d+$/.test(textOf(cell))) return fillMask(mask, textOf(cell));
  const currency = /[^\P{Sc}$]|руб|р\.|грн|元|EUR|RUB|CNY|GBP|UAH/u.exec(mask)?.[0];
  return currency ? { type: "number", text: `${textOf(cell)} ${currency}` } : cell;
}
