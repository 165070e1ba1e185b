import { greatest, type Micros } from "../money.js";
import { invalid, Refusal } from "../refusal.js";
import type { Settings } from "../settings/definitions.js";
import type { Shop } from "../shop.js";
import { METHODS, type Method, type PayAsset, parseMethod } from "./methods.js";
import type { Coin, Rail } from "./rail.js";

/** A way to top up that this shop has set up. */
export interface OfferedMethod {
  method: Method;
  /** Switched on by the operator. */
  isEnabled: boolean;
  /** The first is the default. */
  assets: readonly PayAsset[];
  minimum: Micros;
  /** Absent for Stars and manual payments. */
  rail?: Rail;
}

export const isCoin = (asset: PayAsset | null): asset is Coin => asset === "TRX" || asset === "TON";

export const minimumFor = (settings: Settings, method: Method): Micros =>
  greatest(settings["topup.minimum"], settings[`topup.${method}.minimum`]);

export const railOf = (shop: Pick<Shop, "rails">, method: Method): Rail | undefined =>
  shop.rails.find((rail) => rail.method === method);

export function offeredMethods(shop: Pick<Shop, "rails">, settings: Settings): OfferedMethod[] {
  const offer = (method: Method, assets: readonly PayAsset[], rail?: Rail): OfferedMethod => ({
    method,
    isEnabled: settings[`topup.${method}.enabled`],
    assets,
    minimum: minimumFor(settings, method),
    rail,
  });
  return [
    ...shop.rails.map((rail) => offer(rail.method, rail.assets, rail)),
    ...(settings.botUsername ? [offer("stars", ["XTR"])] : []),
    ...(settings["topup.manual.instructions"] ? [offer("manual", ["USD"])] : []),
  ];
}

/** The method that a customer named, in any usual spelling, if it is on. */
export function requireOffered(shop: Pick<Shop, "rails">, settings: Settings, typed: string): OfferedMethod {
  const method = parseMethod(typed)?.method;
  if (!method)
    throw invalid("method", `Must be one of: ${METHODS.filter((name) => name !== "play").join(", ")}.`);
  const enabled = offeredMethods(shop, settings).filter((offered) => offered.isEnabled);
  const offered = enabled.find((candidate) => candidate.method === method);
  if (offered) return offered;
  throw new Refusal("method_disabled", `This shop does not take ${method} now.`, {
    enabled: enabled.map((other) => other.method),
  });
}
