import { formatMoney, formatPercent, type Micros } from "../../../shop/money.js";
import { invalid } from "../../../shop/refusal.js";
import { dayAt, readDay } from "../../../shop/reports/calendar.js";
import { readPercent } from "../../../shop/settings/types.js";
import { readAmount } from "../../../shop/typed-amount.js";
import type { Viewer } from "../../context.js";
import { listOf } from "./line-formats.js";

/** How a value is typed in the chat. What `write` gives, `read` takes. */
export interface Format<Value> {
  read(typed: string, viewer: Viewer): Value;
  write(value: Value, viewer: Viewer): string;
}

export const TEXT: Format<string> = { read: (typed) => typed, write: (text) => text };
export const LIST: Format<string[]> = { read: listOf, write: (values) => values.join(", ") };

export const MONEY: Format<Micros> = {
  read: (typed) => readAmount(typed),
  write: (amount) => `$${formatMoney(amount)}`,
};

export const percentText = (bps: number): string => `${formatPercent(bps)}%`;
export const PERCENT: Format<number> = { read: (typed) => readPercent(typed, "percent"), write: percentText };

export const WHOLE: Format<number> = {
  read(typed) {
    const digits = typed.normalize("NFKC").replace(/\s/g, "");
    if (/^\d{1,12}$/.test(digits)) return Number(digits);
    throw invalid("number", "Must be a whole number, such as 10.", "not_whole");
  },
  write: (value) => String(value),
};

const zoneOf = ({ settings }: Viewer): string => settings["shop.time_zone"];

export const FIRST_DAY: Format<number> = {
  read: (typed, viewer) => readDay(typed, zoneOf(viewer), "starts_at").from,
  write: (timeMs, viewer) => dayAt(timeMs, zoneOf(viewer)).date,
};

/** The day that is typed still counts; what is stored is the first moment after it. */
export const LAST_DAY: Format<number> = {
  read: (typed, viewer) => readDay(typed, zoneOf(viewer), "ends_at").to,
  write: (timeMs, viewer) => dayAt(timeMs - 1, zoneOf(viewer)).date,
};
