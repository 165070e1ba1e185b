import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { stockSampleShop } from "../../src/demo/sample-shop.js";
import { demoSurroundings } from "../../src/demo/setup.js";
import { getProduct } from "../../src/shop/catalog/product.js";
import { deliverOrder } from "../../src/shop/orders/by-hand.js";
import { listOrders } from "../../src/shop/orders/order.js";
import { refundOrder } from "../../src/shop/orders/refund.js";
import { answerClaim, listClaims } from "../../src/shop/orders/warranty.js";
import { runBot } from "../support/bot.js";
import { balanceOf, CLI, usd } from "../support/fixtures.js";

/** A buyer with 100 dollars in the demo's shop, who has just tapped Buy. */
async function buying(sku: string) {
  const directory = mkdtempSync(join(tmpdir(), "stallkeeper-goods-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const bot = await runBot({ surroundings: demoSurroundings(directory) });
  await stockSampleShop(bot.shop);
  const buyer = await bot.buyer("100");
  await buyer.send(`/start p_${(await getProduct(bot.shop, sku)).id}`);
  await buyer.tap("Buy");
  const lastOrder = async () => (await listOrders(bot.shop, {}, { limit: 1 })).data[0];
  return { bot, buyer, lastOrder, balance: () => balanceOf(bot.shop, { id: buyer.accountId }) };
}

test("a game top-up checks each field and shows the player's name before any charge", async () => {
  const { buyer, balance } = await buying("ARENA-500");
  await buyer.send("12ab");
  await buyer.sees("does not look right");
  await buyer.send("0123456");
  await buyer.sees("Choose: Server");
  await buyer.send("Mars");
  await buyer.sees("not one of the options");
  await buyer.tap("Asia");
  await buyer.tap("1");
  await buyer.sees("No player has these details");
  await buyer.send("7654321");
  await buyer.sees("Player ID: 7654321\nServer: Asia\nPlayer: Knight4321");
  expect(await balance()).toBe("100.00");
  await buyer.tap("Confirm");
  await buyer.sees("Credited to Knight4321");
});

test("an open amount takes any value in its range, as people type it", async () => {
  const { buyer, balance } = await buying("CARD-ANY");
  await buyer.send("1,000");
  await buyer.sees("can be read in two ways");
  await buyer.send("201");
  await buyer.sees("outside the allowed range");
  await buyer.send("$12,5");
  await buyer.tap("1");
  await buyer.tap("Confirm · $12.25");
  await buyer.sees(/Delivered\nValue: \$12\.50/);
  expect(await balance()).toBe("87.75");
});

test("an eSIM comes with its QR code, shows its data, and can be topped up", async () => {
  const { buyer } = await buying("ESIM-1GB");
  await buyer.tap("1");
  await buyer.tap("Confirm");
  const delivered = await buyer.sees("LPA:1$");
  expect(delivered.photo?.subarray(1, 4).toString()).toBe("PNG");
  await buyer.tap("Data left");
  await buyer.sees("Data left: 1,024 of 1,024 MB");
  for (const label of ["Add data", "5 GB", "Confirm · $14.00"]) await buyer.tap(label);
  await buyer.sees("Data added to");
  await buyer.tap("Data left", { on: delivered });
  await buyer.sees("of 6,144 MB");
});

test("a file comes as a document, with no question about quantity", async () => {
  const { buyer } = await buying("GUIDE");
  await buyer.tap("Confirm");
  const { document } = await buyer.sees("Delivered");
  expect(document?.name).toBe("starfall-guide.txt");
  expect(document?.bytes.toString()).toContain("Starfall");
});

test("a parcel takes an address, and its buyer is told the tracking number", async () => {
  const { bot, buyer, lastOrder } = await buying("STICKERS");
  for (const [answer, next] of [
    ["Buyer", "phone"],
    ["+1 555 0100", "street"],
    ["1 Main St", "city"],
    ["Town", "country"],
    ["Land", "postal"],
  ]) {
    await buyer.send(answer);
    await buyer.sees(next);
  }
  for (const label of ["Skip", "1", "Confirm"]) await buyer.tap(label);
  await buyer.sees("Ship to: Buyer, +1 555 0100, 1 Main St, Town, Land");
  await deliverOrder(bot.shop, CLI, (await lastOrder()).id, { goods: [{ text: "RR123456789XX" }] });
  await buyer.sees("Tracking number:\nRR123456789XX");
});

test("a manual order can be cancelled before dispatch, and a part delivery says what came back", async () => {
  const { bot, buyer, lastOrder, balance } = await buying("STUDIO-TEAM");
  for (const label of ["1", "Confirm", "Cancel the order", "Confirm"]) await buyer.tap(label);
  await buyer.sees("Cancelled");
  expect(await balance()).toBe("100.00");

  for (const label of ["Buy again", "3", "Confirm"]) await buyer.tap(label);
  await deliverOrder(bot.shop, CLI, (await lastOrder()).id, { goods: [{ text: "SEAT-1" }], quantity: 1 });
  expect((await buyer.sees("Delivered 1 of 3")).text).toContain("Refunded to your balance: $24.00");
  await refundOrder(bot.shop, CLI, (await lastOrder()).id, { amount: usd("2"), reason: "For the <delay>" });
  await buyer.sees(/\$2\.00 for Prism .* is back in your balance\.\nFor the <delay>/);
});

test("a warranty claim names the items that fail, and the replacement arrives in the chat", async () => {
  const { bot, buyer } = await buying("OFFICE-PRO");
  await buyer.tap("2");
  await buyer.tap("Confirm");
  const [good, bad] = (await buyer.sees("Warranty until")).code;
  await buyer.tap("Warranty claim");
  await buyer.send("3");
  await buyer.sees("outside the allowed range");
  await buyer.send("2");
  await buyer.sees("What went wrong?");
  await buyer.send("It says that it is used");
  await buyer.sees("with the shop's staff");

  const [claim] = (await listClaims(bot.shop, {}, { limit: 1 })).data;
  await answerClaim(bot.shop, CLI, claim.id, { decision: "replace" });
  const { code } = await buyer.sees("is accepted");
  expect(code).toHaveLength(3);
  expect(code).toContain(good);
  expect(code).not.toContain(bad);
});
