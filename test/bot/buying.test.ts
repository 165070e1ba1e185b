import { expect, test } from "vitest";
import { changeProduct } from "../../src/shop/catalog/edit-products.js";
import { savePromo } from "../../src/shop/catalog/promo-codes.js";
import { adjustBalance } from "../../src/shop/ledger/direct.js";
import { listOrders } from "../../src/shop/orders/order.js";
import { placeOrder } from "../../src/shop/orders/place.js";
import { runBot, toCheckout } from "../support/bot.js";
import { balanceOf, CLI, givenAccount, givenProduct, givenSettings, usd } from "../support/fixtures.js";

test("sells a key from the home screen, unchanged, and shows it again in the orders", async () => {
  const bot = await runBot();
  await givenProduct(bot.shop, {
    category: "Games",
    keys: ["A<B&C_1", "000123"],
    afterNote: "Redeem it soon.",
  });
  const buyer = await bot.buyer("10", { firstName: ">_<" });
  await buyer.send("/start");
  for (const label of ["Shop", "Games", "60 Gems", "Buy", "2"]) await buyer.tap(label);
  expect(buyer.screen.text).toBe("2 × 60 Gems\n\n2 × $3.50 = $7.00\nTotal: $7.00\n\nBalance: $10.00");
  await buyer.tap("Confirm");
  const goods = await buyer.sees("Redeem it soon.");
  expect(goods.code.slice(0, 2)).toEqual(["A<B&C_1", "000123"]);

  await bot.restart();
  await buyer.tap("Orders", { on: goods });
  await buyer.tap("2 × 60 Gems · $7.00");
  expect((await buyer.sees("Delivered")).code).toEqual(goods.code);
  expect(buyer.screens.map(({ id }) => id)).toContain(goods.id);
  expect(await balanceOf(bot.shop, { id: buyer.accountId })).toBe("3.00");
});

test("the same purchase five times, two at once and one repeated by Telegram, is one order and one answer", async () => {
  const bot = await runBot();
  const product = await givenProduct(bot.shop, { keys: 5 });
  const buyer = await bot.buyer("20");
  const checkout = await toCheckout(buyer, product, 1);
  await Promise.all([buyer.tap("Confirm", { on: checkout }), buyer.tap("Confirm", { on: checkout })]);
  bot.telegram.redeliver();
  await buyer.tap("Confirm", { on: checkout });
  await bot.restart();
  await buyer.tap("Confirm", { on: checkout });

  await expect.poll(() => buyer.screens.some(({ code }) => code.includes("GAME-60-1"))).toBe(true);
  expect(buyer.screens.find(({ id }) => id === checkout.id)?.text).toContain("Paid $3.50");
  expect((await listOrders(bot.shop, {}, { limit: 10 })).data).toHaveLength(1);
  expect(await balanceOf(bot.shop, { id: buyer.accountId })).toBe("16.50");
});

test("500 keys come as one file of 500 lines, and again from the orders", async () => {
  const bot = await runBot();
  const product = await givenProduct(bot.shop, { keys: 500, price: "0.01" });
  const buyer = await bot.buyer("5");
  await toCheckout(buyer, product, 500);
  await buyer.tap("Confirm");
  const expected = Array.from({ length: 500 }, (_, at) => `GAME-60-${at + 1}\n`).join("");
  expect((await buyer.sees("500 in all")).document?.bytes.toString()).toBe(expected);
  await buyer.send("/orders");
  await buyer.tap("500 ×");
  expect((await buyer.sees("500 in all")).document?.bytes.toString()).toBe(expected);
});

test.each(["4.00", "3.00"])(
  "a price that changes to %s before the Confirm tap is shown, and confirmed again",
  async (price) => {
    const bot = await runBot();
    const product = await givenProduct(bot.shop, { keys: 2 });
    const buyer = await bot.buyer("10");
    await toCheckout(buyer, product, 1);
    await changeProduct(bot.shop, CLI, product.id, { price: usd(price) });
    await buyer.tap("Confirm · $3.50");
    await buyer.sees("The price has changed");
    expect(await balanceOf(bot.shop, { id: buyer.accountId })).toBe("10.00");
    await buyer.tap(`Confirm · $${price}`);
    await buyer.sees("GAME-60-1");
    expect((await bot.accountOf(buyer)).totalSpent).toBe(usd(price));
  },
);

