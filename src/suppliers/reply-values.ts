import { MAX_AMOUNT, type Micros, micros } from "../shop/money.js";

const DECIMAL = /^(-?)(\d{1,30})(?:\.(\d{1,60}))?(?:e([+-]?\d{1,2}))?$/i;
const DOLLARS = ["USD", "USDT", "USDC"];

/** Follows a dotted path such as `data.items.0.code`; `$` is the value itself. Null counts as absent. */
export function valueAt(json: unknown, path: string): unknown {
  let value = json;
  for (const name of path === "$" ? [] : path.split(".")) {
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, name)) return undefined;
    value = (value as Record<string, unknown>)[name];
  }
  return value ?? undefined;
}

/** Undefined for anything blank, and for lists and objects. */
export function asText(value: unknown): string | undefined {
  if (typeof value === "boolean") return String(value);
  return typeof value === "string" && value.trim() ? value.trim() : undefined;
}

export function asCount(value: unknown): number | undefined {
  const text = asText(value);
  return text && /^\d{1,15}$/.test(text) ? Number(text) : undefined;
}

/** Rounds to the nearest millionth, which undoes a supplier's own float noise (`1.1000000000000001`). */
export function asAmount(value: unknown): Micros | undefined {
  const match = DECIMAL.exec(asText(value) ?? "");
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const shift = BigInt(6 + Number(exponent) - fraction.length);
  const digits = BigInt(`${whole}${fraction}`);
  const count = shift >= 0n ? digits * 10n ** shift : (digits + 10n ** -shift / 2n) / 10n ** -shift;
  return count > MAX_AMOUNT ? undefined : micros(sign ? -count : count);
}

export function asCost(value: unknown): Micros | undefined {
  const amount = asAmount(value);
  return amount !== undefined && amount >= 0 ? amount : undefined;
}

export function asLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/).flatMap((line) => asText(line) ?? []);
}

export function isDollars(currency: unknown): boolean {
  return DOLLARS.includes(asText(currency)?.toUpperCase() ?? "");
}

export function wrongCurrency(currency: string): string {
  return `The supplier's currency is ${currency}. The shop can only buy in ${DOLLARS.join(", ")}.`;
}

export function asList(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function asFlag(value: unknown): boolean | undefined {
  const text = asText(value)?.toLowerCase() ?? "";
  if (["true", "1", "yes", "active"].includes(text)) return true;
  return ["false", "0", "no", "inactive"].includes(text) ? false : undefined;
}
