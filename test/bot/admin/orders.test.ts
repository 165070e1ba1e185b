import { expect, test } from "vitest";
import { goodsOf } from "../../../src/shop/orders/goods.js";
import { getOrder } from "../../../src/shop/orders/order.js";
import { openClaim } from "../../../src/shop/orders/warranty.js";
import { currentAttempt } from "../../../src/shop/suppliers/attempts.js";
import { addSupplier } from "../../../src/shop/suppliers/supplier-records.js";
import { runBot } from "../../support/bot.js";
import { CLI, givenProduct, givenSettings, usd } from "../../support/fixtures.js";
import { buy, deedsOf, goTo, hire, PICTURE, say, taps, walletOf } from "./desk.js";
import { upstream } from "./upstream.js";

async function shopSelling(product: Parameters<typeof givenProduct>[1]) {
  const supplier = upstream();
  const bot = await runBot({ surroundings: { connectSupplier: supplier.connectSupplier } });
  await addSupplier(bot.shop, CLI, { name: "main", type: "http" });
  await givenSettings(bot.shop, { "stock.low_threshold": 0 });
  await givenProduct(bot.shop, { price: "10", ...product });
  return { bot, owner: bot.owner, buyer: await bot.buyer("100"), supplier: supplier.state };
}

test("two admins who deliver at once deliver once, and the slower one is told so", async () => {
  const { bot, owner, buyer } = await shopSelling({ fulfilment: "manual" });
  const staff = [owner, await hire(bot, "support")];
  const { id } = await buy(bot, buyer);
  await Promise.all(
    staff.map(async (member) => {
      await member.sees("An order to deliver");
      await taps(member, "✅ Deliver");
      await say(member, `KEY-${member.id}`, "Send the buyer 1 of 1");
    }),
  );
  const screens = await Promise.all(staff.map((member) => taps(member, "Confirm")));
  const winners = staff.filter((_, at) => !screens[at].text.includes("already been dealt with"));
  expect(winners).toHaveLength(1);
  expect(await goodsOf(bot.shop, await getOrder(bot.shop, id))).toMatchObject([
    { text: `KEY-${winners[0].id}` },
  ]);
  expect((await buyer.sees("Delivered")).code).toContain(`KEY-${winners[0].id}`);
});

test("delivering a part refunds the rest, and cancelling refunds it all", async () => {
  const { bot, owner, buyer } = await shopSelling({ fulfilment: "manual" });
  await buy(bot, buyer, { quantity: 3 });
  await taps(owner, "Deliver part");
  await say(owner, "2", "Needed: 2");
  await say(owner, "ONLY-ONE", "2 to deliver, but 1 given");
  await say(owner, "K-1\nK-2", "Send the buyer 2 of 3");
  expect((await taps(owner, "Confirm")).text).toMatch(/Partly delivered.*Refunded: \$10\.00/s);

  await buy(bot, buyer);
  await owner.sees("1 × 60 Gems");
  await goTo(owner, "Orders to deliver: 1", "60 Gems", "Cancel the order");
  await say(owner, "We ran out", "return $10.00");
  await taps(owner, "Confirm");
  await buyer.sees(/Cancelled.*We ran out/s);
  expect(await walletOf(bot, buyer)).toBe("80.00");
});

test("a game top-up shows the buyer's answers under their labels, and is delivered with a screenshot", async () => {
  const requiredFields = [{ name: "field_1", label: "Ник" }];
  const { bot, owner, buyer } = await shopSelling({ kind: "recharge", requiredFields });
  await buy(bot, buyer, { fields: { field_1: "<b>hero" } });
  await owner.sees("Ник: <b>hero");
  await taps(owner, "✅ Deliver");
  await owner.sendPhoto(PICTURE, "Done, enjoy");
  await owner.sees("Send the buyer");
  await taps(owner, "Confirm");
  const delivery = await buyer.sees("Delivered");
  expect(delivery.document?.bytes).toEqual(PICTURE);
  expect(delivery.text).toContain("Done, enjoy");
});

