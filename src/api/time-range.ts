import { z } from "zod";
import type { TimeRange } from "../shop/page.js";
import { readDay } from "../shop/reports/calendar.js";
import type { Settings } from "../shop/settings/definitions.js";

const HINT = "Must be a date such as 2026-12-31, or a time such as 2026-12-31T23:59:00Z.";
const MAX_LENGTH = 40;

const dateOrTime = z.union([z.iso.date(), z.iso.datetime({ offset: true })]);

/** A `+` that was not escaped arrives as a space. A time with no offset is in UTC. */
const withOffset = (typed: string): string =>
  typed.replace(/(T[\d:.]+) (?=\d)/, "$1+").replace(/T[\d:.]+$/, "$&Z");

export const moment = z
  .string(HINT)
  .max(MAX_LENGTH, HINT)
  .transform(withOffset)
  .refine((text) => dateOrTime.safeParse(text).success, HINT)
  .meta({ examples: ["2026-12-31T23:59:00Z"] });

export const rangeQuery = z.object({
  from: moment
    .optional()
    .describe("From this time on, or from the start of this date in the shop's time zone."),
  to: moment.optional().describe("Before this time, or up to the end of this date."),
});

export function timeOf(
  text: string | undefined,
  edge: "from" | "to",
  settings: Settings,
): number | undefined {
  if (text === undefined) return undefined;
  return text.includes("T") ? Date.parse(text) : readDay(text, settings["shop.time_zone"], edge)[edge];
}

export function rangeOf(call: { query: z.output<typeof rangeQuery>; settings: Settings }): TimeRange {
  const { query, settings } = call;
  return { from: timeOf(query.from, "from", settings), to: timeOf(query.to, "to", settings) };
}
