import { formatMoney, MAX_AMOUNT, type Micros, parseMoney } from "./money.js";
import { invalid } from "./refusal.js";

/** What the rest of a file says about its decimal mark. `unsure`: there are hints of a comma, or of both. */
export type DecimalMark = "point" | "comma" | "unsure";

const MAX_TYPED_LENGTH = 64;
const DOLLARS = /^(?:us ?\$|\$|usd[tc]?|dollars?|долл(?:ар(?:а|ов)?)?\.?|美元|u)$/;
const COINS = /^(?:trx|ton)$/;
const OTHER_CURRENCY = /[^\P{Sc}$]|^(?:eur|rub|cny|rmb|gbp|uah|руб|р\.?$|грн|元)/u;
const PARTS = /^([+-]?) ?([^\d.,+-]*?) ?([+-]?)([.,]?\d(?:[\d.,' ]*\d)?)\.? ?(\D*)$/;
/** `1,000` and `1.000` are a thousand in some countries and one in others. */
const THOUSAND_OR_ONE = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** Full-width forms, odd spaces and dashes as their ASCII twins. Superscripts and fractions stay unreadable. */
function plain(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (character) => character.normalize("NFKC"))
    .replace(/[\u200b-\u200f\u202a-\u202e]/g, "")
    .replace(/[−–]/g, "-")
    .replaceAll("。", ".")
    .replaceAll("’", "'")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();
}

function split(text: string): { sign: string; digits: string; units: string[] } | undefined {
  const match = text.length <= MAX_TYPED_LENGTH ? PARTS.exec(plain(text)) : null;
  if (!match) return undefined;
  const [, outerSign = "", before = "", innerSign = "", digits = "", after = ""] = match;
  if (outerSign && innerSign) return undefined;
  return { sign: outerSign + innerSign === "-" ? "-" : "", digits, units: [before, after].filter(Boolean) };
}

/** Plain decimal text, if the digits are well formed with this decimal mark. */
function withMark(digits: string, mark: "." | ","): string | undefined {
  const [whole = "", fraction, extra] = digits.split(mark);
  const isWhole = /^\d*$/.test(whole) || /^[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*$/.test(whole);
  if (!isWhole || extra !== undefined || !/^\d+$/.test(fraction ?? "0")) return undefined;
  return `${whole.replace(/\D/g, "") || "0"}.${fraction ?? "0"}`;
}

/** The decimal mark that this text proves, if it can be read in one way only. */
export function provenDecimalMark(text: string): "point" | "comma" | undefined {
  const digits = split(text)?.digits ?? "";
  const [point, comma] = [withMark(digits, "."), withMark(digits, ",")];
  if (point && !comma) return "point";
  return comma && !point ? "comma" : undefined;
}

function toDecimal(digits: string, mark: DecimalMark, field: string): string | undefined {
  if (!THOUSAND_OR_ONE.test(digits)) return withMark(digits, ".") ?? withMark(digits, ",");
  // Even among decimal commas, `5,000` is as likely to be a slip for five thousand.
  const isDecimal = digits.includes(".") ? mark === "point" : mark === "comma" && !digits.endsWith("000");
  if (isDecimal) return digits.replace(",", ".");
  const small = digits
    .replace(",", ".")
    .replace(/\.?0+$/, "")
    .replace(/\.\d{3}$/, "$&0");
  const choices = `${digits.replace(/\D/, "")} or ${small}`;
  throw invalid(field, `"${digits}" can be read in two ways. Write ${choices}.`, "ambiguous_amount");
}

function read(text: string, field: string, mark: DecimalMark, isUnit: (unit: string) => boolean): Micros {
  const parts = split(text);
  const bad = (cause: string) => invalid(field, `"${text.trim().slice(0, 40)}" ${cause}`, "bad_amount");
  if (parts?.units.some((unit) => !isUnit(unit) && (OTHER_CURRENCY.test(unit) || COINS.test(unit)))) {
    throw bad("is in another currency. Give the amount in US dollars.");
  }
  const decimal = parts?.units.every(isUnit) ? toDecimal(parts.digits, mark, field) : undefined;
  if (!parts || !decimal) throw bad("is not an amount. Write a number such as 10 or 10.50.");
  const amount = parseMoney(parts.sign + decimal);
  if (amount !== undefined) return amount;
  throw bad(`must have at most six decimals and be no more than ${formatMoney(MAX_AMOUNT)}.`);
}

/** An amount as a person types it. A coin's name (`10 trx`) is dropped: the caller knows the asset. */
export function readAmount(text: string, field = "amount"): Micros {
  return read(text, field, "point", (unit) => DOLLARS.test(unit) || COINS.test(unit));
}

/** An amount in a file, which can only be dollars. */
export function readDollars(text: string, field: string, mark: DecimalMark): Micros {
  return read(text, field, mark, (unit) => DOLLARS.test(unit));
}
