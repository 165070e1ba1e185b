import ipaddr from "ipaddr.js";
import { findKeyHolder, type KeyHolder, keyStatus } from "../../shop/accounts/keys.js";
import type { Settings } from "../../shop/settings/definitions.js";
import { readSettings } from "../../shop/settings/read.js";
import type { Shop } from "../../shop/shop.js";
import { ApiError } from "../errors.js";
import { type Exchange, pageOf } from "../exchange.js";

/** Why the key may not be used now, from where this request came. */
export function refusalOf(
  exchange: Exchange,
  { key, owner }: KeyHolder,
  settings: Settings,
  now: number,
): ApiError | undefined {
  if (!settings["api.enabled"] && !key.isAdmin) return new ApiError("api_disabled");
  const status = keyStatus(key, now);
  if (status === "disabled")
    return new ApiError("key_disabled", "This key is disabled. Enable it, or use another.");
  if (status === "expired")
    return new ApiError("key_expired", "This key has expired. Ask the shop to renew it.");
  if (owner.isBanned)
    return new ApiError("account_banned", "This account is banned. Contact the shop's support.");
  const { address } = exchange;
  if (key.allowedIps.length > 0 && !key.allowedIps.some((range) => isWithin(address, range)))
    return new ApiError("ip_not_allowed", `This key may not be used from ${address}.`, { ip: address });
  if (key.allowedDomains.length > 0 && !isFromDomain(exchange, key.allowedDomains))
    return new ApiError("domain_not_allowed", "This key needs an Origin or Referer from one of its domains.");
  return undefined;
}

/** For a reply that outlasts its request: whether the same request would still be let in. */
export async function isStillAllowed(shop: Shop, exchange: Exchange): Promise<boolean> {
  const holder = await findKeyHolder(shop, exchange.presentedKey);
  if (!holder || holder.secret !== exchange.holder?.secret) return false;
  return refusalOf(exchange, holder, await readSettings(shop), shop.clock.now()) === undefined;
}

export function isFromDomain(exchange: Exchange, domains: string[]): boolean {
  const host = pageOf(exchange)?.hostname ?? "";
  return domains.some((domain) =>
    domain.startsWith("*.") ? host.endsWith(domain.slice(1)) : host === domain,
  );
}

function isWithin(address: string, range: string): boolean {
  const [first = "", prefix] = range.split("/");
  if (!ipaddr.isValid(address) || !ipaddr.isValid(first)) return false;
  const network = ipaddr.parse(first);
  let caller = ipaddr.process(address);
  const isMapped = network instanceof ipaddr.IPv6 && network.isIPv4MappedAddress();
  if (isMapped && caller instanceof ipaddr.IPv4) caller = caller.toIPv4MappedAddress();
  if (caller.kind() !== network.kind()) return false;
  return caller.match(network, prefix === undefined ? network.toByteArray().length * 8 : Number(prefix));
}
