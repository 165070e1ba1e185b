import type { Random } from "../ids.js";
import { dollars, type Micros, micros } from "../money.js";
import type { PayAsset } from "./methods.js";
import type { Coin } from "./rail.js";

/** Quotes are unique within a pool, across all networks. USDT and USDC share one. */
export type Pool = "USD" | Coin;

export const poolOf = (asset: PayAsset): Pool => (asset === "TRX" || asset === "TON" ? asset : "USD");

const WHOLE = dollars(1);
const CENT = 10_000;
const FOURTH_DECIMAL = 100;
/** The most that an exchange is taken to have kept as its fee. */
const LARGEST_FEE = dollars(3);
const TAIL_FROM = 2 * CENT;
/** The tail widens step by step when the nearer amounts are taken. */
const TAIL_LIMITS = [10, 20, 40, 100].map((cents) => cents * CENT);

/** How far from an asked amount a reserved quote can still rule out one of its own. */
export const QUOTE_REACH = micros(LARGEST_FEE + 2 * WHOLE);

/**
 * An amount that only this request will pay: the asked one plus a random tail. It is never round
 * or close to whole, so nobody can lie in wait for round payments, and shares its decimals with no
 * reserved quote that a fee could turn into it. Undefined when every such amount is taken.
 */
export function chooseQuote(
  asked: Micros,
  decimals: number,
  reserved: Micros[],
  random: Random,
): Micros | undefined {
  const step = 10 ** (6 - decimals);
  const base = Math.ceil(asked / step) * step;
  const taken = new Set(reserved);
  const isFree = (quote: number): boolean => {
    const fraction = quote % WHOLE;
    if (quote % (100 * step) === 0 || fraction <= CENT || fraction >= WHOLE - CENT) return false;
    for (let other = quote - LARGEST_FEE; other <= quote + LARGEST_FEE; other += WHOLE)
      if (taken.has(other as Micros)) return false;
    return true;
  };
  for (const limit of TAIL_LIMITS) {
    const free: number[] = [];
    for (let tail = TAIL_FROM; tail <= limit; tail += step) if (isFree(base + tail)) free.push(base + tail);
    if (free.length > 0) return micros(free[random(free.length)] as number);
  }
  return undefined;
}

/** Within a cent, or short by a fee that left the last two of four decimals as they were. */
export function isNear(quote: Micros, arrived: Micros): boolean {
  const short = quote - arrived;
  if (Math.abs(short) <= CENT) return true;
  const lastTwo = (amount: number): number => Math.floor((amount % CENT) / FOURTH_DECIMAL);
  // With fewer decimals quoted, every round payment would end the same way.
  return short > 0 && short <= LARGEST_FEE && lastTwo(quote) === lastTwo(arrived) && lastTwo(quote) !== 0;
}
