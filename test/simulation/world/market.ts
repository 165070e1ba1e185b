import { micros } from "../../../src/shop/money.js";
import { type CoinPrices, RailUnavailable } from "../../../src/shop/topups/rail.js";
import { DOLLAR } from "../model/terms.js";
import type { Nature } from "./nature.js";

/** Coin prices that wander, from a source that is sometimes away. */
export class Market implements CoinPrices {
  readonly #rates: Record<string, number> = { TRX: 250_000, TON: 2_500_000 };
  isDown = false;

  constructor(readonly nature: Nature) {}

  rateOf(asset: string): number {
    return this.#rates[asset] ?? DOLLAR;
  }

  move(): void {
    for (const coin of Object.keys(this.#rates))
      this.#rates[coin] = Math.round((this.rateOf(coin) * this.nature.dice.between(990, 1010)) / 1000);
    this.isDown = this.nature.strikes("prices: went away", 10);
  }

  async usdPrice(coin: string) {
    if (this.isDown) throw new RailUnavailable("No two sources agree.");
    return micros(this.rateOf(coin));
  }
}
