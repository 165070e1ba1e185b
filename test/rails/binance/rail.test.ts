import { expect, it } from "vitest";
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "../../../src/shop/clock.js";
import { amounts, follower, manualClock, openRail, started, transfersOf } from "../open-rail.js";
import { readsRecordings } from "../recordings.js";
import { startBinanceApi } from "./binance-api.js";

async function setUp(env = {}, gapMs = 0) {
  const clock = manualClock();
  const api = await started(startBinanceApi(clock));
  const rail = await openRail({ ...api.env, ...env }, clock, { gapMs });
  return { clock, api, rail, shop: follower(rail, clock.now()) };
}

it("finds one payment by its order id or its transaction id", async () => {
  const { api, rail } = await setUp();
  const orderId = api.pay({ amount: "5.12345678", memo: "for keys" });
  const key = api.rows[0].transactionId;
  for (const text of [`Order ID: ${orderId}`, key.toLowerCase()]) {
    expect(transfersOf(await rail.check(rail.parseTxid(text) ?? ""))).toMatchObject([
      { key, txid: orderId, units: 512_345_678n, decimals: 8, memo: "for keys" },
    ]);
  }
  expect(rail.isPublic).toBe(false);
});

it("doubts money that is not a transfer from a user", async () => {
  const { api, shop } = await setUp();
  api.pay({ amount: "5", orderType: "PAY_REFUND" });
  expect(await shop.catchUp()).toMatchObject([{ doubt: expect.stringContaining("PAY_REFUND") }]);
});

it("serves many checks and a scan from one poll", async () => {
  const { clock, api, rail, shop } = await setUp({}, 1);
  const id = api.pay({ amount: "5" });
  const polls = () => api.requests.filter(({ url }) => url.pathname.startsWith("/sapi")).length;
  await Promise.all(Array.from({ length: 50 }, () => rail.check(id)));
  await shop.catchUp();
  expect(polls()).toBe(1);
  clock.advance(DAY_MS);
  expect(await rail.check(id)).toMatchObject({ status: "final" });
  expect(polls()).toBe(2);
});

it.each([HOUR_MS, -HOUR_MS, 30 * DAY_MS])(
  "misses nothing when this server's clock jumps by %d ms",
  async (jumpMs) => {
    const { clock, api } = await setUp();
    let errorMs = 7 * MINUTE_MS;
    const shop = follower(await openRail(api.env, { now: () => clock.now() + errorMs }), clock.now());
    await shop.catchUp();
    api.pay({ amount: "1" });
    clock.advance(20 * MINUTE_MS);
    errorMs = jumpMs;
    await shop.catchUp();
    clock.advance(SECOND_MS);
    api.pay({ amount: "2" });
    expect(amounts(await shop.catchUp())).toEqual(["1.00 USDT", "2.00 USDT"]);
  },
);

it("says what to do about a wrong secret, a wrong key and a blocked country", async () => {
  const advice = async ({ rail }: Awaited<ReturnType<typeof setUp>>) => (await rail.diagnose())[0].message;
  expect(await advice(await setUp({ BINANCE_API_SECRET: "wrong" }))).toContain(
    "Copy BINANCE_API_SECRET again",
  );
  expect(await advice(await setUp({ BINANCE_API_KEY: "wrong" }))).toContain("IP address");
  const blocked = await setUp();
  blocked.api.fail(() => ({
    status: 451,
    body: { code: 0, msg: "Service unavailable from a restricted location" },
  }));
  expect(await advice(blocked)).toContain("does not serve the country");
});

readsRecordings("binance", {
  async "pay-transactions-c2c-incoming"(reply) {
    const clock = manualClock(reply.data[0].transactionTime);
    const api = await started(startBinanceApi(clock));
    api.fail(({ url }) => (url.pathname.startsWith("/sapi") ? { body: reply } : undefined));
    const rail = await openRail(api.env, clock);
    const found = await follower(rail, clock.now() - DAY_MS).catchUp();
    expect(amounts(found)).toEqual(["5.00 USDT", "1.00 USDT"]);
    expect(found.map(({ memo, doubt }) => memo ?? doubt)).toEqual([undefined, "ABC"]);
    for (const [index, { orderId, transactionId }] of reply.data.entries()) {
      expect(found[index]).toMatchObject({ key: transactionId, txid: orderId });
      for (const id of [orderId, transactionId]) {
        expect(transfersOf(await rail.check(rail.parseTxid(id) ?? ""))).toEqual([found[index]]);
      }
    }
  },
});
