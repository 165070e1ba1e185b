import type { RateRule } from "../db/rate-limiter.js";
import { formatMoney, MAX_AMOUNT, type Micros } from "./money.js";
import { invalid, Refusal } from "./refusal.js";
import type { Shop } from "./shop.js";

/** Trims text that must be there. */
export function requireText(field: string, text: string, maxLength: number): string {
  const trimmed = text.trim();
  if (!trimmed) throw invalid(field, "Must not be empty.", "empty");
  if (trimmed.length > maxLength)
    throw invalid(field, `Must be at most ${maxLength} characters.`, "too_long");
  return trimmed;
}

export function requireWhole(field: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw invalid(field, `Must be a whole number from ${min} to ${max}.`, "out_of_range");
}

export function requirePositive(field: string, amount: Micros): Micros {
  if (amount > 0 && amount <= MAX_AMOUNT) return amount;
  throw invalid(field, `Must be more than 0 and at most ${formatMoney(MAX_AMOUNT)}.`, "out_of_range");
}

export function requireNotNegative(field: string, amount: Micros): Micros {
  if (amount >= 0 && amount <= MAX_AMOUNT) return amount;
  throw invalid(field, `Must be from 0 to ${formatMoney(MAX_AMOUNT)}.`, "out_of_range");
}

export function requireDatesInOrder({
  startsAt,
  endsAt,
}: {
  startsAt?: number | null;
  endsAt?: number | null;
}): void {
  if (startsAt && endsAt && endsAt <= startsAt)
    throw invalid("ends_at", "Must be after the start.", "out_of_range");
}

/** Counts one use of something that costs the shop a call or a person's time. Not for use inside a write. */
export async function requireRate(shop: Shop, bucket: string, rule: RateRule, what: string): Promise<void> {
  const { isAllowed, resetMs } = await shop.limiter.take(bucket, rule, shop.clock.now());
  if (isAllowed) return;
  const seconds = Math.ceil(resetMs / 1000);
  throw new Refusal("rate_limited", `Too many ${what}. Try again in ${seconds} seconds.`, {
    retry_after: seconds,
  });
}
