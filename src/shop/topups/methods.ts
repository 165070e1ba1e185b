import type { Asset, RailMethod } from "./rail.js";

export type Method = RailMethod | "stars" | "manual";
/** `XTR` is Telegram Stars; `USD` is a manual payment. */
export type PayAsset = Asset | "XTR" | "USD";

const SPELLINGS: Record<Method, string[]> = {
  tron: ["trx", "trc20"],
  bsc: ["bep20", "bnb", "bnbchain", "bnbsmartchain"],
  polygon: ["matic", "pol", "polygonpos"],
  arbitrum: ["arb", "arbitrumone"],
  ethereum: ["eth", "erc20"],
  base: [],
  ton: ["toncoin", "gram"],
  solana: ["sol", "spl"],
  binance: ["binancepay"],
  stars: ["xtr", "telegramstars"],
  manual: ["bank", "banktransfer"],
  play: [],
};

export const METHODS = Object.keys(SPELLINGS) as Method[];

/** Understands what people and other shops call a method: `TRC-20`, `usdt_trc_20`, `USDC BEP20`. */
export function parseMethod(text: string): { method: Method; asset?: Asset } | undefined {
  const squeezed = text.toLowerCase().replace(/[^a-z0-9]/g, "");
  const token = /usdt|usdc/.exec(squeezed)?.[0];
  const name = squeezed.replace(token ?? "", "");
  const method = METHODS.find((candidate) => candidate === name || SPELLINGS[candidate].includes(name));
  return method && { method, asset: token?.toUpperCase() as Asset | undefined };
}
