import type { PageRequest, TimeRange } from "../../shop/page.js";
import type { Day } from "../../shop/reports/calendar.js";
import { readDay } from "../../shop/reports/calendar.js";
import type { Visit } from "../route.js";

const PAGE_SIZE = 25;
const MAX_SEARCH_LENGTH = 200;

export const pageOf = ({ query }: Visit, limit = PAGE_SIZE): PageRequest => ({
  limit,
  after: query.get("after") || undefined,
});

export const searchOf = ({ query }: Visit): string | undefined =>
  query.get("q")?.trim().slice(0, MAX_SEARCH_LENGTH) || undefined;

export const choiceOf = <Choice extends string>(
  { query }: Visit,
  name: string,
  choices: readonly Choice[],
): Choice | undefined => choices.find((choice) => choice === query.get(name));

/** `from` and `to` are days of the shop's time zone, both included. */
export function rangeOf({ query, settings }: Visit): TimeRange {
  const day = (name: string): Day | undefined => {
    const typed = query.get(name);
    return typed ? readDay(typed, settings["shop.time_zone"], name) : undefined;
  };
  return { from: day("from")?.from, to: day("to")?.to };
}
