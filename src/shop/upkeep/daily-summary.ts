import { DAY_MS } from "../clock.js";
import { dayAt, daysBetween } from "../reports/calendar.js";
import { type Shop, transact } from "../shop.js";
import { notifyStaff } from "../work/notices.js";
import { type Chore, hasHourCome } from "./chore.js";
import { readMark, setMark } from "./marks.js";

const HOUR = 8;
/** A shop that was off for longer sends only the latest days. */
const CATCH_UP_MS = 3 * DAY_MS;

/** One notice for each day that has ended since the last run, so none on the shop's first day. */
export const dailySummary = (shop: Shop): Chore => ({
  name: "daily summary",
  isDue: () => hasHourCome(shop, "summary_at", HOUR),
  run: () =>
    transact(shop, async (tx) => {
      const zone = tx.settings["shop.time_zone"];
      const since = Math.max((await readMark(tx, "summary_at")) ?? tx.now, tx.now - CATCH_UP_MS);
      await setMark(tx, "summary_at", tx.now);
      if (!tx.settings["shop.daily_summary"]) return;
      for (const day of daysBetween(since, dayAt(tx.now, zone).from, zone))
        await notifyStaff(tx, "stats", { type: "summary.daily", day: day.date });
    }),
});
