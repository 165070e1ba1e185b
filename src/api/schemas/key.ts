import { z } from "zod";
import { usageBy } from "../../shop/accounts/call-log.js";
import { type ApiKey, keyStatus } from "../../shop/accounts/keys.js";
import { DAY_MS } from "../../shop/clock.js";
import { isoTime, isoTimeOrNull } from "../../shop/page.js";
import { limitOf } from "../keys/limits.js";
import type { Call } from "../route.js";
import { count, flag, livemode, text, time, timeOrNull } from "./values.js";

const USAGE_DAYS = 30;

export const keySchema = z
  .object({
    fingerprint: text.describe("Names the key without revealing it."),
    account_id: text.describe("The account that holds the key."),
    name: text,
    hint: text.describe("The key's last four characters."),
    status: z.enum(["active", "disabled", "expired", "revoked"]),
    livemode,
    admin: flag,
    read_only: flag,
    signed: flag,
    sealed: flag,
    read_limit: count.describe("Reads a minute. 0 is unlimited."),
    write_limit: count.describe("Writes a minute. 0 is unlimited."),
    allowed_ips: z.array(text).describe("Addresses and CIDR ranges. Empty allows any."),
    allowed_domains: z
      .array(text)
      .describe("Checked by `Origin` or `Referer`, which is no proof of identity."),
    expires_at: timeOrNull,
    last_used_at: timeOrNull,
    created_at: time,
  })
  .meta({ id: "ApiKey" });

export const keyView = ({ shop, settings }: Call, key: ApiKey): z.output<typeof keySchema> => ({
  fingerprint: key.fingerprint,
  account_id: key.ownerId,
  name: key.name,
  hint: key.hint,
  status: keyStatus(key, shop.clock.now()),
  livemode: !key.isTest,
  admin: key.isAdmin,
  read_only: key.isReadOnly,
  signed: key.isSigned,
  sealed: key.isSealed,
  read_limit: limitOf(key, settings, "reads"),
  write_limit: limitOf(key, settings, "writes"),
  allowed_ips: key.allowedIps,
  allowed_domains: key.allowedDomains,
  expires_at: isoTimeOrNull(key.expiresAt),
  last_used_at: isoTimeOrNull(key.lastUsedAt),
  created_at: isoTime(key.createdAt),
});

export const callTotals = z.object({
  calls: count,
  errors: count.describe("Calls answered with 400 or above."),
});
type CallTotals = z.output<typeof callTotals>;

export const totalOf = (counts: CallTotals[]): CallTotals => ({
  calls: counts.reduce((sum, { calls }) => sum + calls, 0),
  errors: counts.reduce((sum, { errors }) => sum + errors, 0),
});

export const usageQuery = z.object({
  days: count
    .min(1)
    .max(366)
    .optional()
    .describe(`How many UTC days, up to today: ${USAGE_DAYS} by default.`),
});

export const usageSchema = callTotals
  .extend({
    fingerprint: text,
    since: text.meta({ format: "date" }),
    by_day: z.array(callTotals.extend({ date: text })),
    by_route: z.array(callTotals.extend({ route: text })),
  })
  .meta({ id: "Usage" });

export async function usageView(
  { api, shop }: Call,
  fingerprint: string,
  days = USAGE_DAYS,
): Promise<z.output<typeof usageSchema>> {
  await api.callLog.flush();
  const sinceDay = isoTime(shop.clock.now() - (days - 1) * DAY_MS).slice(0, 10);
  const byDay = await usageBy(shop, "day", { fingerprint, sinceDay });
  const byRoute = await usageBy(shop, "route", { fingerprint, sinceDay });
  return {
    fingerprint,
    since: sinceDay,
    ...totalOf(byDay),
    by_day: byDay.map(({ name, ...counts }) => ({ date: name, ...counts })),
    by_route: byRoute.map(({ name, ...counts }) => ({ route: name, ...counts })),
  };
}
