import { expect } from "vitest";
import { mintKey } from "../../../src/shop/accounts/key-minting.js";
import { startBroadcast } from "../../../src/shop/broadcasts/broadcast.js";
import { changeProduct } from "../../../src/shop/catalog/edit-products.js";
import { setTier } from "../../../src/shop/catalog/price-lists.js";
import type { Locale } from "../../../src/shop/catalog/product-draft.js";
import { savePromo } from "../../../src/shop/catalog/promo-codes.js";
import { storeFile } from "../../../src/shop/catalog/stored-files.js";
import { systemClock } from "../../../src/shop/clock.js";
import { setWebhook, type WebhookSender } from "../../../src/shop/events/webhooks.js";
import type { Micros } from "../../../src/shop/money.js";
import { openClaim } from "../../../src/shop/orders/warranty.js";
import { countWaiting } from "../../../src/shop/reports/standing.js";
import { addSupplier } from "../../../src/shop/suppliers/supplier-records.js";
import { writeToSupport } from "../../../src/shop/support/messages.js";
import { addBonus } from "../../../src/shop/topups/bonuses.js";
import { reportManualPayment } from "../../../src/shop/topups/manual.js";
import { requestTopup } from "../../../src/shop/topups/request.js";
import { OWNER_ID, runBot } from "../../support/bot.js";
import { chatAs } from "../../support/chat.js";
import { CLI, givenProduct, givenSettings, usd } from "../../support/fixtures.js";
import { scriptedRail } from "../../support/scripted-rail.js";
import { buy, hire, PICTURE } from "./desk.js";
import { upstream } from "./upstream.js";

/** Tags, Markdown, Fluent's braces, the marks in a button's data, three scripts and a joined emoji. */
export const AWKWARD = "Hi<br><b>sale >_< *_`[ { $x } 5%3A:! &amp; 价格 שלום 👩‍👩‍👧";
export const WEBHOOK_URL = "https://hooks.example/in";
const PATIENCE = { timeout: 60_000 };

/** Nothing leaves the process. */
const webhooks: WebhookSender = {
  problemWith: async (url) => (url === WEBHOOK_URL ? undefined : "Not a public address."),
  post: async () => ({ error: AWKWARD }),
  close: async () => {},
};

/** A shop with something in every list, awkwardly named, and a buyer, a support person and an owner who speak one language. */
export async function busyShop(languageCode: Locale) {
  const chain = scriptedRail(systemClock, { scanIntervalSeconds: 1, assets: ["USDT", "USDC"] });
  const rail = {
    ...chain.rail,
    simulatePayment: async ({ amount }: { amount: Micros }) => chain.pay(amount),
  };
  const supplier = upstream();
  const bot = await runBot({
    surroundings: { rails: [rail], connectSupplier: supplier.connectSupplier, webhooks },
  });
  const { shop } = bot;
  const profile = { firstName: AWKWARD, languageCode };
  const owner = chatAs(bot.telegram, { ...profile, id: OWNER_ID });
  const support = await hire(bot, "support", profile);
  const buyer = await bot.buyer("200", { ...profile, username: "a_b_" });
  const { accountId } = buyer;

  const texts = ["shop.name", "shop.welcome", "shop.terms", "shop.support", "topup.manual.instructions"];
  await givenSettings(shop, {
    ...Object.fromEntries(texts.map((name) => [name, AWKWARD])),
    "pricing.referral_percent": 5,
  });
  await addSupplier(shop, CLI, { name: "main", type: "http" });
  await setTier(shop, CLI, "gold", 500);
  await savePromo(shop, CLI, { code: "X".repeat(32), percentBps: 1000 });
  await addBonus(shop, CLI, { minAmount: usd("50"), bps: 500 });
  await mintKey(shop, CLI, accountId, { name: AWKWARD, isSigned: true });
  await setWebhook(shop, CLI, accountId, WEBHOOK_URL);

  const pictureId = await storeFile(shop, { name: AWKWARD, bytes: PICTURE });
  const product = (sku: string, draft: Parameters<typeof givenProduct>[1]) =>
    givenProduct(shop, {
      sku,
      name: `${sku} ${AWKWARD.repeat(3)}`,
      description: AWKWARD,
      afterNote: AWKWARD,
      maxQuantity: 2,
      ...draft,
    });
  const keys = Array.from({ length: 60 }, (_, at) => `${at} ${AWKWARD}`);
  const key = await product("KEY", {
    keys,
    category: AWKWARD,
    group: AWKWARD,
    warrantyHours: 24,
    description: AWKWARD.repeat(30),
  });
  await changeProduct(shop, CLI, key.id, { photoId: pictureId });
  await product("GONE", {});
  await product("GAME", {
    kind: "recharge",
    requiredFields: [{ name: "server", label: AWKWARD, options: [AWKWARD] }],
  });
  await product("GIFT", { kind: "open_amount", price: "1", minAmount: usd("1"), maxAmount: usd("5") });
  await product("BOX", { kind: "physical", price: "500" });
  await product("FILE", { kind: "file", fileId: pictureId });
  await product("ESIM", { kind: "esim", supplier: "main", cost: usd("1") });

  supplier.state.answer = "delivered";
  await buy(bot, buyer, { product: "ESIM" });
  await expect.poll(() => supplier.state.placed, PATIENCE).toBe(1);
  supplier.state.answer = "unknown";
  await buy(bot, buyer, { product: "ESIM" });
  await buy(bot, buyer, { product: "FILE" });
  await buy(bot, buyer, { product: "GAME", quantity: 2, fields: { server: AWKWARD } });
  const claimed = await buy(bot, buyer, { product: "KEY", quantity: 2 });
  await openClaim(shop, accountId, claimed.id, { reason: AWKWARD });
  await buy(bot, buyer, { product: "KEY", quantity: 2 });

  // What the buyer can call off is left to them, so staff get the same from someone else.
  const other = await bot.buyer("50", profile);
  await buy(bot, other, { product: "GAME", quantity: 2, fields: { server: AWKWARD } });
  const request = await requestTopup(shop, other.accountId, { method: "manual", amount: usd("20") });
  await reportManualPayment(shop, other.accountId, request.id, { reference: AWKWARD, receiptId: pictureId });
  await writeToSupport(shop, other.accountId, { text: AWKWARD.repeat(10), idempotencyKey: "first" });
  chain.pay({ amount: "7", memo: AWKWARD });
  const author = { via: "bot", accountId: (await bot.accountOf(owner)).id } as const;
  await startBroadcast(shop, author, {
    text: AWKWARD,
    telegramPhotoId: null,
    audience: "everyone",
    idempotencyKey: "first",
  });
  await expect
    .poll(() => countWaiting(shop), PATIENCE)
    .toEqual({ reviews: 1, unclaimedTransfers: 1, manualOrders: 2, heldOrders: 1, claims: 1 });
  return { bot, buyer, support, owner };
}
