declare const brand: unique symbol;

/** A whole number of millionths of a dollar (or of a coin, where a name says so). */
export type Micros = number & { readonly [brand]: "Micros" };

const PLACES = 6;
const PER_UNIT = 1_000_000;
/** Percentages are kept as basis points: 250 is 2.5 %. */
export const FULL_BPS = 10_000;

/** Throws unless the count is an integer that a double holds exactly, so no rounding can hide. */
export function micros(count: number | bigint): Micros {
  const value = Number(count);
  if (!Number.isSafeInteger(value)) throw new RangeError(`${count} is not a whole count of millionths`);
  return (value + 0) as Micros; // Adding zero turns -0 into 0.
}

export const ZERO = micros(0);
export const dollars = (whole: number): Micros => micros(whole * PER_UNIT);
/** The largest price, order, credit or top-up. */
export const MAX_AMOUNT = dollars(100_000_000);

export const add = (a: Micros, b: Micros): Micros => micros(a + b);
export const subtract = (a: Micros, b: Micros): Micros => micros(a - b);
export const negate = (amount: Micros): Micros => micros(-amount);
export const times = (amount: Micros, count: number): Micros => micros(amount * count);
export const least = (a: Micros, b: Micros): Micros => (a < b ? a : b);
export const greatest = (a: Micros, b: Micros): Micros => (a > b ? a : b);

/** `amount × part ÷ whole`, rounded toward zero. */
export function share(amount: Micros, part: number, whole: number): Micros {
  return micros((BigInt(amount) * BigInt(part)) / BigInt(whole));
}

/** `amount × part ÷ whole`, rounded up. */
export function shareUp(amount: Micros, part: number, whole: number): Micros {
  return micros((BigInt(amount) * BigInt(part) + BigInt(whole - 1)) / BigInt(whole));
}

export const percentOf = (amount: Micros, bps: number): Micros => share(amount, bps, FULL_BPS);

/** A chain's smallest units as millionths, rounded down. */
export function fromUnits(units: bigint, decimals: number): Micros {
  return micros((units * BigInt(PER_UNIT)) / 10n ** BigInt(decimals));
}

export function toUnits(amount: Micros, decimals: number): bigint {
  return (BigInt(amount) * 10n ** BigInt(decimals)) / BigInt(PER_UNIT);
}

/** Reads plain decimal text (`3`, `3.50`, `-0.0035`). Undefined for anything else, or beyond `MAX_AMOUNT`. */
export function parseMoney(text: string): Micros | undefined {
  const match = /^(-?)(\d{1,9})(?:\.(\d{1,6})0{0,30})?$/.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = ""] = match;
  const amount = micros(BigInt(`${sign}${whole}${fraction.padEnd(PLACES, "0")}`));
  return Math.abs(amount) <= MAX_AMOUNT ? amount : undefined;
}

/** Decimal text with two to six places. */
export function formatMoney(amount: Micros): string {
  const digits = String(Math.abs(amount)).padStart(PLACES + 1, "0");
  const fraction = digits.slice(-PLACES).replace(/0{1,4}$/, "");
  return `${amount < 0 ? "-" : ""}${digits.slice(0, -PLACES)}.${fraction}`;
}

/** Reads `2.5` as 250 basis points. Undefined when negative or finer than a hundredth of a percent. */
export function parsePercent(text: string): number | undefined {
  const amount = parseMoney(text);
  return amount === undefined || amount < 0 || amount % 10_000 !== 0 ? undefined : amount / 10_000;
}

export const formatPercent = (bps: number): string => String(bps / 100);

export const formatMoneyOrNull = (amount: Micros | null): string | null =>
  amount === null ? null : formatMoney(amount);
