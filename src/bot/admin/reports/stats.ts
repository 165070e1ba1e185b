import { type Day, lastDays, type Period } from "../../../shop/reports/calendar.js";
import { type SalesReport, salesReport } from "../../../shop/reports/sales.js";
import { liabilities } from "../../../shop/reports/standing.js";
import type { Viewer } from "../../context.js";
import { ADMIN } from "../../routes.js";
import { backRow } from "../../screens/buttons.js";
import { onCommand, onTap } from "../../screens/handlers.js";
import { usd } from "../../text/format.js";
import { bold, clip, lines, paragraphs, type Rich } from "../../text/rich.js";
import { type Handlers, onlyFor } from "../access.js";
import { dotted, fact } from "../layout.js";
import { STATS } from "../routes.js";

const PERIODS: Period[] = ["day", "week", "month"];
/** Few and short, so that it all fits under the chart as one caption. */
const BEST_SELLERS = 5;
const NAME_LENGTH = 32;

export function stats(handlers: Handlers): void {
  const managers = onlyFor(handlers, "stats");
  onCommand(managers, "stats", (_ctx, rest) => STATS.to(rest.toLowerCase()));

  onTap(managers, STATS, async (ctx, wanted) => {
    const { shop, t } = ctx;
    const period = PERIODS.find((one) => one === wanted) ?? "day";
    const daysOf = (span: Period): Day[] => lastDays(span, shop.clock.now(), ctx.settings["shop.time_zone"]);
    const report = await salesReport(shop, daysOf(period));
    // One bar says nothing, so today is drawn among the days before it.
    const charted = period === "day" ? await salesReport(shop, daysOf("week")) : report;
    const { drawSalesChart } = await import("./chart.js");
    return {
      text: paragraphs(
        bold(t(`admin-period-${period}`)),
        await figuresText(ctx, report),
        t("admin-chart-legend"),
      ),
      photo: { name: "sales.png", bytes: await drawSalesChart(charted.days) },
      buttons: [
        PERIODS.filter((one) => one !== period).map((one) => STATS.button(t(`admin-period-${one}`), one)),
        backRow(ctx, ADMIN),
      ],
    };
  });
}

export async function figuresText(viewer: Viewer, { days, total, bestSellers }: SalesReport): Promise<Rich> {
  const owed = await liabilities(viewer.shop);
  const dates = [...new Set([days[0]?.date, days.at(-1)?.date])].join(" – ");
  const best = bestSellers
    .slice(0, BEST_SELLERS)
    .map(({ name, units, revenue }, place) =>
      dotted(`${place + 1}. ${clip(name, NAME_LENGTH)}`, `×${units}`, usd(revenue)),
    );
  return paragraphs(
    lines(
      dotted(dates, viewer.settings["shop.time_zone"]),
      fact(viewer, "revenue", bold(usd(total.revenue))),
      fact(viewer, "profit", bold(usd(total.profit))),
      fact(viewer, "orders", String(total.orders)),
      fact(viewer, "refunded", usd(total.refunded)),
      fact(viewer, "topups", usd(total.topups)),
    ),
    best.length > 0 && lines(bold(viewer.t("admin-best-sellers")), ...best),
    lines(
      fact(viewer, "accounts", String(owed.accounts)),
      fact(viewer, "wallets", usd(owed.owedToCustomers)),
      fact(viewer, "debts", usd(owed.owedByCustomers)),
    ),
  );
}
