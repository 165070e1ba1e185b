import ipaddr from "ipaddr.js";
import type { ApiKey } from "../../shop/accounts/keys.js";
import { requireRate } from "../../shop/checks.js";
import { MINUTE_MS, SECOND_MS } from "../../shop/clock.js";
import type { Settings } from "../../shop/settings/definitions.js";
import type { Shop } from "../../shop/shop.js";
import { ApiError } from "../errors.js";
import type { Exchange } from "../exchange.js";

const FAILED_LOGINS = { limit: 30, windowMs: MINUTE_MS };

export type Budget = "reads" | "writes";

/** Calls a minute; 0 is unlimited. */
export const limitOf = (key: ApiKey, settings: Settings, budget: Budget): number =>
  budget === "reads"
    ? (key.readLimit ?? settings["api.read_limit"])
    : (key.writeLimit ?? settings["api.write_limit"]);

/** Tells the caller what is left, in the IETF draft's present form and in the older one that most clients read. */
export async function spendBudget(
  shop: Shop,
  { headers }: Exchange,
  key: ApiKey,
  budget: Budget,
  limit: number,
): Promise<void> {
  const rule = { limit, windowMs: MINUTE_MS };
  const verdict = await shop.limiter.take(`${budget}:${key.fingerprint}`, rule, shop.clock.now());
  const seconds = Math.max(1, Math.ceil(verdict.resetMs / SECOND_MS));
  headers.RateLimit = `"${budget}";r=${verdict.remaining};t=${seconds}`;
  headers["RateLimit-Policy"] = `"${budget}";q=${limit};w=60`;
  headers["RateLimit-Limit"] = limit;
  headers["RateLimit-Remaining"] = verdict.remaining;
  headers["RateLimit-Reset"] = seconds;
  if (verdict.isAllowed) return;
  throw new ApiError(
    "rate_limited",
    `This key allows ${limit} ${budget} a minute. Try again in ${seconds} seconds.`,
    {
      retry_after: seconds,
    },
  );
}

/** One subscriber holds a whole /64. */
const networkOf = ({ address }: Exchange): string =>
  ipaddr.IPv6.isValid(address) ? ipaddr.IPv6.parse(address).parts.slice(0, 4).join(":") : address;

/** Only failures ask, so a neighbour's guessing never shuts out a good key at the same address. */
export const countFailedLogin = (shop: Shop, exchange: Exchange): Promise<void> =>
  requireRate(shop, `api login:${networkOf(exchange)}`, FAILED_LOGINS, "wrong keys from this address");

/** The public price list reads the whole catalogue, so an address gets the reads that a key would. */
export async function countKeylessRead(shop: Shop, settings: Settings, exchange: Exchange): Promise<void> {
  const rule = { limit: settings["api.read_limit"], windowMs: MINUTE_MS };
  if (rule.limit > 0)
    await requireRate(shop, `api keyless:${networkOf(exchange)}`, rule, "calls without a key");
}
