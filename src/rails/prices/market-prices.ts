import { z } from "zod";
import { MINUTE_MS, SECOND_MS } from "../../shop/clock.js";
import { formatMoney, greatest, least, type Micros, micros, percentOf } from "../../shop/money.js";
import { type Coin, type CoinPrices, RailUnavailable } from "../../shop/topups/rail.js";
import type { RailEnv } from "../config.js";
import { decimalUnits } from "../decimal-units.js";
import type { Endpoint } from "../endpoints/endpoint.js";
import { type RailDeps, Service } from "../endpoints/service.js";
import { sharedCall } from "../endpoints/shared-call.js";

/** CoinGecko without a key allows about one call a minute. */
const KEEP_MS = MINUTE_MS;
const MAX_AGE_MS = 10 * MINUTE_MS;
const MAX_DISAGREEMENT_BPS = 200;
const MICRO_PLACES = 6;

const COINGECKO_IDS: Record<Coin, string> = { TRX: "tron", TON: "the-open-network" };
/** TON's coin trades as GRAM. The book of TONUSDT is empty. */
const BINANCE_SYMBOLS: Record<Coin, string> = { TRX: "TRXUSDT", TON: "GRAMUSDT" };

const listings = z.record(
  z.string(),
  z.object({ usd: z.number(), last_updated_at: z.number() }).optional().catch(undefined),
);
const book = z.object({ symbol: z.string(), bidPrice: z.string(), askPrice: z.string() });

function positivePrice(text: string, source: string, coin: Coin): Micros {
  const units = decimalUnits(text, MICRO_PLACES);
  if (!units || units > Number.MAX_SAFE_INTEGER)
    throw new RailUnavailable(`${source} has no price for ${coin}.`);
  return micros(units);
}

const agree = (a: Micros, b: Micros): boolean =>
  greatest(a, b) - least(a, b) <= percentOf(least(a, b), MAX_DISAGREEMENT_BPS);

async function bestBid(endpoint: Endpoint, coin: Coin): Promise<Micros> {
  const symbol = BINANCE_SYMBOLS[coin];
  const top = await endpoint.get(
    "/api/v3/ticker/bookTicker",
    { symbol },
    book.extend({ symbol: z.literal(symbol) }),
  );
  const bid = positivePrice(top.bidPrice, endpoint.label, coin);
  const ask = positivePrice(top.askPrice, endpoint.label, coin);
  if (!agree(bid, ask)) throw endpoint.unavailable(`has too thin a market in ${coin}`);
  return bid;
}

/** The lower of CoinGecko's price and Binance's best bid, when the two agree. */
export class MarketPrices implements CoinPrices {
  private readonly listings: () => Promise<z.output<typeof listings>>;
  private readonly bids: Record<Coin, () => Promise<Micros>>;

  constructor(
    env: RailEnv,
    private readonly deps: RailDeps,
  ) {
    const service = (name: string, urls: string[]) =>
      new Service({ name, urls, gapMs: 100, concurrency: 2 }, deps, (endpoint) => endpoint);
    const coinGecko = service("CoinGecko", env.COINGECKO_API_URL);
    const binance = service("Binance market data", env.BINANCE_MARKET_URL);
    const query = {
      ids: Object.values(COINGECKO_IDS).join(),
      vs_currencies: "usd",
      include_last_updated_at: true,
    };
    this.listings = sharedCall(deps.clock, KEEP_MS, () =>
      coinGecko.run((endpoint) => endpoint.get("/simple/price", query, listings)),
    );
    const bid = (coin: Coin) =>
      sharedCall(deps.clock, KEEP_MS, () => binance.run((endpoint) => bestBid(endpoint, coin)));
    this.bids = { TRX: bid("TRX"), TON: bid("TON") };
  }

  async usdPrice(coin: Coin): Promise<Micros> {
    const [listed, bid] = await Promise.all([this.listedPrice(coin), this.bids[coin]()]);
    if (!agree(listed, bid)) {
      throw new RailUnavailable(
        `The prices of ${coin} disagree: ${formatMoney(listed)} at CoinGecko, ${formatMoney(bid)} at Binance.`,
      );
    }
    return least(listed, bid);
  }

  private async listedPrice(coin: Coin): Promise<Micros> {
    const listing = (await this.listings())[COINGECKO_IDS[coin]];
    if (listing && Math.abs(this.deps.clock.now() - listing.last_updated_at * SECOND_MS) > MAX_AGE_MS) {
      throw new RailUnavailable(`CoinGecko's price of ${coin} is stale, or this server's clock is wrong.`);
    }
    // The price comes as a JSON number. It is turned back into its digits before any arithmetic.
    return positivePrice(String(listing?.usd), "CoinGecko", coin);
  }
}
