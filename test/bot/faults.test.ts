import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { parseConfig } from "../../src/config.js";
import { startTelegram } from "../../src/demo/telegram/server.js";
import { createLogger } from "../../src/logger.js";
import { openShop } from "../../src/open-shop.js";
import { changeAccount } from "../../src/shop/accounts/manage.js";
import { MAX_BACKLOG } from "../../src/shop/chat/inbox.js";
import { listOrders } from "../../src/shop/orders/order.js";
import { placeOrder } from "../../src/shop/orders/place.js";
import { runBot, toCheckout } from "../support/bot.js";
import { chatAs } from "../support/chat.js";
import { testEnvironment } from "../support/environment.js";
import { balanceOf, CLI, givenAccount, givenProduct } from "../support/fixtures.js";
import { startShopProcess } from "../support/process.js";

test("the shop sells while Telegram is down, and goods that could not be sent arrive afterwards", async () => {
  const bot = await runBot({ expects: /cannot be reached|Network request/ });
  const product = await givenProduct(bot.shop, { keys: 2 });
  const buyer = await bot.buyer("10");
  await buyer.send("/start");
  await buyer.sees("Welcome");

  bot.telegram.faults.down();
  await placeOrder(bot.shop, buyer.accountId, { product: product.id, source: "bot" });
  await buyer.send("/profile");
  await expect.poll(() => bot.logs.join()).toContain("Telegram cannot be reached");
  expect((await fetch(`${bot.url}/v1/health`)).status).toBe(200);
  await bot.restart();
  bot.telegram.faults.up();
  await expect
    .poll(() => buyer.screens.map(({ text }) => text).join())
    .toMatch(/^(?=.*GAME-60-1)(?=.*Spent: \$3\.50)/s);
  expect(bot.logs.join()).not.toContain(bot.telegram.token);
});

test.each([
  [409, "Another program is using this BOT_TOKEN"],
  [401, "Telegram does not accept BOT_TOKEN"],
] as const)(
  "a %i from Telegram is said once in plain words, and no message is lost",
  async (status, words) => {
    const bot = await runBot({ expects: /BOT_TOKEN/ });
    const buyer = await bot.buyer("10");
    await bot.restart(async () => {
      bot.telegram.faults.fail("getUpdates", status, { times: 3 });
      await buyer.send("/start");
    });
    await buyer.sees("Welcome");
    expect(bot.logs.filter((line) => line.includes(words))).toHaveLength(1);
  },
);

test("a kill between the charge and the reply loses neither the tap nor the goods", async () => {
  const telegram = await startTelegram();
  onTestFinished(() => telegram.close());
  const env = await testEnvironment({
    BOT_TOKEN: telegram.token,
    TELEGRAM_API_ROOT: telegram.apiRoot,
    LOG_LEVEL: "info",
  });
  const config = parseConfig(env);
  const shop = await openShop(config, createLogger(config, { write: () => {} }));
  onTestFinished(() => shop.close());
  const product = await givenProduct(shop, { keys: 2 });
  const account = await givenAccount(shop, "10", { telegramId: 7 });
  const buyer = chatAs(telegram, { id: 7, firstName: "Buyer" }, { timeoutMs: 100_000 });
  let running = await startShopProcess(env);
  onTestFinished(async () => void (await running.kill()));
  const checkout = await toCheckout(buyer, product, 1);

  for (const method of ["sendMessage", "editMessageText"]) telegram.faults.fail(method, "hang");
  void buyer.tap("Confirm").catch(() => undefined);
  await expect.poll(() => balanceOf(shop, account)).toBe("6.50");
  await running.kill();
  telegram.faults.up();
  running = await startShopProcess(env);

  await buyer.sees("GAME-60-1");
  expect((await buyer.sees("Paid $3.50")).id).toBe(checkout.id);
  expect((await listOrders(shop, {}, { limit: 5 })).data).toHaveLength(1);
});

test("a chat whose reply hangs, or who floods, holds up nobody else", async () => {
  const bot = await runBot({ expects: /cannot be reached|Network request/ });
  const [stuck, other] = [await bot.buyer(), await bot.buyer()];
  await other.send("/start");
  await other.sees("Welcome");
  bot.telegram.faults.fail("createInvoiceLink", "hang");
  await stuck.send("/topup");
  await stuck.tap("Stars");
  await stuck.send("5");
  const before = stuck.screens.length;
  for (let sent = 0; sent < 2 * MAX_BACKLOG; sent++) await stuck.send("/help");

  await other.send("/profile");
  await other.sees("Topped up");
  expect(stuck.screens).toHaveLength(before);
  bot.telegram.faults.down();
  bot.telegram.faults.up();
  await stuck.sees("⭐");
});

test("a buyer who blocks the bot is marked, and finds the goods on coming back", async () => {
  const bot = await runBot();
  const product = await givenProduct(bot.shop, { keys: 1 });
  const buyer = await bot.buyer("10");
  buyer.person.block();
  await placeOrder(bot.shop, buyer.accountId, { product: product.id, source: "bot" });
  await expect.poll(async () => (await bot.accountOf(buyer)).isUnreachable).toBe(true);
  buyer.person.unblock();
  await buyer.send("/orders");
  await buyer.tap("1 × 60 Gems");
  await buyer.sees("GAME-60-1");
});

test("a banned buyer is told so and buys nothing, and a group gets no answer", async () => {
  const bot = await runBot();
  const buyer = await bot.buyer("10");
  await toCheckout(buyer, await givenProduct(bot.shop, { keys: 1 }), 1);
  await buyer.send("/start", { groupId: -5 });
  await changeAccount(bot.shop, CLI, buyer.accountId, { isBanned: true });
  await buyer.tap("Confirm");
  await buyer.sees("This account is banned");
  expect(await balanceOf(bot.shop, { id: buyer.accountId })).toBe("10.00");
  expect(bot.telegram.messages(-5)).toHaveLength(1);
});

test("by webhook, the bot takes updates only with its secret token", async () => {
  const probe = createServer();
  await once(probe.listen(0, "127.0.0.1"), "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  const bot = await runBot({
    env: { BOT_MODE: "webhook", PORT: String(port), PUBLIC_URL: `http://127.0.0.1:${port}` },
  });
  const buyer = await bot.buyer("10");
  await toCheckout(buyer, await givenProduct(bot.shop, { keys: 1 }), 1);
  await buyer.tap("Confirm");
  await buyer.sees("GAME-60-1");

  const headers = { "Content-Type": "application/json", "X-Telegram-Bot-Api-Secret-Token": "a guess" };
  const forged = await fetch(`${bot.url}/telegram/webhook`, {
    method: "POST",
    headers,
    body: '{"update_id":1}',
  });
  expect(forged.status).toBe(401);
});