test("an unknown outcome shows what was sent and received, and can be sent again or delivered by hand", async () => {
  const { bot, owner, buyer, supplier } = await shopSelling({ supplier: "main", cost: usd("8") });
  const support = await hire(bot, "support");
  await buy(bot, buyer);
  expect((await owner.sees("no clear answer")).code).toEqual(
    expect.arrayContaining(["POST /buy <sku>", "<html>Bad gateway"]),
  );
  const forSupport = await goTo(support, "Orders", "60 Gems");
  expect(forSupport.text).not.toContain("Bad gateway");
  expect(forSupport.buttons).toEqual(["Customer", "‹ Back", "🏠 Home"]);

  expect((await taps(owner, "Send again")).text).toContain("you may pay twice");
  supplier.answer = "delivered";
  await taps(owner, "Confirm");
  await buyer.sees("UP-KEY");

  supplier.answer = "unknown";
  await buy(bot, buyer);
  await owner.sees("The supplier gave no clear answer");
  await goTo(owner, "Supplier orders to check: 1", "60 Gems", "✅ Deliver");
  await say(owner, "FOUND-THERE", "Send the buyer");
  await taps(owner, "Confirm");
  await buyer.sees("FOUND-THERE");
  expect(supplier.placed).toBe(3);
});

test.each([
  ["accepted", "accepted", "Cancel the order", "The supplier has accepted this order"],
  ["unknown", "held", "Refund", "The supplier may have filled this order"],
] as const)(
  "cancelling an order whose outcome is %s takes a warning first",
  async (answer, state, button, warning) => {
    const { bot, owner, buyer, supplier } = await shopSelling({ supplier: "main", cost: usd("8") });
    supplier.answer = answer;
    const { id } = await buy(bot, buyer);
    await expect
      .poll(async () => (await currentAttempt(bot.shop, id))?.state, { timeout: 30_000 })
      .toBe(state);
    if (state === "held") await owner.sees("no clear answer");
    expect((await goTo(owner, "📦 Orders", "60 Gems", button)).text).toContain(warning);
    expect(await walletOf(bot, buyer)).toBe("90.00");
    await taps(owner, "I have checked", "Skip", "Confirm");
    expect(await walletOf(bot, buyer)).toBe("100.00");
  },
);

test("a supplier's products come in with a markup", async () => {
  const { owner } = await shopSelling({});
  await goTo(owner, "Suppliers", "Sync main");
  await say(owner, "25%", "New products: 1");
  expect((await goTo(owner, "Catalogue")).buttons.join()).toContain("Upstream card · $5.00");
});

test("refunds never exceed the charge, and one that Telegram repeats moves money once", async () => {
  const { bot, owner, buyer } = await shopSelling({ keys: 5 });
  const { id } = await buy(bot, buyer);
  await goTo(owner, "Find");
  await say(owner, `about ${id.toUpperCase()}`, "Delivered");
  await taps(owner, "Refund");
  await say(owner, "10.01", "⚠️");
  await say(owner, "4", "What is the reason?");
  await taps(owner, "Skip", "Confirm");
  bot.telegram.redeliver();
  expect((await taps(owner, "Refund", "All: $6.00", "Skip", "Confirm")).buttons.join()).not.toContain(
    "Refund",
  );
  expect(await walletOf(bot, buyer)).toBe("100.00");
  expect(await deedsOf(bot, owner)).toEqual(["order.refund", "order.refund"]);
});

test("a warranty claim is replaced from stock, refunded by the item, or declined with a reason", async () => {
  const { bot, owner, buyer } = await shopSelling({ keys: 9, warrantyHours: 24 });
  const { id } = await buy(bot, buyer, { quantity: 2 });
  const claim = async (reason: string) => {
    await openClaim(bot.shop, buyer.accountId, id, { reason, positions: [1] });
    return owner.sees(reason);
  };
  const first = await claim("It was used");
  await taps(owner, "Replace", "Confirm");
  expect((await buyer.sees("The replacement")).code.join()).toContain("GAME-60-3");
  await owner.tap("Refund", { on: first });
  await owner.sees("Status: Replaced");

  await claim("Still broken");
  await taps(owner, "Decline");
  await say(owner, "It works for us", "Status: Declined");
  await buyer.sees(/declined.*It works for us/s);

  await claim("Please look again");
  await taps(owner, "Refund", "Confirm");
  expect(await walletOf(bot, buyer)).toBe("90.00");
});
