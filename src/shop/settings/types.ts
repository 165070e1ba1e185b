import { requireNotNegative, requirePositive, requireWhole } from "../checks.js";
import { FULL_BPS, formatMoney, formatPercent, type Micros, parseMoney, parsePercent } from "../money.js";
import { invalid } from "../refusal.js";
import { readAmount } from "../typed-amount.js";

export interface SettingType<T> {
  kind: "switch" | "number" | "money" | "percent" | "line" | "text";
  /** What a person typed, as it is stored. Throws a refusal that says what is expected. */
  tidy(typed: string, name: string): string;
  read(stored: string): T;
}

export const onOff: SettingType<boolean> = {
  kind: "switch",
  tidy(typed, name) {
    if (/^(true|on|yes|1)$/i.test(typed)) return "true";
    if (/^(false|off|no|0)$/i.test(typed)) return "false";
    throw invalid(name, "Must be true or false.");
  },
  read: (stored) => stored === "true",
};

export const whole = (min: number, max: number): SettingType<number> => ({
  kind: "number",
  tidy: (typed, name) =>
    String(requireWhole(name, /^\d+$/.test(typed) ? Number(typed) : Number.NaN, min, max)),
  read: Number,
});

const amount = (check: (field: string, value: Micros) => Micros): SettingType<Micros> => ({
  kind: "money",
  tidy: (typed, name) => formatMoney(check(name, readAmount(typed, name))),
  read: (stored) => parseMoney(stored) as Micros,
});
export const money = amount(requireNotNegative);
export const positiveMoney = amount(requirePositive);

/** Reads a typed percentage (`2,5 %`) as basis points. */
export function readPercent(typed: string, field: string, maxBps = FULL_BPS): number {
  const bps = parsePercent(typed.replace(/[%\s]/g, "").replace(/,(\d{1,2})$/, ".$1"));
  if (bps !== undefined && bps <= maxBps) return bps;
  throw invalid(field, `Must be a percentage from 0 to ${formatPercent(maxBps)}, with at most two decimals.`);
}

export const percent = (maxBps: number): SettingType<number> => ({
  kind: "percent",
  tidy: (typed, name) => formatPercent(readPercent(typed, name, maxBps)),
  read: (stored) => parsePercent(stored) as number,
});

export const text = (kind: "line" | "text", maxLength: number): SettingType<string> => ({
  kind,
  tidy(typed, name) {
    if (typed.length > maxLength) throw invalid(name, `Must be at most ${maxLength} characters.`, "too_long");
    return kind === "line" ? typed.replace(/\s+/g, " ") : typed.replace(/\r\n?/g, "\n");
  },
  read: (stored) => stored,
});

export const timeZone: SettingType<string> = {
  kind: "line",
  tidy(typed, name) {
    try {
      return new Intl.DateTimeFormat("en", { timeZone: typed }).resolvedOptions().timeZone;
    } catch {
      throw invalid(name, "Must be a time zone such as UTC, Europe/Berlin or Asia/Shanghai.");
    }
  },
  read: (stored) => stored,
};
