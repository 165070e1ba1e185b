import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { changeAccount } from "../../src/shop/accounts/manage.js";
import { meetTelegramUser } from "../../src/shop/accounts/register.js";
import { setAccountPrice, setTier } from "../../src/shop/catalog/price-lists.js";
import { priceOf } from "../../src/shop/catalog/pricing.js";
import { savePromo } from "../../src/shop/catalog/promo-codes.js";
import { adjustBalance } from "../../src/shop/ledger/direct.js";
import { formatMoney, micros, parseMoney } from "../../src/shop/money.js";
import { cancelOrder, deliverOrder } from "../../src/shop/orders/by-hand.js";
import { placeOrder } from "../../src/shop/orders/place.js";
import { quoteOrder } from "../../src/shop/orders/quote.js";
import { refundOrder } from "../../src/shop/orders/refund.js";
import { balanceOf, CLI, givenAccount, givenProduct, givenSettings, usd } from "../support/fixtures.js";
import { fakeClock, testShop } from "../support/shop.js";

const amounts = fc.integer({ min: 0, max: 10_000_000_000 }).map(micros);
const bps = (max: number) => fc.integer({ min: 0, max });

describe("money", () => {
  it("reads back what it writes, and refuses what is not a plain decimal", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: -1e14, max: 1e14 }),
        (count) => parseMoney(formatMoney(micros(count))) === count,
      ),
      { seed: 1 },
    );
    expect(["3.5", "0.0035", "-2"].map((text) => formatMoney(usd(text)))).toEqual([
      "3.50",
      "0.0035",
      "-2.00",
    ]);
    expect(["", "1e3", "1,5", "0.0000001", "NaN", "999999999"].map(parseMoney)).toEqual(
      Array(6).fill(undefined),
    );
  });
});