test("a bad quantity is asked again, and /cancel leaves the question", async () => {
  const bot = await runBot();
  const product = await givenProduct(bot.shop, { keys: 3 });
  const buyer = await bot.buyer("100");
  await buyer.send(`/start p_${product.id}`);
  await buyer.tap("Buy");
  for (const typed of ["0", "-1", "1.5", "1e9", "4", "many"]) {
    await buyer.send(typed);
    await buyer.sees("Send a whole number from 1 to 3");
  }
  const question = buyer.screen;
  await buyer.send("/cancel");
  await buyer.sees("Welcome");
  expect(await buyer.tap("2", { on: question })).toContain("out of date");
  expect(await balanceOf(bot.shop, { id: buyer.accountId })).toBe("100.00");
});

test("the last key gone, or maintenance, each get a sentence and a way on, and charge nothing", async () => {
  const bot = await runBot();
  const product = await givenProduct(bot.shop, { keys: 1 });
  const buyer = await bot.buyer("10");
  const checkout = await toCheckout(buyer, product, 1);
  await givenSettings(bot.shop, { "shop.maintenance": true });
  await buyer.tap("Confirm", { on: checkout });
  expect((await buyer.sees("closed for maintenance")).buttons).toEqual(["🏠 Home"]);

  await givenSettings(bot.shop, { "shop.maintenance": false });
  await placeOrder(bot.shop, (await givenAccount(bot.shop, "10")).id, { product: product.id, source: "api" });
  await buyer.tap("Confirm", { on: checkout });
  expect((await buyer.sees("Sold out. Nothing was charged.")).buttons).toEqual(["🏠 Home"]);
  expect(await balanceOf(bot.shop, { id: buyer.accountId })).toBe("10.00");
});

test("a promo code that is used up meanwhile is said so, never silently dropped", async () => {
  const bot = await runBot();
  const product = await givenProduct(bot.shop, { keys: 5, price: "10" });
  await savePromo(bot.shop, CLI, { code: "ONCE", percentBps: 2000, maxUses: 1 });
  const [first, second] = [await bot.buyer("10"), await bot.buyer("10")];
  for (const buyer of [first, second]) {
    await toCheckout(buyer, product, 1);
    await buyer.tap("Promo code");
    await buyer.send("nope");
    await buyer.sees("There is no such promo code");
    await buyer.send("once");
    await buyer.sees("Promo code ONCE: −$2.00");
  }
  await first.tap("Confirm · $8.00");
  await second.tap("Confirm · $8.00");
  expect((await second.sees("has been used up")).buttons).toContain("✅ Confirm · $10.00");
  expect(await balanceOf(bot.shop, { id: first.accountId })).toBe("2.00");
  expect(await balanceOf(bot.shop, { id: second.accountId })).toBe("10.00");
});

test("another buyer's order and checkout are not found", async () => {
  const bot = await runBot();
  const product = await givenProduct(bot.shop, { keys: 2 });
  const [buyer, stranger] = [await bot.buyer("10"), await bot.buyer("10")];
  const checkout = await toCheckout(buyer, product, 1);
  await buyer.tap("Confirm");
  const orderId = (await buyer.sees("GAME-60-1")).code.at(-1);
  await stranger.send("/start");
  const { message } = await stranger.sees("Welcome");
  const confirm = checkout.keyboard.flatMap((button) =>
    "callback_data" in button ? button.callback_data : [],
  )[0];
  for (const data of [`order:${orderId}`, `item:${orderId}:0`, `claim:${orderId}`, confirm]) {
    await stranger.person.tap(message, data);
    expect(stranger.screen.text).toMatch(/not found|out of date/);
  }
  expect(await balanceOf(bot.shop, { id: stranger.accountId })).toBe("10.00");
});

test("a referrer earns from those who came by their link", async () => {
  const bot = await runBot();
  await givenSettings(bot.shop, { "pricing.referral_percent": 10 });
  const product = await givenProduct(bot.shop, { keys: 1, price: "10" });
  const referrer = await bot.buyer();
  await referrer.send("/profile");
  await referrer.tap("Invite");
  const friend = bot.stranger();
  await friend.send(`/start ${referrer.screen.code[0].split("start=")[1]}`);
  await friend.sees("Welcome");
  await adjustBalance(bot.shop, CLI, (await bot.accountOf(friend)).id, {
    amount: usd("10"),
    reason: "A gift",
  });
  await friend.sees("changed your balance by +$10.00.\nA gift");
  await toCheckout(friend, product, 1);
  await friend.tap("Confirm");
  await referrer.send("/profile");
  await referrer.tap("Transactions");
  expect(referrer.screen.text).toContain("+$1.00 · Referral reward");
});
