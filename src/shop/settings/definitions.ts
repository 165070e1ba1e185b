import type { Micros } from "../money.js";
import { METHODS, type Method } from "../topups/methods.js";
import { money, onOff, percent, positiveMoney, type SettingType, text, timeZone, whole } from "./types.js";

export interface Definition<T> {
  type: SettingType<T>;
  fallback: string;
  about: string;
}

const define = <T>(type: SettingType<T>, fallback: string, about: string): Definition<T> => ({
  type,
  fallback,
  about,
});

/** Cashback and a referral reward together never exceed what was paid. */
export const MAX_REWARD_BPS = 5000;

const perMethod = Object.fromEntries(
  METHODS.flatMap((method): [string, Definition<unknown>][] => [
    [`topup.${method}.enabled`, define(onOff, "true", `Offer ${method} top-ups, once set up`)],
    [`topup.${method}.minimum`, define(money, "0.00", `A higher minimum for ${method}, in USD`)],
  ]),
) as Record<`topup.${Method}.enabled`, Definition<boolean>> &
  Record<`topup.${Method}.minimum`, Definition<Micros>>;

export const DEFINITIONS = {
  "shop.name": define(text("line", 64), "Stallkeeper", "The shop's name"),
  "shop.time_zone": define(timeZone, "UTC", "Where the shop's days begin and end"),
  "shop.maintenance": define(onOff, "false", "Take no new orders or top-up requests"),
  "shop.welcome": define(text("text", 3000), "", "The greeting on the bot's home screen"),
  "shop.terms": define(text("text", 30_000), "", "The answer to /terms"),
  "shop.support": define(text("text", 1000), "", "Shown on the Support screen and for /paysupport"),
  "shop.daily_summary": define(onOff, "true", "Send yesterday's figures to owners and managers"),
  "bot.stars_only": define(onOff, "false", "Offer only Stars in the bot, as Telegram's terms require"),
  "web.catalog": define(onOff, "true", "Show the public catalogue"),
  "api.enabled": define(onOff, "true", "Serve the reseller API"),
  "api.self_service_keys": define(onOff, "true", "Let customers make their own API keys"),
  "api.read_limit": define(whole(0, 1_000_000), "60", "Reads a minute for each key; 0 is unlimited"),
  "api.write_limit": define(whole(0, 1_000_000), "20", "Writes a minute for each key; 0 is unlimited"),
  "api.public_pricelist": define(onOff, "false", "Serve the price list without a key"),
  "api.log_days": define(whole(1, 3650), "30", "Days to keep the call log"),
  "events.keep_days": define(whole(7, 3650), "30", "Days to keep events and webhook deliveries"),
  "order.minimum_total": define(money, "0.00", "The smallest order, in USD"),
  "order.manual_hours": define(whole(1, 2160), "24", "Hours to fill a manual order before it is refunded"),
  "stock.low_threshold": define(whole(0, 1_000_000), "5", "Alert when a product's stock falls to this"),
  "pricing.quantity_discounts": define(onOff, "true", "Apply products' quantity discounts"),
  "pricing.cashback": define(onOff, "true", "Pay cashback"),
  "pricing.cashback_percent": define(percent(MAX_REWARD_BPS), "0", "Cashback where a product sets none"),
  "pricing.referral_percent": define(percent(MAX_REWARD_BPS), "0", "The referrer's share of each purchase"),
  "topup.minimum": define(positiveMoney, "1.00", "The smallest top-up, in USD"),
  "topup.decimals": define(whole(2, 4), "4", "Decimal places in a quoted amount"),
  "topup.contest_seconds": define(
    whole(0, 86_400),
    "300",
    "How long an inexact payment waits for its true payer",
  ),
  "topup.claim_limit": define(
    money,
    "100.00",
    "USD a day for each account on one piece of evidence; 0 reviews all",
  ),
  "topup.claims_enabled": define(
    onOff,
    "true",
    "Credit on one piece of evidence; a contested TXID turns it off",
  ),
  "topup.stars.rate": define(positiveMoney, "0.013", "USD credited for one Star"),
  "topup.manual.instructions": define(
    text("text", 900),
    "",
    "How to pay by hand; empty offers no manual top-up",
  ),
  ...perMethod,
  "backup.hours": define(whole(0, 720), "24", "Hours between backups; 0 makes none"),
  "backup.keep": define(whole(1, 1000), "14", "How many scheduled backups to keep"),
};

export type SettingName = keyof typeof DEFINITIONS;

export type Settings = {
  readonly [Name in SettingName]: (typeof DEFINITIONS)[Name] extends Definition<infer T> ? T : never;
} & {
  /** Learnt from Telegram when the bot starts; empty in a shop that never had a bot. */
  readonly botUsername: string;
};

/** Rows of the settings table that the program keeps for itself. */
export type InternalName = `internal.${string}`;