describe("a price", () => {
  it("adds up, is never negative, and with its rewards never falls below a supplier's cost", () => {
    const products = fc.record({
      price: amounts,
      cost: fc.option(amounts),
      ownPrice: fc.option(amounts),
      tierBps: fc.option(bps(10_000)),
      cashbackBps: bps(5000),
      fulfilment: fc.constantFrom("stock" as const, "supplier" as const),
      quantityDiscounts: fc.array(
        fc.record({ minQuantity: fc.integer({ min: 1, max: 100 }), bps: bps(10_000) }),
        { maxLength: 3 },
      ),
    });
    const promos = fc.option(
      fc.oneof(
        bps(10_000).map((percentBps) => ({ percentBps, amount: null })),
        amounts.map((amount) => ({ percentBps: null, amount })),
      ),
      { nil: undefined },
    );
    const property = fc.property(
      products,
      fc.integer({ min: 1, max: 10_000 }),
      promos,
      bps(5000),
      (product, quantity, promo, referralBps) => {
        const settings = {
          "pricing.quantity_discounts": true,
          "pricing.cashback": true,
          "pricing.cashback_percent": 0,
          "pricing.referral_percent": referralBps,
        };
        const price = priceOf(product, { quantity, promo, isReferred: true }, settings);
        expect(price.subtotal).toBe(price.unitPrice * quantity);
        expect(price.total + price.quantityDiscount + price.promoDiscount).toBe(price.subtotal);
        expect(
          Object.values(price).filter(
            (value) => value !== null && !(Number.isSafeInteger(value) && value >= 0),
          ),
        ).toEqual([]);
        expect(price.total - price.cashback - price.referralReward).toBeGreaterThanOrEqual(
          product.fulfilment === "supplier" ? (price.cost ?? 0) : 0,
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("takes the tier or the account's own price, then the quantity discount, then the promo code, then cashback", async () => {
    const shop = await testShop();
    const { id } = await givenAccount(shop, "1000");
    await givenProduct(shop, {
      price: "10",
      keys: 10,
      cashbackBps: 100,
      quantityDiscounts: [
        { minQuantity: 10, bps: 500 },
        { minQuantity: 5, bps: 200 },
      ],
    });
    await setTier(shop, CLI, "Gold", 1000);
    await changeAccount(shop, CLI, id, { tier: "gold" });
    await savePromo(shop, CLI, { code: "half", percentBps: 5000 });
    const request = { product: "game-60", quantity: 10, promoCode: "Half" };
    const figures = async () => {
      const { subtotal, total, cashback } = await quoteOrder(shop, id, request);
      return [subtotal, total, cashback].map(formatMoney);
    };
    expect(await figures()).toEqual(["90.00", "42.75", "0.4275"]);
    await setAccountPrice(shop, CLI, id, "GAME-60", usd("8"));
    await givenSettings(shop, { "pricing.quantity_discounts": false, "pricing.cashback": false });
    expect(await figures()).toEqual(["80.00", "40.00", "0.00"]);
    expect(formatMoney((await placeOrder(shop, id, { ...request, source: "api" })).order.total)).toBe(
      "40.00",
    );
  });
});

describe("a promo code", () => {
  it("of three uses gives three discounts to ten buyers at once, and charges nobody the full price", async () => {
    const shop = await testShop();
    await givenProduct(shop, { price: "10", keys: 10 });
    await savePromo(shop, CLI, { code: "THREE", amount: usd("4"), maxUses: 3 });
    const buyers = await Promise.all(Array.from({ length: 10 }, () => givenAccount(shop, "10")));
    await Promise.allSettled(
      buyers.map(({ id }) => placeOrder(shop, id, { source: "api", product: "GAME-60", promoCode: "THREE" })),
    );
    expect((await Promise.all(buyers.map((buyer) => balanceOf(shop, buyer)))).sort()).toEqual([
      ...Array(7).fill("10.00"),
      ...Array(3).fill("4.00"),
    ]);
  });

  it("says why it does not apply, and a cancelled order gives its use back", async () => {
    const clock = fakeClock();
    const shop = await testShop({ clock });
    const { id } = await givenAccount(shop, "100");
    await givenProduct(shop, { fulfilment: "manual" });
    await givenProduct(shop, { sku: "OTHER" });
    const buy = (promoCode: string) => placeOrder(shop, id, { source: "api", product: "GAME-60", promoCode });
    const rules = {
      not_started: { startsAt: clock.now() + 1 },
      expired: { endsAt: clock.now() },
      wrong_product: { products: ["OTHER"] },
      below_minimum: { minTotal: usd("4") },
      unknown: { isActive: false },
    };
    for (const [code, rule] of Object.entries(rules)) {
      await savePromo(shop, CLI, { code, percentBps: 1000, ...rule });
      await expect(buy(code)).rejects.toMatchObject({ details: { fields: [{ reason: `promo_${code}` }] } });
    }
    await savePromo(shop, CLI, { code: "ONCE", percentBps: 1000, maxUses: 2, maxUsesPerAccount: 1 });
    for (let round = 0; round < 3; round++) {
      const { order } = await buy("ONCE");
      await expect(buy("ONCE")).rejects.toThrow("already used");
      await cancelOrder(shop, id, order.id);
    }
  });
});

describe("rewards", () => {
  it("are paid on delivery, and each refund takes its share back, even into an overdraft", async () => {
    const shop = await testShop();
    await givenSettings(shop, { "pricing.cashback_percent": "2", "pricing.referral_percent": "5" });
    await givenProduct(shop, { price: "10", fulfilment: "manual" });
    const referrer = await givenAccount(shop);
    const buyer = await meetTelegramUser(shop, {
      telegramId: 7,
      name: "Buyer",
      locale: "en",
      referrerId: referrer.id,
    });
    await adjustBalance(shop, CLI, buyer.id, { amount: usd("100"), reason: "Opening balance" });
    const balances = async () => [await balanceOf(shop, buyer), await balanceOf(shop, referrer)];

    const { order } = await placeOrder(shop, buyer.id, { source: "api", product: "GAME-60", quantity: 3 });
    expect(await balances()).toEqual(["70.00", "0.00"]);
    await deliverOrder(shop, CLI, order.id, { goods: [{ text: "A" }, { text: "B" }], quantity: 2 });
    expect(await balances()).toEqual(["80.40", "1.00"]);
    await adjustBalance(shop, CLI, referrer.id, { amount: usd("-1"), reason: "Paid out" });
    await refundOrder(shop, CLI, order.id, { amount: usd("5"), reason: "Goodwill" });
    expect(await balances()).toEqual(["85.30", "-0.25"]);
    await refundOrder(shop, CLI, order.id, { reason: "Goodwill" });
    expect(await balances()).toEqual(["100.00", "-1.00"]);
  });
});
