import { expect, test } from "vitest";
import { runBot } from "../../support/bot.js";
import { deedsOf, goTo, say, taps } from "./desk.js";

test("from an empty shop to a sale, a refund and a report, in the chat alone", async () => {
  const bot = await runBot();
  const { owner } = bot;
  await say(owner, "/start", "Your shop is empty");
  expect((await taps(owner, "Admin")).text).toContain("Start with a product");
  await taps(owner, "➕ Product");
  await say(owner, "Photo editor, 1 year", "What does the buyer get?");
  await taps(owner, "Key or account");
  await say(owner, "12,5", "How is an order filled?");
  expect((await taps(owner, "From stock")).text).toContain("Nobody can buy it until you add stock");
  await taps(owner, "Prices", "Your cost");
  await say(owner, "$7", "Your cost: $7.00");
  await taps(owner, "Back", "Add stock");
  await say(owner, "00123-A<B&C_1\n00124", "New items: 2");
  expect((await taps(owner, "Save")).text).toContain("In stock: 2");
  await goTo(owner, "Settings", "🏪 Shop", "Name");
  await say(owner, "Corner shop", "Tap a setting");
  await goTo(owner, "Top-ups", "Ways to pay", "Payment details");
  await say(owner, "Pay to account 12345", "Ways to pay");

  const buyer = bot.stranger();
  await say(buyer, "/start", "Corner shop");
  await taps(buyer, "Top up", "Bank transfer");
  await say(buyer, "20", "Pay to account 12345");
  await taps(buyer, "I have paid");
  await say(buyer, "Transfer 777", "will check the payment");
  expect((await owner.sees("A payment to review")).code).toContain("Transfer 777");
  await taps(owner, "Credit Newcomer");
  await buyer.sees("$20.00 credited");

  await say(buyer, "/shop", "Choose below");
  await taps(buyer, "Photo editor", "Buy", /^1$/, "Confirm");
  expect((await buyer.sees("Delivered")).code).toContain("00123-A<B&C_1");

  await goTo(owner, "Orders", "1 × Photo editor", "Refund");
  await say(owner, "2.50", "What is the reason?");
  await say(owner, "Sorry for the wait", "Refund $2.50");
  await taps(owner, "Confirm");
  await buyer.sees(/\$2\.50 for Photo editor.*Sorry for the wait/s);

  const report = await say(owner, "/stats", "Today");
  for (const figure of [
    "Revenue: $10.00",
    "Profit: $3.00",
    "Topped up: $20.00",
    "wallets: $10.00",
    "1. Photo editor",
  ])
    expect(report.text).toContain(figure);
  expect(report.photo?.toString("latin1", 1, 4)).toBe("PNG");
  expect(await deedsOf(bot, owner)).toEqual([
    "product.add",
    "product.change",
    "stock.add",
    "setting.change",
    "setting.change",
    "transfer.credit",
    "order.refund",
  ]);
});
