import { expect, it } from "vitest";
import { MINUTE_MS } from "../../../src/shop/clock.js";
import { RailUnavailable } from "../../../src/shop/topups/rail.js";
import { load, manualClock, started } from "../open-rail.js";
import { startMarkets } from "./markets.js";

async function setUp() {
  const clock = manualClock();
  const markets = await started(startMarkets(clock));
  return { clock, markets, prices: (await load(markets.env, clock)).prices };
}

it("gives the lower of two prices that agree, to the millionth and rounded down", async () => {
  const { markets, prices } = await setUp();
  Object.assign(markets.quotes.TRX, { usd: 0.2489999 });
  Object.assign(markets.quotes.TON, { usd: 2.02, bid: "2.01000090", ask: "2.011" });
  expect(await prices.usdPrice("TRX")).toBe(248_999);
  expect(await prices.usdPrice("TON")).toBe(2_010_000);
});

it("asks each source at most once a minute", async () => {
  const { clock, markets, prices } = await setUp();
  await Promise.all([prices.usdPrice("TON"), prices.usdPrice("TON"), prices.usdPrice("TRX")]);
  markets.quotes.TON.usd = 1.99;
  expect(await prices.usdPrice("TON")).toBe(2_000_000);
  expect(markets.requests).toHaveLength(3);
  clock.advance(MINUTE_MS);
  expect(await prices.usdPrice("TON")).toBe(1_990_000);
});

it.each([
  [{ usd: 2.05 }, "disagree"],
  [{ usd: 1.95 }, "disagree"],
  [{ ageMs: 11 * MINUTE_MS }, "stale"],
  [{ usd: 0 }, "no price"],
  [{ usd: -2 }, "no price"],
  [{ usd: 1e30 }, "no price"],
  [{ id: "renamed" }, "no price"],
  [{ bid: "0.00000000", ask: "0.00000000" }, "no price"],
  [{ ask: "3.00000000" }, "too thin"],
  [{ symbol: "RENAMED" }, "Invalid symbol"],
])("refuses %o, and still prices the other coin", async (change, message) => {
  const { markets, prices } = await setUp();
  Object.assign(markets.quotes.TON, change);
  await expect(prices.usdPrice("TON")).rejects.toThrow(RailUnavailable);
  await expect(prices.usdPrice("TON")).rejects.toThrow(message);
  expect(await prices.usdPrice("TRX")).toBe(250_000);
});

it("does not fall back on an old price, or on one source alone", async () => {
  const { clock, markets, prices } = await setUp();
  await prices.usdPrice("TON");
  markets.fail(({ url }) => (url.pathname.startsWith("/gecko") ? { status: 429, body: "" } : undefined));
  clock.advance(MINUTE_MS);
  await expect(prices.usdPrice("TON")).rejects.toThrow("CoinGecko");
  markets.recover();
  clock.advance(MINUTE_MS);
  expect(await prices.usdPrice("TON")).toBe(2_000_000);
});
