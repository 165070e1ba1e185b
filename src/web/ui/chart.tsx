import type { VNode } from "preact";
import { dollars } from "../../shop/money.js";
import type { SalesReport } from "../../shop/reports/sales.js";
import { Card, Fold } from "./blocks.js";
import { usd, usdToTheCent } from "./format.js";
import { Table } from "./table.js";

type ReportDay = SalesReport["days"][number];

interface Series {
  label: string;
  figure: "revenue" | "profit" | "topups";
}

const HEIGHT = 168;
const GRID_STEPS = 4;
const DATE_LABELS = 4;

/** The smallest of 1, 2, 2.5 or 5 times a power of ten that covers the span in a few steps. */
function gridStep(spanMicros: number): number {
  const least = Math.max(spanMicros / GRID_STEPS, dollars(1));
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 2.5, 5].find((factor) => factor * power >= least) ?? 10);
}

const axisText = (amountMicros: number): string =>
  (amountMicros / dollars(1)).toLocaleString("en", {
    style: "currency",
    currency: "USD",
    notation: "compact",
    minimumFractionDigits: 0,
    maximumFractionDigits: 2,
  });

const dateText = (date: string): string =>
  new Date(date).toLocaleDateString("en", { month: "short", day: "numeric", timeZone: "UTC" });

/** A bar for each day; a second series is drawn over the first. Widths are percentages, so text keeps its size. */
function Bars({ days, series }: { days: ReportDay[]; series: Series[] }): VNode {
  const amounts = days.flatMap((day) => series.map(({ figure }) => day[figure]));
  const [lowest, highest] = [Math.min(0, ...amounts), Math.max(1, ...amounts)];
  const step = gridStep(highest - lowest);
  const [bottom, top] = [Math.floor(lowest / step), Math.ceil(highest / step)];
  const y = (amount: number): number => Math.round((HEIGHT * (top - amount / step)) / (top - bottom));
  const across = (slots: number): string => `${((100 * slots) / days.length).toFixed(2)}%`;
  const lines = Array.from({ length: top - bottom + 1 }, (_, index) => (bottom + index) * step);
  const labelEvery = Math.ceil(days.length / DATE_LABELS);
  return (
    <svg
      class="chart"
      height={HEIGHT}
      role="img"
      aria-label={`${series.map(({ label }) => label).join(" and ")} by day. The figures follow as a table.`}
    >
      {lines.map((amount) => (
        <g key={amount}>
          <line x2="100%" y1={y(amount)} y2={y(amount)} />
          <text x={-8} y={y(amount) + 4} text-anchor="end">
            {axisText(amount)}
          </text>
        </g>
      ))}
      {days.map((day, index) => (
        <g key={day.date} class="day">
          <title>{`${dateText(day.date)}: ${series.map(({ label, figure }) => `${label} ${usdToTheCent(day[figure])}`).join(", ")}`}</title>
          {series.map(({ figure }) => (
            <rect
              key={figure}
              class={figure}
              rx={2}
              x={across(index + 0.15)}
              width={across(0.7)}
              y={y(Math.max(0, day[figure]))}
              height={Math.abs(y(day[figure]) - y(0))}
            />
          ))}
          {(days.length - 2 - index) % labelEvery === 0 && (
            <text x={across(index + 0.5)} y={HEIGHT + 20} text-anchor="middle">
              {dateText(day.date)}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}

export function Chart({
  title,
  days,
  series,
}: {
  title: string;
  days: ReportDay[];
  series: Series[];
}): VNode {
  const legend = (
    <ul class="legend">
      {series.map(({ label, figure }) => (
        <li key={figure} class={figure}>
          {label}
        </li>
      ))}
    </ul>
  );
  return (
    <Card title={title} tools={series.length > 1 && legend}>
      <Bars days={days} series={series} />
      <Fold label="Show the figures">
        <Table
          of={days.toReversed()}
          empty="No days."
          columns={[
            { label: "Day", cell: (day) => day.date },
            ...series.map(({ label, figure }) => ({
              label,
              end: true,
              cell: (day: ReportDay) => usd(day[figure]),
            })),
          ]}
        />
      </Fold>
    </Card>
  );
}
