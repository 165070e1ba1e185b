import { HOUR_MS } from "../clock.js";
import { dayAt } from "../reports/calendar.js";
import { readSettings } from "../settings/read.js";
import type { Shop } from "../shop.js";
import { type Mark, readMark } from "./marks.js";

/** Recurring work. Its last run is in the database, so a restart neither repeats nor skips it. */
export interface Chore {
  name: string;
  isDue(): Promise<boolean>;
  run(abort: AbortSignal): Promise<void>;
}

/** True also for a mark far in the future, which a clock that was once wrong leaves behind. */
export async function hasPassed(shop: Shop, mark: Mark, intervalMs: number): Promise<boolean> {
  const last = await readMark(shop, mark);
  return last === undefined || Math.abs(shop.clock.now() - last) >= intervalMs;
}

/** Whether that hour of the shop's day has come round since the mark. */
export async function hasHourCome(shop: Shop, mark: Mark, hour: number): Promise<boolean> {
  const last = await readMark(shop, mark);
  const zone = (await readSettings(shop))["shop.time_zone"];
  const dateOf = (timeMs: number): string => dayAt(timeMs - hour * HOUR_MS, zone).date;
  return last === undefined || dateOf(last) !== dateOf(shop.clock.now());
}
