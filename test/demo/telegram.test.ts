import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { Bot, InlineKeyboard, InputFile, webhookCallback } from "grammy";
import QRCode from "qrcode";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { startTelegram, type TelegramOptions } from "../../src/demo/telegram/server.js";
import { chatAs } from "../support/chat.js";

async function setUp(options?: TelegramOptions) {
  const telegram = await startTelegram(options);
  const bot = new Bot(telegram.token, { client: { apiRoot: telegram.apiRoot } });
  onTestFinished(async () => {
    await bot.stop();
    await telegram.close();
  });
  const ann = chatAs(telegram, { id: 1, firstName: "Ann", languageCode: "ru" });
  return { telegram, bot, api: bot.api, ann };
}

function addShop(bot: Bot) {
  bot.command("start", (context) =>
    context.reply("Welcome", { reply_markup: new InlineKeyboard().text("🛒 Shop", "shop") }),
  );
  bot.callbackQuery("shop", async (context) => {
    await context.answerCallbackQuery("Opening");
    await context.editMessageText(`<code>KEY-${context.from.id}</code>`, { parse_mode: "HTML" });
  });
}

describe("a chat with a polling bot", () => {
  it("serves 200 users at once, each with their own screen", async () => {
    const { telegram, bot } = await setUp();
    addShop(bot);
    void bot.start();
    const visits = Array.from({ length: 200 }, async (_, index) => {
      const user = chatAs(telegram, { id: 5000 + index, firstName: "User" }, { timeoutMs: 60_000 });
      await user.send("/start");
      expect(await user.tap("Shop")).toBe("Opening");
      expect(await user.sees(/KEY/)).toMatchObject({ code: [`KEY-${user.id}`], buttons: [] });
    });
    await Promise.all(visits);
    expect(telegram.refused).toEqual([]);
  });

  it("shows the chat when an expected message does not come, and ignores older ones", async () => {
    const { telegram, api } = await setUp();
    const bob = chatAs(telegram, { id: 2, firstName: "Bob" }, { timeoutMs: 20 });
    await api.sendMessage(2, "Welcome", { reply_markup: new InlineKeyboard().text("Shop") });
    await bob.send("hello");
    await expect(bob.sees("Welcome")).rejects.toThrow(/did not see "Welcome".*\[Shop\].*Bob: hello/s);
  });

  it("carries files both ways, with awkward names", async () => {
    const { telegram, api, ann } = await setUp();
    const fileId = (await ann.sendFile("keys.txt", "A\r\nB")).document?.file_id ?? "";
    const { file_path } = await api.getFile(fileId);
    const download = await fetch(`${telegram.apiRoot}/file/bot${telegram.token}/${file_path}`);
    expect(await download.text()).toBe("A\r\nB");
    const bytes = Buffer.from([0, 255, 13, 10, 45, 45]);
    await api.sendDocument(1, new InputFile(bytes, "заказ (1).txt"), { caption: "Ключи" });
    expect(ann.screen).toMatchObject({ text: "Ключи", document: { name: "заказ (1).txt", bytes } });
    await api.sendDocument(1, fileId);
    expect(ann.screen.document?.name).toBe("keys.txt");
  });

  it("turns a text into a photo, edits its caption and keyboard, and copies it", async () => {
    const { api, ann } = await setUp();
    const photo = await QRCode.toBuffer("address");
    const { message_id: id } = await api.sendMessage(1, "Wait");
    await api.editMessageMedia(1, id, { type: "photo", media: new InputFile(photo), caption: "Pay" });
    await api.editMessageCaption(1, id, { caption: "Paid" });
    await api.editMessageReplyMarkup(1, id, { reply_markup: new InlineKeyboard().text("Back") });
    await api.copyMessage(1, 1, id);
    expect(ann.screens).toMatchObject([
      { text: "Paid", photo, buttons: ["Back"] },
      { text: "Paid", photo, buttons: [] },
    ]);
  });

  it("takes one answer to a tap, and none after the deadline", async () => {
    const { api, ann } = await setUp({ tapDeadlineMs: 2000 });
    const message = await api.sendMessage(1, "Choose");
    const taps = [ann.person.tap(message, "a"), ann.person.tap(message, "b")];
    const [first = "", second = ""] = (await api.getUpdates()).map((update) => update.callback_query?.id);
    await api.answerCallbackQuery(first, { text: "No", show_alert: true });
    await expect(api.answerCallbackQuery(first)).rejects.toThrow("query is too old");
    expect(await Promise.all(taps)).toEqual([{ text: "No", alert: true }, undefined]);
    await expect(api.answerCallbackQuery(second)).rejects.toThrow("query is too old");
  });

  it("takes a payment only when the bot agrees, and refunds it once", async () => {
    const { telegram, bot, api, ann } = await setUp();
    bot.on("pre_checkout_query", (context) =>
      context.answerPreCheckoutQuery(context.preCheckoutQuery.invoice_payload === "open", {
        error_message: "Expired",
      }),
    );
    bot.on("message:successful_payment", (context) => context.reply("Credited"));
    bot.on("message:refunded_payment", (context) => context.reply("Debited"));
    void bot.start();
    const prices = [{ label: "Total", amount: 50 }];
    const link = await api.createInvoiceLink("Top-up", "Stars", "old", "", "XTR", prices);
    await api.sendMessage(1, "Pay", { reply_markup: new InlineKeyboard().url("Pay", link) });
    expect(await ann.payInvoice()).toEqual({ paid: false, error: "Expired" });
    await api.sendInvoice(1, "Top-up", "Stars", "open", "XTR", prices);
    const outcome = await ann.payInvoice();
    await ann.sees("Credited");
    const id = outcome.paid ? outcome.chargeId : "";
    await api.refundStarPayment(1, id);
    await ann.sees("Debited");
    expect(telegram.refused).toEqual([]);
    await expect(api.refundStarPayment(1, id)).rejects.toThrow("CHARGE_ALREADY_REFUNDED");
    expect((await api.getStarTransactions()).transactions).toMatchObject([
      { id, amount: 50, source: { user: { id: 1 } } },
      { id, amount: 50, receiver: { user: { id: 1 } } },
    ]);
  });

  it("reports a block and refuses to write until it is lifted", async () => {
    const { api, ann } = await setUp();
    ann.person.block();
    await expect(api.sendMessage(1, "Hi")).rejects.toThrow("403: Forbidden: bot was blocked by the user");
    ann.person.unblock();
    await api.sendMessage(1, "Hi");
    const states = (await api.getUpdates()).map((update) => update.my_chat_member?.new_chat_member.status);
    expect(states).toEqual(["kicked", "member"]);
  });

  it("shows the narrowest command list, in the user's language", async () => {
    const { api, ann } = await setUp();
    const list = (description: string) => [{ command: "start", description }];
    const scope = { type: "chat", chat_id: 1 } as const;
    await api.setMyCommands(list("Start"));
    await api.setMyCommands(list("Начать"), { language_code: "ru" });
    await api.setMyCommands(list("Admin"), { scope });
    expect(ann.person.commands).toEqual(list("Admin"));
    await api.deleteMyCommands({ scope });
    expect(ann.person.commands).toEqual(list("Начать"));
    expect(await api.getMyCommands()).toEqual(list("Start"));
  });

  it("keeps a chat's last 300 messages", async () => {
    const { telegram, ann } = await setUp();
    for (let number = 1; number <= 301; number++) await ann.send(String(number));
    expect(telegram.messages(1)).toHaveLength(300);
    expect(telegram.messages(1)[0]?.text).toBe("2");
  });
});

