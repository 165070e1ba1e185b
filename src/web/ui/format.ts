import type { Account } from "../../shop/accounts/account.js";
import type { Micros } from "../../shop/money.js";
import { formatMoney, formatPercent, micros } from "../../shop/money.js";
import { dayAt } from "../../shop/reports/calendar.js";

const CENT_MICROS = 10_000;

/** Every decimal place that the amount has. */
export function usd(amount: Micros): string {
  const digits = formatMoney(micros(Math.abs(amount))).replace(/\B(?=(\d{3})+\.)/g, ",");
  return `${amount < 0 ? "−" : ""}$${digits}`;
}

/** For totals, where fractions of a cent are only noise. */
export const usdToTheCent = (amount: Micros): string => usd(micros(amount - (amount % CENT_MICROS)));

export const percentText = (bps: number): string => `${formatPercent(bps)}%`;

export const countText = (count: number): string => count.toLocaleString("en");

export const counted = (count: number, noun: string): string =>
  `${countText(count)} ${noun}${count === 1 ? "" : "s"}`;

/** Null is unlimited. */
export const stockText = (stock: number | null): string => (stock === null ? "Unlimited" : countText(stock));

const SPELLED: Record<string, string> = {
  api: "API",
  cli: "CLI",
  bsc: "BSC",
  ton: "TON",
  tron: "TRON",
  esim: "eSIM",
  sku: "SKU",
  topup: "Top-up",
  topup_reversal: "Top-up reversal",
};

/** `in_review` as "In review". */
export function inWords(name: string): string {
  return Object.hasOwn(SPELLED, name)
    ? (SPELLED[name] as string)
    : name.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
}

export function periodText(
  { startsAt, endsAt }: { startsAt: number | null; endsAt: number | null },
  zone: string,
): string {
  const parts = [
    startsAt && `from ${dayAt(startsAt, zone).date}`,
    endsAt && `until ${dayAt(endsAt - 1, zone).date}`,
  ];
  return inWords(parts.filter(Boolean).join(" ") || "always");
}

export const accountLabel = (account: Account): string =>
  account.username ? `@${account.username}` : account.id;
