import { toBuffer } from "qrcode";
import { expect, test } from "vitest";
import { systemClock } from "../../src/shop/clock.js";
import { placeOrder } from "../../src/shop/orders/place.js";
import { addBonus } from "../../src/shop/topups/bonuses.js";
import { expireRequest } from "../../src/shop/topups/request.js";
import { reverseTransfer } from "../../src/shop/topups/review.js";
import { listTopups } from "../../src/shop/topups/topup.js";
import { listTransfers } from "../../src/shop/topups/transfer.js";
import { runBot, toCheckout } from "../support/bot.js";
import { balanceOf, CLI, givenAccount, givenProduct, givenSettings, usd } from "../support/fixtures.js";
import { scriptedRail } from "../support/scripted-rail.js";

async function shopWithChain(balance = "0") {
  const chain = scriptedRail(systemClock, { scanIntervalSeconds: 1, assets: ["USDT", "USDC"] });
  const bot = await runBot({ surroundings: { rails: [chain.rail] } });
  const buyer = await bot.buyer(balance);
  // Stars are offered once Telegram has named the bot.
  await buyer.send("/start");
  await buyer.sees("Welcome");
  const lastTransfer = async () => (await listTransfers(bot.shop, {}, { limit: 1 })).data[0];
  return { bot, chain, buyer, lastTransfer, balance: () => balanceOf(bot.shop, { id: buyer.accountId }) };
}

test("a card gives the address, the exact amount and a QR code, and changes to credited by itself", async () => {
  const { bot, chain, buyer } = await shopWithChain();
  await addBonus(bot.shop, CLI, { minAmount: usd("10"), bps: 1000 });
  await givenSettings(bot.shop, { "shop.time_zone": "Asia/Kolkata" });
  await buyer.tap("Top up");
  await buyer.sees("10% bonus on $10.00 or more");
  await buyer.tap("Scripted");
  await buyer.tap("USDT");
  await buyer.send("0,5");
  await buyer.sees("The minimum is $1.00");
  await buyer.send("10 usdt");
  const card = await buyer.sees("Send exactly");
  const [amount, address] = card.code;
  expect(amount).toMatch(/^10\.\d{3,4}$/);
  expect(card.keyboard.flatMap((button) => ("copy_text" in button ? button.copy_text.text : []))).toEqual([
    address,
    amount,
  ]);
  expect(card.text).toMatch(/Send only USDT on Scripted.*60 min left, until [\d :-]+ UTC\+5:30/s);
  expect(card.photo).toBeDefined();

  await bot.restart(() => chain.pay(amount));
  await buyer.sees(`$${amount} credited.\n🎁 Bonus: $1.0`);
  await expect.poll(() => buyer.screens.map(({ id }) => id)).not.toContain(card.id);
});

test("a request that lapses says so, and a late payment is still credited", async () => {
  const { bot, chain, buyer } = await shopWithChain();
  for (const label of ["Top up", "Scripted", "USDC", "$20"]) await buyer.tap(label);
  const [amount] = buyer.screen.code;
  await expireRequest(bot.shop, (await listTopups(bot.shop, {}, { limit: 1 })).data[0].id);
  expect((await buyer.sees("has closed")).photo).toBeUndefined();
  chain.pay({ amount, asset: "USDC" });
  await buyer.sees(`$${amount} credited`);
});

test("a transaction id counts after I have paid, as a link at any time, and under a forgotten question", async () => {
  const { bot, chain, buyer, balance } = await shopWithChain();
  await givenSettings(bot.shop, { "topup.contest_seconds": 0 });
  for (const label of ["Top up", "Scripted", "USDT", "$5", "I have paid"]) await buyer.tap(label);
  await buyer.send("not an id");
  await buyer.sees("That is not a transaction id");
  const failed = chain.newTxid();
  chain.answers.set(failed, { status: "rejected", reason: "failed_transaction" });
  await buyer.send(failed);
  await buyer.sees("The transaction failed, so no money moved");

  const txid = chain.pay("7");
  await buyer.send(`https://explorer.example/tx/${txid}`);
  await buyer.sees("$7.00 credited");
  await buyer.send(txid.toUpperCase());
  await buyer.sees("already been credited");

  await buyer.send("/topup");
  await buyer.sees("How will you pay?");
  await buyer.send(chain.pay("8"));
  await buyer.sees("$8.00 credited");
  expect(await balance()).toBe("15.00");
});

