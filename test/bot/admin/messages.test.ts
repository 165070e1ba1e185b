import { expect, test } from "vitest";
import { systemClock } from "../../../src/shop/clock.js";
import { transact } from "../../../src/shop/shop.js";
import { dailySummary } from "../../../src/shop/upkeep/daily-summary.js";
import { notifyStaff, type StaffNotice } from "../../../src/shop/work/notices.js";
import { runBot } from "../../support/bot.js";
import { givenProduct, givenSettings, usd } from "../../support/fixtures.js";
import { buy, goTo, hire, PICTURE, say, taps } from "./desk.js";

test("a support thread is relayed both ways, with pictures, and never names who answered", async () => {
  const bot = await runBot();
  const [support, buyer] = [await hire(bot, "support", { firstName: "Night shift" }), await bot.buyer()];
  await say(buyer, "/start", "Welcome");
  await taps(buyer, "Support", "Write to us");
  await say(buyer, "Where is <b>my</b> key?", "Sent");
  await buyer.sendPhoto(PICTURE, "Look");
  const relayed = await support.sees("Look");
  expect(relayed.photo).toEqual(PICTURE);
  await bot.owner.sees("Look");
  expect((await goTo(bot.owner, "Customers to answer: 1", "Buyer")).text).toContain(
    "Where is <b>my</b> key?",
  );

  await support.send("It is in your orders", { replyTo: relayed.id });
  const answer = await buyer.sees("It is in your orders");
  expect(answer.text).not.toContain("Night shift");
  expect((await say(bot.owner, "/admin", /^🛠/)).buttons.join()).not.toContain("to answer");
  await buyer.send("Thanks", { replyTo: answer.id });
  await support.sees("Thanks");
  await taps(support, "Reply");
  await say(support, "You are welcome", /Support.*You are welcome/s);
  await buyer.sees("You are welcome");
});

test("a thread that needs no answer leaves the waiting list", async () => {
  const bot = await runBot();
  const buyer = await bot.buyer();
  await say(buyer, "/start", "Welcome");
  await taps(buyer, "Support", "Write to us");
  await say(buyer, "Just saying thanks", "Sent");
  await bot.owner.sees("Just saying thanks");
  expect((await taps(bot.owner, "Messages", "No answer needed")).text).toContain("Nothing here yet");
  expect((await taps(bot.owner, "Back")).buttons.join()).not.toContain("to answer");
});

test("the daily summary and /stats count days in the shop's time zone", async () => {
  let offsetMs = 0;
  const clock = { now: () => systemClock.now() + offsetMs };
  const moveTo = (time: string) => {
    offsetMs = Date.parse(time) - systemClock.now();
  };
  moveTo("2030-06-01T15:50:00Z");
  const bot = await runBot({ surroundings: { clock } });
  const { owner } = bot;
  await givenSettings(bot.shop, { "shop.time_zone": "Asia/Shanghai" });
  await givenProduct(bot.shop, { price: "10", cost: usd("6"), keys: 50 });
  const buyer = await bot.buyer("100");
  const summarise = () => dailySummary(bot.shop).run(new AbortController().signal);
  await summarise();
  await buy(bot, buyer);
  moveTo("2030-06-01T16:01:00Z");
  await buy(bot, buyer, { quantity: 2 });

  moveTo("2030-06-02T00:01:00Z");
  await summarise();
  await owner.sees(/Daily summary.*2030-06-01 · Asia\/Shanghai.*Revenue: \$10\.00.*Profit: \$4\.00/s);
  await say(owner, "/stats", /Today.*2030-06-02.*Revenue: \$20\.00/s);
  expect((await taps(owner, "7 days")).text).toMatch(/Revenue: \$30\.00.*60 Gems · ×3/s);
});

test("alerts reach those whose role can act on them, each with a way on", async () => {
  const bot = await runBot();
  const support = await hire(bot, "support");
  const alerts: [StaffNotice, string][] = [
    [{ type: "rail.down", method: "tron", error: "<timeout>" }, "TRON payments cannot be checked"],
    [{ type: "rail.recovered", method: "tron" }, "being checked again"],
    [{ type: "supplier.paused", supplier: "main", error: "502" }, "main keeps failing"],
    [{ type: "supplier.low_balance", supplier: "main", balance: usd("3") }, "down to $3.00"],
    [{ type: "supplier.missing_cost", supplier: "main", count: 2, skus: ["A", "B"] }, "left alone: A, B"],
    [
      { type: "supplier.below_cost", supplier: "main", sku: "A", cost: usd("9"), price: usd("8") },
      "$9.00 for A",
    ],
    [{ type: "ledger.broken", count: 1, first: "A wallet is off" }, "A wallet is off"],
    [{ type: "backup.failed", error: "The disk is full" }, "The disk is full"],
  ];
  for (const [notice, words] of alerts) {
    await transact(bot.shop, (tx) => notifyStaff(tx, "view", notice));
    expect((await bot.owner.sees(words)).buttons).toContain("🛠 Admin");
  }
  await expect
    .poll(() => bot.shop.sql.selectFrom("jobs").select("seq").where("kind", "=", "notice").execute(), {
      timeout: 30_000,
    })
    .toEqual([]);
  expect(support.screens).toEqual([]);
});
