import type { Command } from "commander";
import { requireWhole } from "../shop/checks.js";
import type { Micros } from "../shop/money.js";
import type { PageRequest } from "../shop/page.js";
import { invalid } from "../shop/refusal.js";
import { readAmount } from "../shop/typed-amount.js";

const DEFAULT_PAGE_SIZE = 50;
const MAX_PAGE_SIZE = 10_000;
const MAX_PORT = 65_535;

/** The shop checks the range. */
export const whole =
  (field: string) =>
  (text: string): number => {
    if (/^\d{1,16}$/.test(text.trim())) return Number(text);
    throw invalid(field, "Must be a whole number.");
  };

export const port =
  (field: string) =>
  (text: string): number =>
    requireWhole(field, whole(field)(text), 0, MAX_PORT);

export const amount =
  (field: string) =>
  (text: string): Micros =>
    readAmount(text, field);

/** For an option that may be repeated, or hold a list with commas. */
export const collect = (text: string, earlier: string[] = []): string[] => [...earlier, ...text.split(",")];

/** The word `none` clears a value. Commander turns a parser's null into "", so this is for use in an action. */
export function orNone<T>(text: string | undefined, read: (text: string) => T): T | null | undefined {
  if (text === undefined) return undefined;
  return text.trim().toLowerCase() === "none" ? null : read(text);
}

export interface PageOptions {
  limit: number;
  cursor?: string;
}

export const paged = (command: Command): Command =>
  command
    .option("--limit <N>", "how many to list", whole("--limit"), DEFAULT_PAGE_SIZE)
    .option("--cursor <C>", "continue an earlier list");

export const pageOf = ({ limit, cursor }: PageOptions): PageRequest => ({
  limit: requireWhole("--limit", limit, 1, MAX_PAGE_SIZE),
  after: cursor,
});
