import { expect, test } from "vitest";
import { systemClock } from "../../../src/shop/clock.js";
import { readSettings } from "../../../src/shop/settings/read.js";
import { reportManualPayment } from "../../../src/shop/topups/manual.js";
import { requestTopup } from "../../../src/shop/topups/request.js";
import { submitTxid } from "../../../src/shop/topups/submit.js";
import { runBot } from "../../support/bot.js";
import { givenSettings, usd } from "../../support/fixtures.js";
import { scriptedRail } from "../../support/scripted-rail.js";
import { goTo, hire, say, taps, walletOf } from "./desk.js";

async function shopWithChain() {
  const chain = scriptedRail(systemClock, { scanIntervalSeconds: 1, assets: ["USDT"] });
  const bot = await runBot({ surroundings: { rails: [chain.rail] } });
  const [a, b] = [await bot.buyer(), await bot.buyer()];
  await expect
    .poll(() => bot.shop.sql.selectFrom("watches").select("since").execute(), { timeout: 30_000 })
    .toHaveLength(1);
  const wallets = async () => [await walletOf(bot, a), await walletOf(bot, b)];
  return { bot, owner: bot.owner, chain, a, b, wallets };
}

test("a contested payment shows the evidence for each, and two admins who choose differently credit it once", async () => {
  const { bot, owner, chain, a, b, wallets } = await shopWithChain();
  const manager = await hire(bot, "manager");
  const txid = chain.pay("25");
  for (const { accountId } of [a, b]) await submitTxid(bot.shop, accountId, { method: "tron", txid });
  const cards = await Promise.all(
    [owner, manager].map((member) => member.sees(/Two customers claim.*#2 Buyer/s)),
  );
  expect(cards[0].text.match(/Says that this payment is theirs/g)).toHaveLength(2);
  await Promise.all([owner.tap("Credit #1", { on: cards[0] }), manager.tap("Credit #2", { on: cards[1] })]);
  expect((await wallets()).sort()).toEqual(["0.00", "25.00"]);

  expect((await goTo(owner, "Top-ups")).text).toContain("now wait for you");
  await taps(owner, "Resume automatic credits");
  expect((await readSettings(bot.shop))["topup.claims_enabled"]).toBe(true);
});

test("an unclaimed payment is found, assigned, taken back and assigned to another", async () => {
  const { owner, chain, a, b, wallets } = await shopWithChain();
  const txid = chain.pay("12.5");
  await owner.sees("nobody has claimed");
  await goTo(owner, "Unclaimed payments: 1", "12.50 USDT", "Assign");
  await say(owner, "@nobody", "No account is known as @nobody");
  await say(owner, String(a.id), "Add 12.50 USDT to the balance of Buyer");
  await taps(owner, "Confirm");
  expect(await wallets()).toEqual(["12.50", "0.00"]);

  await goTo(owner, "Find");
  await say(owner, `https://explorer.example/tx/${txid}`, "what matches");
  await taps(owner, "12.50 USDT", "Take the credit back", "Confirm");
  await a.sees("$12.50 was taken back");
  await taps(owner, "Assign");
  await say(owner, String(b.id), "Add 12.50 USDT");
  await taps(owner, "Confirm");
  expect(await wallets()).toEqual(["0.00", "12.50"]);
});

test("a rejected payment is not credited by one stray tap, and a manual one takes the amount that arrived", async () => {
  const { bot, owner, a, wallets } = await shopWithChain();
  await givenSettings(bot.shop, { "topup.manual.instructions": "Pay to account 12345" });
  const request = await requestTopup(bot.shop, a.accountId, { method: "manual", amount: usd("20") });
  await reportManualPayment(bot.shop, a.accountId, request.id, { reference: "Transfer 777" });
  const card = await owner.sees("Check that the money arrived");
  expect((await taps(owner, "Reject")).text).toContain("Status: Rejected");
  await a.sees("The shop declined it");

  await owner.tap("Credit Buyer", { on: card });
  expect(await wallets()).toEqual(["0.00", "0.00"]);
  await say(owner, "18,40", "Add $18.40");
  await taps(owner, "Confirm");
  expect(await wallets()).toEqual(["18.40", "0.00"]);
});

test("a method's minimum, its switch and a bonus each change what a buyer is offered", async () => {
  const { owner, a } = await shopWithChain();
  expect((await goTo(owner, "Top-ups", "Ways to pay")).code).toContain("shop-address");
  expect((await taps(owner, "Minimum")).text).toContain("TRON · Minimum");
  await say(owner, "15", "Ways to pay");
  await taps(owner, "Back", "Bonuses", "Add");
  await say(owner, "50", "What percentage");
  await say(owner, "7,5", "First day");
  await taps(owner, "Skip");
  await say(owner, "2099-12-31", "+7.5% from $50.00 · … – 2099-12-31");
  await say(a, "/topup", "7.5% bonus on $50.00");
  expect((await taps(a, "Scripted")).text).toContain("from $15.00");

  await taps(owner, "Remove", "+7.5%", "Back", "Ways to pay", "✅ TRON");
  const offer = await say(a, "/topup", /^/);
  expect(offer.text + offer.buttons).not.toMatch(/Scripted|bonus/);
});
