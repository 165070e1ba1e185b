import { createRequire } from "node:module";
import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import { encodePNGToStream, make, registerFont } from "pureimage";
import { dollars } from "../../../shop/money.js";
import type { SalesReport } from "../../../shop/reports/sales.js";

const WIDTH = 1000;
const HEIGHT = 560;
const PLOT = { left: 130, right: WIDTH - 40, top: 30, bottom: HEIGHT - 60 };
/** Large, because a phone shows the picture at a third of its size. */
const FONT_PX = 26;
const GRID_LINES = 4;
const MAX_DATE_LABELS = 7;
/** The caption names the colours, so the picture needs no words and no font for each language. */
const SERIES = [
  ["revenue", "#2f7ed8"],
  ["profit", "#3aa655"],
] as const;

const axisLabel = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

/** Round values, a step of 1, 2 or 5 times a power of ten apart, that take in zero and every amount. */
function gridFor(amounts: number[]): number[] {
  const [lowest, highest] = [Math.min(0, ...amounts), Math.max(dollars(1), ...amounts)];
  const roughStep = (highest - lowest) / GRID_LINES;
  const power = 10 ** Math.floor(Math.log10(roughStep));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= roughStep) ?? 10);
  const first = Math.floor(lowest / step);
  return Array.from({ length: Math.ceil(highest / step) - first + 1 }, (_, index) => (first + index) * step);
}

/** Revenue and profit by day, as a PNG. */
export async function drawSalesChart(days: SalesReport["days"]): Promise<Buffer> {
  registerFont(
    createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"),
    "sans",
  ).loadSync();
  const image = make(WIDTH, HEIGHT);
  image.data.fill(0xff);
  const canvas = image.getContext("2d");
  canvas.font = `${FONT_PX}px sans`;
  const fill = (colour: string, x: number, y: number, width: number, height: number): void => {
    canvas.fillStyle = colour;
    canvas.fillRect(Math.round(x), Math.round(y), Math.round(width), Math.ceil(height));
  };
  const label = (text: string, x: number, y: number, align: "center" | "right"): void => {
    canvas.fillStyle = "#333333";
    canvas.textAlign = align;
    canvas.fillText(text, x, y);
  };

  const grid = gridFor(days.flatMap((day) => [day.revenue, day.profit]));
  const [floor, ceiling] = [Math.min(...grid), Math.max(...grid)];
  const yOf = (amount: number): number =>
    PLOT.bottom - ((amount - floor) / (ceiling - floor)) * (PLOT.bottom - PLOT.top);
  for (const amount of grid) {
    fill(amount === 0 ? "#777777" : "#e2e2e2", PLOT.left, yOf(amount), PLOT.right - PLOT.left, 2);
    const text = `${amount < 0 ? "-" : ""}$${axisLabel.format(Math.abs(amount) / dollars(1))}`;
    label(text, PLOT.left - 14, yOf(amount) + FONT_PX / 3, "right");
  }

  const slot = (PLOT.right - PLOT.left) / days.length;
  const barWidth = Math.floor(slot * 0.38);
  const labelEvery = Math.ceil(days.length / MAX_DATE_LABELS);
  for (const [index, day] of days.entries()) {
    const middle = PLOT.left + slot * (index + 0.5);
    for (const [position, [figure, colour]] of SERIES.entries()) {
      const [top, bottom] = [yOf(Math.max(day[figure], 0)), yOf(Math.min(day[figure], 0))];
      fill(colour, middle + (position - 1) * barWidth, top, barWidth, bottom - top);
    }
    if ((days.length - 1 - index) % labelEvery === 0)
      label(day.date.slice("YYYY-".length), middle, PLOT.bottom + FONT_PX * 1.5, "center");
  }

  const png = new PassThrough();
  return (await Promise.all([buffer(png), encodePNGToStream(image, png)]))[0];
}
