import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { getProduct } from "../../../src/shop/catalog/product.js";
import { listEvents } from "../../../src/shop/events/read.js";
import { formatMoney, type Micros, micros } from "../../../src/shop/money.js";
import { goodsOf } from "../../../src/shop/orders/goods.js";
import { getOrder } from "../../../src/shop/orders/order.js";
import { placeOrder } from "../../../src/shop/orders/place.js";
import { addBonus } from "../../../src/shop/topups/bonuses.js";
import { parseMethod } from "../../../src/shop/topups/methods.js";
import { chooseQuote, isNear } from "../../../src/shop/topups/quote.js";
import { scanRail } from "../../../src/shop/topups/scan.js";
import { getTopup } from "../../../src/shop/topups/topup.js";
import {
  CLI,
  givenAccount,
  givenProduct,
  givenSettings,
  queuedNotices,
  usd,
} from "../../support/fixtures.js";
import { quoteOf, topupShop } from "./set-up.js";

const HOUR = 3600;

describe("a quote", () => {
  it("is a little above what was asked, never round, and shares its decimals with no neighbour", () => {
    const asks = fc.array(fc.integer({ min: 1_000_000, max: 8_000_000 }), { minLength: 1, maxLength: 40 });
    const property = fc.property(asks, fc.constantFrom(2, 3, 4), fc.nat(), (amounts, decimals, draw) => {
      const quotes: Micros[] = [];
      for (const asked of amounts) {
        const quote = chooseQuote(micros(asked), decimals, quotes, (bound) => draw % bound) as Micros;
        const step = 10 ** (6 - decimals);
        expect(quote - asked).toBeGreaterThanOrEqual(20_000);
        expect(quote - asked).toBeLessThanOrEqual(1_000_000 + step);
        expect([quote % step, quote % (100 * step) === 0]).toEqual([0, false]);
        for (let whole = 0; whole <= 10; whole++)
          expect(isNear(quote, micros(whole * 1_000_000))).toBe(false);
        expect(
          quotes.filter((other) => Math.abs(other - quote) <= 3_000_000 && (other - quote) % 1_000_000 === 0),
        ).toEqual([]);
        quotes.push(quote);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("keeps its tail within ten cents until those amounts are taken", () => {
    const quotes: Micros[] = [];
    for (let count = 0; count < 10; count++)
      quotes.push(chooseQuote(usd("30"), 2, quotes, () => 0) as Micros);
    expect(quotes.slice(7).map(formatMoney)).toEqual(["30.09", "30.10", "30.11"]);
  });

  it("understands how methods are commonly spelled", () => {
    const spelled = ["trx", "TRC20", "usdt_trc_20", "USDC BEP-20", "paypal"].map(parseMethod);
    expect(spelled).toEqual([
      { method: "tron" },
      { method: "tron" },
      { method: "tron", asset: "USDT" },
      { method: "bsc", asset: "USDC" },
      undefined,
    ]);
  });
});

describe("a top-up request", () => {
  it("is the same one when asked for ten times, and an account holds at most twenty", async () => {
    const { ask, a } = await topupShop();
    const requests = await Promise.all(Array.from({ length: 10 }, () => ask(a, "30")));
    expect(new Set(requests.map((request) => request.id)).size).toBe(1);
    for (let amount = 1; amount < 20; amount++) await ask(a, String(amount));
    await expect(ask(a, "50")).rejects.toMatchObject({ code: "rate_limited" });
  });

  it("is refused below the minimum, and for a method that is off or not set up", async () => {
    const { shop, ask, a } = await topupShop();
    await givenSettings(shop, { "topup.bsc.enabled": false, "topup.tron.minimum": "5" });
    await expect(ask(a, "4.99")).rejects.toMatchObject({
      code: "below_minimum",
      details: { minimum: "5.00" },
    });
    await expect(ask(a, "10", "bsc")).rejects.toMatchObject({ code: "method_disabled" });
    await expect(ask(a, "10", "solana")).rejects.toMatchObject({ code: "method_disabled" });
    await expect(ask(a, "10", "tron", "DOGE")).rejects.toMatchObject({ code: "invalid_request" });
  });

  it("credits each of fifty accounts that asked for 30 at once and paid in reverse", async () => {
    const { shop, ask, tron, scan, balance } = await topupShop();
    const accounts = await Promise.all(Array.from({ length: 50 }, () => givenAccount(shop)));
    const requests = await Promise.all(accounts.map((account) => ask(account, "30")));
    for (const request of requests.toReversed()) tron.pay(request.payAmount);
    await scan();
    expect(new Set(requests.map((request) => request.payAmount)).size).toBe(50);
    expect(await Promise.all(accounts.map(balance))).toEqual(requests.map((request) => quoteOf(request)));
  });

  it("is still credited when paid late, and its amount goes to nobody else meanwhile", async () => {
    const { shop, ask, a, b, tron, scan, wait, now, balance } = await topupShop();
    const late = await ask(a, "30");
    await wait(2 * HOUR);
    expect((await now(late)).status).toBe("expired");
    expect((await ask(b, "30")).payAmount).not.toBe(late.payAmount);
    tron.pay(late.payAmount);
    await wait(3 * 24 * HOUR); // The shop sees it only after the reservation has ended.
    await scan();
    expect([await balance(a), await balance(b), (await now(late)).status]).toEqual([
      quoteOf(late),
      "0.00",
      "credited",
    ]);
    const events = await listEvents(shop, a.id, { order: "asc" }, { limit: 10 });
    expect(events.data.map((event) => event.type)).toEqual([
      "topup.failed",
      "balance.updated",
      "topup.completed",
    ]);
  });

  it("is credited the same in a 6-decimal and an 18-decimal token, on any network, each time it is paid", async () => {
    const { ask, a, bsc, polygon, scan, balance } = await topupShop();
    const request = await ask(a, "10");
    bsc.pay(request.payAmount);
    await scan();
    expect(await balance(a)).toBe(quoteOf(request));
    polygon.pay({ amount: request.payAmount, asset: "USDC" });
    await scan();
    expect(await balance(a)).toBe(formatMoney(micros(2 * (request.payAmount as number))));
  });

  it("gains nothing from a transfer that was on the chain before it was made", async () => {
    const { shop, ask, a, tron, scan, wait, balance, transfers } = await topupShop();
    await givenSettings(shop, { "topup.decimals": 2 });
    for (let cents = 2; cents <= 10; cents++) tron.pay(micros(30_000_000 + cents * 10_000));
    await wait(1);
    await ask(a, "30");
    await scan();
    await wait(HOUR);
    expect([await balance(a), new Set((await transfers()).map((transfer) => transfer.status))]).toEqual([
      "0.00",
      new Set(["unclaimed"]),
    ]);
  });

  it("is found by its memo, whatever the amount", async () => {
    const { ask, a, other, scan, balance } = await topupShop({ method: "ton", usesMemo: true });
    const { memo } = await ask(a, "30", "ton");
    other.pay({ amount: "12", memo: ` ${memo?.toLowerCase()}\n` });
    await scan();
    expect(await balance(a)).toBe("12.00");
  });

  it("earns the best bonus of its amount and date", async () => {
    const { shop, clock, ask, a, other, scan, balance } = await topupShop({ method: "ton", usesMemo: true });
    await addBonus(shop, CLI, { minAmount: usd("50"), bps: 200 });
    await addBonus(shop, CLI, { minAmount: usd("100"), bps: 500 });
    await addBonus(shop, CLI, { minAmount: usd("1"), bps: 5000, startsAt: clock.now() + 1 });
    other.pay({ amount: "100", memo: (await ask(a, "100", "ton")).memo as string });
    await scan();
    expect(await balance(a)).toBe("105.00");
  });
});

describe("a payment in coins", () => {
  it("keeps its frozen rate only for the quoted amount, once, within the hour", async () => {
    const { ask, a, b, tron, market, scan, wait, balance } = await topupShop();
    const [prompt, late] = [await ask(a, "10", "tron", "TRX"), await ask(b, "10", "tron", "TRX")];
    const at = (rate: number, { payAmount }: typeof late) => Math.floor((payAmount as number) * rate);
    expect(quoteOf(prompt)).toMatch(/^40\.(0[2-9]|10)/);
    market.price = "0.125";
    tron.pay({ amount: prompt.payAmount, asset: "TRX" });
    tron.pay({ amount: prompt.payAmount, asset: "TRX" });
    await wait(HOUR + 1);
    tron.pay({ amount: late.payAmount, asset: "TRX" });
    await scan();
    expect(await balance(a)).toBe(formatMoney(micros(at(0.25, prompt) + at(0.125, prompt))));
    expect(await balance(b)).toBe(formatMoney(micros(at(0.125, late))));
  });

  it("waits while there is no fresh rate, and coin dust is passed over", async () => {
    const { ask, a, tron, market, scan, submit, wait, now, balance, transfers } = await topupShop();
    market.price = null;
    await expect(ask(a, "10", "tron", "TRX")).rejects.toMatchObject({ code: "unavailable" });
    tron.pay({ amount: "0.000001", asset: "TRX" });
    const submission = await submit(a, tron.pay({ amount: "40", asset: "TRX" }));
    await scan();
    await wait(HOUR);
    expect([(await now(submission)).status, await balance(a)]).toEqual(["confirming", "0.00"]);
    market.price = "0.30";
    await wait(30);
    await wait(300);
    expect([await balance(a), (await transfers()).length]).toEqual(["12.00", 1]);
  });
});

describe("a rail that fails", () => {
  it("backs off, alerts the admins once, holds up no other, and then catches up", async () => {
    const { shop, clock, ask, a, b, tron, bsc, scan, balance } = await topupShop();
    const [first, second] = [await ask(a, "10"), await ask(b, "20", "bsc")];
    tron.pay(first.payAmount);
    bsc.pay(second.payAmount);
    tron.state.isDown = true;
    const pauses: number[] = [];
    while (pauses.length < 6)
      clock.advance(pauses[pauses.push(await scanRail(shop, tron.rail)) - 1] as number);
    await scan();
    expect(pauses).toEqual([10_000, 20_000, 40_000, 60_000, 60_000, 60_000]);
    expect([await balance(a), await balance(b)]).toEqual(["0.00", quoteOf(second)]);
    tron.state.isDown = false;
    await scan();
    expect(await balance(a)).toBe(quoteOf(first));
    expect(
      (await queuedNotices(shop)).map((notice) => notice.type).filter((type) => type.startsWith("rail.")),
    ).toEqual(["rail.down", "rail.recovered"]);
  });
});

describe("paying per order", () => {
  async function awaitingOrder() {
    const world = await topupShop();
    const buyer = await givenAccount(world.shop, "2.10");
    await givenProduct(world.shop, { keys: 1 });
    const { order } = await placeOrder(world.shop, buyer.id, {
      source: "api",
      product: "GAME-60",
      payWith: { method: "trc20" },
    });
    return { ...world, buyer, order, request: await getTopup(world.shop, order.topupId as string) };
  }

  it("asks for the difference, holds nothing, and places the order when the money arrives", async () => {
    const { shop, buyer, order, request, tron, scan, balance } = await awaitingOrder();
    expect([
      order.status,
      formatMoney(request.asked as Micros),
      (await getProduct(shop, "GAME-60")).stock,
    ]).toEqual(["awaiting_payment", "1.40", 1]);
    tron.pay(request.payAmount);
    await scan();
    expect(await goodsOf(shop, await getOrder(shop, order.id))).toEqual([{ text: "GAME-60-1" }]);
    expect(await balance(buyer)).toBe(quoteOf(request, "1.40"));
  });

  it("leaves the money in the wallet when the goods are gone by then", async () => {
    const { shop, buyer, order, request, tron, scan, balance } = await awaitingOrder();
    await placeOrder(shop, (await givenAccount(shop, "5")).id, { source: "api", product: "GAME-60" });
    tron.pay(request.payAmount);
    await scan();
    expect(await getOrder(shop, order.id)).toMatchObject({
      status: "cancelled",
      failureReason: "out_of_stock",
      charged: 0,
    });
    expect(await balance(buyer)).toBe(quoteOf(request, "-2.10"));
  });

  it("is placed though the shop was down past its deadline", async () => {
    const { shop, order, request, tron, scan, wait } = await awaitingOrder();
    tron.pay(request.payAmount);
    await wait(5 * HOUR);
    await scan();
    expect((await getOrder(shop, order.id)).status).toBe("completed");
  });

  it("expires unpaid", async () => {
    const { shop, order, scan, wait } = await awaitingOrder();
    await wait(2 * HOUR);
    await scan();
    await wait(60);
    expect(await getOrder(shop, order.id)).toMatchObject({ status: "expired", failureReason: "not_paid" });
  });
});
