import type { QuantityDiscount, RequiredField } from "../../../shop/catalog/product-draft.js";
import { formatPercent } from "../../../shop/money.js";
import { invalid } from "../../../shop/refusal.js";
import { readPercent } from "../../../shop/settings/types.js";

const FIELD_LINE = /^([^:：]+?)\s*(?:\[(\w+)\])?\s*(?:[:：]\s*(.*))?$/;
const DIGITS_RULE = /^(?:(\d{1,3})(?:\s*[-–]\s*(\d{1,3}))?\s*)?(?:digits?|цифр[аы]?|位?数字)$/i;
const DIGITS_PATTERN = /^\\d(?:\+|\{(\d+)(?:,(\d+))?\})$/;

const linesOf = (typed: string): string[] =>
  typed
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

export const listOf = (typed: string): string[] => linesOf(typed.replace(/[,，、]/g, "\n"));

/** A label in another alphabet gives no name, so its place in the list does. */
function nameFor(label: string, index: number): string {
  const name =
    label
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join("_") ?? "";
  return /^[a-z]\w{0,39}$/.test(name) && /^[ -~]+$/.test(label) ? name : `field_${index + 1}`;
}

function readRule(rule: string): Pick<RequiredField, "pattern" | "options"> {
  if (!rule) return {};
  const [isDigits, least, most] = DIGITS_RULE.exec(rule) ?? [];
  if (isDigits) return { pattern: least ? `\\d{${most ? `${least},${most}` : least}}` : "\\d+" };
  return /^\/.+\/$/.test(rule) ? { pattern: rule.slice(1, -1) } : { options: listOf(rule) };
}

function writeRule({ pattern, options }: RequiredField): string {
  if (options?.length) return `: ${options.join(", ")}`;
  if (!pattern) return "";
  const [isDigits, least, most] = DIGITS_PATTERN.exec(pattern) ?? [];
  return isDigits
    ? `: ${[least, most].filter(Boolean).join("-")}${least ? " " : ""}digits`
    : `: /${pattern}/`;
}

/** A field a line: `Nickname`, `Player ID: 6-12 digits`, `Server: Europe, Asia`, `Promo [code]: /[A-Z]+/`. */
export function readRequiredFields(typed: string): RequiredField[] {
  return linesOf(typed).map((line, index) => {
    const [, label, name, rule = ""] = FIELD_LINE.exec(line) ?? [];
    if (!label) throw invalid(`row ${index + 1}`, "Begin the line with the field's label.", "bad_line");
    return { name: name ?? nameFor(label, index), label, ...readRule(rule) };
  });
}

export function writeRequiredFields(fields: RequiredField[]): string {
  return fields
    .map((field, index) => {
      const name = field.name === nameFor(field.label, index) ? "" : ` [${field.name}]`;
      return `${field.label}${name}${writeRule(field)}`;
    })
    .join("\n");
}

/** A step a line: `10 5%` takes 5 % off from ten units. */
export function readDiscounts(typed: string): QuantityDiscount[] {
  return linesOf(typed).map((line, index) => {
    const field = `row ${index + 1}`;
    const [, quantity, percent] = /^(\d{1,9})\+?[\s:=–-]+(.+)$/.exec(line) ?? [];
    if (!percent) throw invalid(field, "Write a quantity and a percentage, such as 10 5%.", "bad_line");
    return { minQuantity: Number(quantity), bps: readPercent(percent, field) };
  });
}

export const writeDiscounts = (steps: QuantityDiscount[]): string =>
  steps.map((step) => `${step.minQuantity} ${formatPercent(step.bps)}%`).join("\n");