test("an off-chain transfer is explained and goes to a person", async () => {
  const { buyer, lastTransfer, balance } = await shopWithChain();
  await buyer.send("Off-chain transfer 123456789");
  await buyer.sees("sent inside an exchange");
  expect((await lastTransfer()).status).toBe("in_review");
  expect(await balance()).toBe("0.00");
});

test("with too little balance, paying the difference places the order", async () => {
  const { bot, chain, buyer, balance } = await shopWithChain("2.10");
  const checkout = await toCheckout(buyer, await givenProduct(bot.shop, { keys: 2 }), 1);
  expect(checkout.text).toContain("You have $2.10, and this order needs $3.50");
  for (const label of ["Pay $1.40", "Scripted", "USDT"]) await buyer.tap(label);
  chain.pay((await buyer.sees("Your order is placed when")).code[0]);
  await buyer.sees("GAME-60-1");
  expect(await balance()).toMatch(/^0\.[01]/);
});

test("if the goods are gone by the time the difference arrives, the money stays", async () => {
  const { bot, chain, buyer, balance } = await shopWithChain();
  const product = await givenProduct(bot.shop, { keys: 1 });
  await toCheckout(buyer, product, 1);
  for (const label of ["Pay $3.50", "Scripted", "USDT"]) await buyer.tap(label);
  const [amount] = buyer.screen.code;
  await placeOrder(bot.shop, (await givenAccount(bot.shop, "5")).id, { product: product.id, source: "api" });
  chain.pay(amount);
  await buyer.sees(/goods were gone.*stays in your balance/s);
  expect(await balance()).toBe(amount);
});

test("Stars are credited once, even in the middle of a question, and go back when staff reverse them", async () => {
  const { bot, buyer, lastTransfer, balance } = await shopWithChain();
  for (const label of ["Top up", "Stars"]) await buyer.tap(label);
  await buyer.send("1.30");
  const link = (await buyer.sees("100 ⭐")).keyboard.flatMap((button) =>
    "url" in button ? button.url : [],
  )[0];
  await buyer.send("/language");
  await buyer.sees("Choose your language");
  expect(await buyer.person.pay(link)).toMatchObject({ paid: true });
  bot.telegram.redeliver();
  await buyer.sees("$1.30 credited");
  expect(await buyer.person.pay(link)).toMatchObject({
    paid: false,
    error: expect.stringContaining("no longer open"),
  });
  expect(await balance()).toBe("1.30");

  await reverseTransfer(bot.shop, CLI, (await lastTransfer()).id);
  await buyer.sees("A top-up of $1.30 was taken back");
  await expect
    .poll(() => bot.telegram.messages(buyer.id).some((message) => message.refunded_payment))
    .toBe(true);
  await buyer.send("/profile");
  await buyer.sees("Balance: $0.00\nTopped up");
});

test("the Stars-only setting hides every other method in the bot", async () => {
  const { bot, buyer } = await shopWithChain();
  await givenSettings(bot.shop, { "bot.stars_only": true, "topup.manual.instructions": "Pay cash" });
  await buyer.tap("Top up");
  expect(buyer.screen.buttons).toEqual(["⭐ Telegram Stars", "✖ Cancel"]);
  await buyer.send("tron");
  await buyer.sees("Please use one of the buttons");
});

test.each(["PDF", "photo"])(
  "a manual payment shows staff its receipt, a %s, and they credit it",
  async (sort) => {
    const { bot, buyer, lastTransfer } = await shopWithChain();
    await givenSettings(bot.shop, { "topup.manual.instructions": "Account <b>12345</b>" });
    await bot.owner.send("/start");
    await bot.owner.sees("Welcome");
    for (const label of ["Top up", "Bank transfer", "$50"]) await buyer.tap(label);
    await buyer.sees("Account 12345");
    await buyer.tap("I have paid");
    const receipt = sort === "PDF" ? Buffer.from("%PDF-1.4") : await toBuffer("A receipt");
    await (sort === "PDF"
      ? buyer.sendFile("receipt.pdf", receipt, "Ref 77")
      : buyer.sendPhoto(receipt, "Ref 77"));
    await buyer.sees("staff will check the payment");
    expect(await lastTransfer()).toMatchObject({ status: "in_review", txid: "Ref 77" });
    const review = await bot.owner.sees("A payment to review");
    expect(sort === "PDF" ? review.document?.bytes : review.photo).toEqual(receipt);
    await bot.owner.tap("Credit");
    expect((await buyer.sees("$50.00 credited")).id).toBe(buyer.screen.id);
  },
);
