import { DateTime } from "luxon";
import { invalid } from "../refusal.js";

const MAX_REPORT_DAYS = 366;

/** One day of the shop's time zone, from its first millisecond to the next day's. */
export interface Day {
  /** YYYY-MM-DD. */
  date: string;
  from: number;
  to: number;
}

export type Period = "day" | "week" | "month";
const DAYS_IN: Record<Period, number> = { day: 1, week: 7, month: 30 };

const at = (timeMs: number, zone: string): DateTime => DateTime.fromMillis(timeMs, { zone });

export function dayAt(timeMs: number, zone: string): Day {
  const start = at(timeMs, zone).startOf("day");
  return {
    date: start.toFormat("yyyy-MM-dd"),
    from: start.toMillis(),
    to: start.plus({ days: 1 }).startOf("day").toMillis(),
  };
}

/** The days that a span touches. */
export function daysBetween(from: number, to: number, zone: string): Day[] {
  const days: Day[] = [];
  for (let day = dayAt(from, zone); day.from < to; day = dayAt(day.to, zone)) {
    if (days.push(day) > MAX_REPORT_DAYS)
      throw invalid("from", `A report covers at most ${MAX_REPORT_DAYS} days.`);
  }
  return days;
}

/** Today, or the last 7 or 30 days up to today. */
export function lastDays(period: Period, now: number, zone: string): Day[] {
  return daysBetween(
    at(now, zone)
      .minus({ days: DAYS_IN[period] - 1 })
      .toMillis(),
    now + 1,
    zone,
  );
}

/** Reads `2026-12-31` or `31.12.2026` as that day in the shop's time zone. */
export function readDay(typed: string, zone: string, field: string): Day {
  const day = ["yyyy-MM-dd", "d.M.yyyy"]
    .map((format) => DateTime.fromFormat(typed.trim(), format, { zone }))
    .find((one) => one.isValid);
  if (!day) throw invalid(field, "Must be a date such as 2026-12-31.", "bad_date");
  return dayAt(day.toMillis(), zone);
}

/** `2026-12-31 23:59`, which reads the same in every language. */
export const formatTime = (timeMs: number, zone: string): string =>
  at(timeMs, zone).toFormat("yyyy-MM-dd HH:mm");

/** `UTC`, `UTC+8`, `UTC-3:30`: how far the zone is from UTC at that time. */
export function formatOffset(timeMs: number, zone: string): string {
  const time = at(timeMs, zone);
  return time.offset === 0 ? "UTC" : `UTC${time.toFormat("Z")}`;
}