describe("updates", () => {
  it("repeats them until a higher offset confirms them, or on request", async () => {
    const { telegram, api, ann } = await setUp();
    await ann.send("one");
    await ann.send("/help@stallkeeper_demo_bot now", { groupId: -100 });
    expect(await api.getUpdates({ limit: 1 })).toMatchObject([{ message: { text: "one" } }]);
    const updates = await api.getUpdates();
    expect(updates[1]?.message).toMatchObject({
      chat: { id: -100, type: "supergroup" },
      entities: [{ type: "bot_command", offset: 0, length: 26 }],
    });
    const offset = telegram.lastUpdateId + 1;
    expect(await api.getUpdates({ offset })).toEqual([]);
    telegram.redeliver();
    expect(await api.getUpdates({ offset })).toEqual(updates.slice(1));
  });

  it("remembers which kinds the bot asked for", async () => {
    const { api, ann } = await setUp();
    await api.getUpdates({ allowed_updates: ["my_chat_member"] });
    await api.getUpdates();
    await ann.send("unheard");
    ann.person.block();
    expect(await api.getUpdates()).toMatchObject([{ my_chat_member: {} }]);
  });

  it("ends one of two long polls with 409", async () => {
    const { api, ann } = await setUp();
    const polls = [api.getUpdates({ timeout: 50 }), api.getUpdates({ timeout: 50 })];
    await expect(Promise.race(polls)).rejects.toThrow("409: Conflict: terminated by other getUpdates");
    await ann.send("hello");
    expect(await Promise.any(polls)).toHaveLength(1);
  });

  it("retries a webhook, with its secret, and refuses polling meanwhile", async () => {
    const { bot, api, ann } = await setUp();
    addShop(bot);
    const handle = webhookCallback(bot, "http", { secretToken: "s3cret" });
    let attempts = 0;
    const server = createServer((request, response) =>
      ++attempts === 1 ? response.writeHead(500).end() : handle(request, response),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    await ann.send("/start");
    await api.setWebhook(`http://127.0.0.1:${(server.address() as AddressInfo).port}`, {
      secret_token: "s3cret",
    });
    await ann.sees("Welcome");
    await expect(api.getUpdates()).rejects.toThrow("while webhook is active");
    await vi.waitFor(async () => expect((await api.getWebhookInfo()).pending_update_count).toBe(0), 15_000);
    expect((await api.getWebhookInfo()).last_error_message).toContain("500");
    await api.deleteWebhook();
    expect(await api.getUpdates()).toEqual([]);
  });
});

describe("faults", () => {
  it("fails the planned calls, with no effect and no record", async () => {
    const { telegram, api, ann } = await setUp();
    telegram.faults.fail("sendMessage", 429, { after: 1, retryAfterSeconds: 7 });
    telegram.faults.fail("sendMessage", 500);
    await api.sendMessage(1, "one");
    await expect(api.sendMessage(1, "two")).rejects.toMatchObject({
      error_code: 429,
      parameters: { retry_after: 7 },
    });
    await expect(api.sendMessage(1, "three")).rejects.toMatchObject({ error_code: 500 });
    await api.sendMessage(1, "four");
    expect(ann.screens.map((screen) => screen.text)).toEqual(["one", "four"]);
    expect(telegram.refused).toEqual([]);
  });

  it("hangs, goes down and comes back with what users wrote meanwhile", async () => {
    const { telegram, api, ann } = await setUp();
    telegram.faults.fail("getMe", "hang");
    const hung = fetch(`${telegram.apiRoot}/bot${telegram.token}/getMe`, {
      signal: AbortSignal.timeout(200),
    });
    await expect(hung).rejects.toMatchObject({ name: "TimeoutError" });
    telegram.faults.down();
    await ann.send("hello");
    await expect(api.getUpdates()).rejects.toThrow("Network request");
    telegram.faults.up();
    expect(await api.getUpdates()).toHaveLength(1);
  });
});
