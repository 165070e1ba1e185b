import { type Clock, systemClock } from "../../../src/shop/clock.js";
import { startLocalServer } from "../local-server.js";

/** CoinGecko and Binance's market data on one server. Change `quotes` to move the prices. */
export async function startMarkets(clock: Clock = systemClock) {
  const quotes = {
    TRX: { id: "tron", symbol: "TRXUSDT", usd: 0.25, ageMs: 0, bid: "0.25000000", ask: "0.25010000" },
    TON: {
      id: "the-open-network",
      symbol: "GRAMUSDT",
      usd: 2,
      ageMs: 0,
      bid: "2.00000000",
      ask: "2.00100000",
    },
  };
  const server = await startLocalServer(({ url: { pathname, searchParams: query } }) => {
    const all = Object.values(quotes);
    if (pathname === "/gecko/simple/price" && query.get("vs_currencies") === "usd") {
      const timed = query.get("include_last_updated_at") === "true";
      const listings = all
        .filter(({ id }) => query.get("ids")?.split(",").includes(id))
        .map(({ id, usd, ageMs }) => [
          id,
          { usd, ...(timed && { last_updated_at: Math.floor((clock.now() - ageMs) / 1000) }) },
        ]);
      return { body: Object.fromEntries(listings) };
    }
    const quote = all.find(({ symbol }) => symbol === query.get("symbol"));
    if (pathname !== "/api/v3/ticker/bookTicker" || !quote)
      return { status: 400, body: { code: -1121, msg: "Invalid symbol." } };
    return { body: { symbol: quote.symbol, bidPrice: quote.bid, askPrice: quote.ask } };
  });
  return {
    ...server,
    quotes,
    env: { COINGECKO_API_URL: `${server.url}/gecko`, BINANCE_MARKET_URL: server.url },
  };
}
