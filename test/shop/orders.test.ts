import { describe, expect, it } from "vitest";
import { changeAccount } from "../../src/shop/accounts/manage.js";
import { changeProduct } from "../../src/shop/catalog/edit-products.js";
import { getProduct } from "../../src/shop/catalog/product.js";
import { formatMoney } from "../../src/shop/money.js";
import { type OrderRequest, placeOrder } from "../../src/shop/orders/place.js";
import { orderView } from "../../src/shop/orders/view.js";
import { balanceOf, CLI, givenAccount, givenProduct, givenSettings, usd } from "../support/fixtures.js";
import { testShop } from "../support/shop.js";

async function setUp({
  balance = "100",
  ...product
}: {
  balance?: string;
  price?: string;
  keys?: number;
} = {}) {
  const shop = await testShop();
  const account = await givenAccount(shop, balance);
  await givenProduct(shop, { keys: 5, ...product });
  const buy = (request: Partial<OrderRequest> = {}, buyer = account) =>
    placeOrder(shop, buyer.id, { source: "api", product: "GAME-60", ...request });
  return { shop, account, buy, stock: async () => (await getProduct(shop, "GAME-60")).stock };
}

const fulfilled = <T>(results: PromiseSettledResult<T>[]) =>
  results.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
const refusals = (results: PromiseSettledResult<unknown>[]) =>
  new Set(results.flatMap((result) => (result.status === "rejected" ? [result.reason.code] : [])));

describe("an order from stock", () => {
  it("is charged and completed at once, with the oldest keys", async () => {
    const { shop, account, buy, stock } = await setUp();
    const { order } = await buy({ quantity: 2, externalId: "inv-1001" });
    expect(await orderView(shop, order)).toMatchObject({
      status: "completed",
      total: "7.00",
      balance_after: "93.00",
      items: [{ text: "GAME-60-1" }, { text: "GAME-60-2" }],
    });
    expect([await balanceOf(shop, account), await stock()]).toEqual(["93.00", 3]);
  });

  it("is placed once when the same request arrives five times, two at once", async () => {
    const { shop, account, buy } = await setUp();
    const again = () => buy({ externalId: "same" });
    const answers = [...(await Promise.all([again(), again()])), await again(), await again(), await again()];
    expect(new Set(answers.map(({ order, goods }) => `${order.id} ${goods[0]?.text}`)).size).toBe(1);
    expect(answers.filter((answer) => !answer.isReplay)).toHaveLength(1);
    expect(await balanceOf(shop, account)).toBe("96.50");
  });

  it("is answered again even after the product is gone and the shop has closed", async () => {
    const { shop, buy } = await setUp();
    const first = await buy({ externalId: "same", metadata: { a: 1, b: 2 } });
    await changeProduct(shop, CLI, "GAME-60", { active: false });
    await givenSettings(shop, { "shop.maintenance": true });
    expect((await buy({ externalId: "same", metadata: { b: 2, a: 1 } })).goods).toEqual(first.goods);
  });

  it.each([{ quantity: 2 }, { product: "OTHER" }, { metadata: { note: "x" } }])(
    "refuses a used id with %o",
    async (change) => {
      const { shop, account, buy } = await setUp();
      await buy({ externalId: "same" });
      await expect(buy({ externalId: "same", ...change })).rejects.toMatchObject({
        code: "idempotency_conflict",
      });
      expect(await balanceOf(shop, account)).toBe("96.50");
    },
  );

  it("can take all that is left, and the last key goes to one of two buyers", async () => {
    const { shop, account, buy } = await setUp({ keys: 4 });
    const rival = await givenAccount(shop, "100");
    await buy({ quantity: 3 }, await givenAccount(shop, "100"));
    const race = await Promise.allSettled([buy(), buy({}, rival)]);
    expect(refusals(race)).toEqual(new Set(["out_of_stock"]));
    expect([await balanceOf(shop, account), await balanceOf(shop, rival)].sort()).toEqual([
      "100.00",
      "96.50",
    ]);
  });

  it("sells exactly 50 different keys to 200 orders at once", async () => {
    const { shop, buy, stock } = await setUp({ keys: 50 });
    const buyers = await Promise.all(Array.from({ length: 20 }, () => givenAccount(shop, "100")));
    const results = await Promise.allSettled(
      Array.from({ length: 200 }, (_, index) => buy({}, buyers[index % 20])),
    );
    const keys = fulfilled(results).flatMap(({ goods }) => goods.map((item) => item.text));
    expect([keys.length, new Set(keys).size, await stock()]).toEqual([50, 50, 0]);
    expect(refusals(results)).toEqual(new Set(["out_of_stock"]));
  });

  it("buys exactly 10 with a balance that covers 10", async () => {
    const { shop, account, buy } = await setUp({ keys: 50, balance: "35" });
    const results = await Promise.allSettled(Array.from({ length: 200 }, () => buy()));
    expect(fulfilled(results)).toHaveLength(10);
    expect(refusals(results)).toEqual(new Set(["insufficient_balance"]));
    expect(await balanceOf(shop, account)).toBe("0.00");
  });

  it("may use a credit line, and no more", async () => {
    const { shop, account, buy } = await setUp({ balance: "1" });
    await changeAccount(shop, CLI, account.id, { creditLimit: usd("6") });
    await buy({ quantity: 2 });
    await expect(buy()).rejects.toMatchObject({
      code: "insufficient_balance",
      details: { required: "3.50", available: "0.00" },
    });
    expect(await balanceOf(shop, account)).toBe("-6.00");
  });

  it("charges exactly 35.00 for 10,000 at 0.0035", async () => {
    const { buy } = await setUp({ price: "0.0035", keys: 10_000 });
    const { order, goods } = await buy({ quantity: 10_000 });
    expect([formatMoney(order.total), new Set(goods.map((item) => item.text)).size]).toEqual([
      "35.00",
      10_000,
    ]);
  });

  it.each([
    [{ quantity: 0 }, "invalid_request"],
    [{ quantity: -1 }, "invalid_request"],
    [{ quantity: 1.5 }, "invalid_request"],
    [{ quantity: 1e9 }, "invalid_request"],
    [{ product: "NOPE" }, "not_found"],
    [{ quantity: 6 }, "out_of_stock"],
    [{ quantity: 3 }, "insufficient_balance"],
    [{ maxTotal: usd("3.49") }, "price_changed"],
    [{ expectedTotal: usd("4") }, "price_changed"],
    [{ fields: { player: "1" } }, "invalid_request"],
    [{ sandboxOutcome: "failed" as const }, "invalid_request"],
  ])("refuses %o with %s, moves nothing and leaves the id free", async (request, code) => {
    const { shop, account, buy, stock } = await setUp({ balance: "10" });
    await expect(buy({ externalId: "free", ...request })).rejects.toMatchObject({ code });
    expect([await balanceOf(shop, account), await stock()]).toEqual(["10.00", 5]);
    expect((await buy({ externalId: "free" })).isReplay).toBe(false);
  });

  it("is refused to a banned account, and during maintenance", async () => {
    const { shop, account, buy } = await setUp();
    await givenSettings(shop, { "shop.maintenance": true });
    await expect(buy()).rejects.toMatchObject({ code: "maintenance" });
    await changeAccount(shop, CLI, account.id, { isBanned: true });
    await expect(buy()).rejects.toMatchObject({ code: "account_banned" });
  });
});
