import { Api, InlineKeyboard, InputFile } from "grammy";
import QRCode from "qrcode";
import { afterAll, describe, expect, it } from "vitest";
import { startTelegram } from "../../src/demo/telegram/server.js";

let nowMs = Date.now();
const telegram = await startTelegram({ now: () => nowMs });
afterAll(() => telegram.close());
const api = new Api(telegram.token, { apiRoot: telegram.apiRoot });
const ann = telegram.addUser({ id: 1, firstName: "Ann" });
const picture = await QRCode.toBuffer("picture");
const megabyte = 1024 * 1024;

const html = (text: string) => api.sendMessage(1, text, { parse_mode: "HTML" });
const keys = (keyboard: InlineKeyboard) => api.sendMessage(1, "Choose", { reply_markup: keyboard });
const photo = (caption = "") => api.sendPhoto(1, new InputFile(picture), { caption });
const grid = (rows: number, columns: number) =>
  new InlineKeyboard(Array(rows).fill(Array(columns).fill(InlineKeyboard.text("x"))));
const invoice = ({ title = "Top-up", text = "Stars", payload = "p", currency = "XTR", amounts = [5] }) =>
  api.sendInvoice(
    1,
    title,
    text,
    payload,
    currency,
    amounts.map((amount) => ({ label: "Total", amount })),
  );

describe("HTML", () => {
  it("becomes text and entities, counted in UTF-16 units", async () => {
    const message = await html(
      ` 🔑 <b>a <i>b</i></b> <code>A&lt;B&amp;C</code> > & &nbsp;&#33;<a href='https://example.com/?a&amp;b'>go</a>`,
    );
    expect(message.text).toBe("🔑 a b A<B&C > & &nbsp;!go");
    expect(message.entities).toEqual([
      { type: "bold", offset: 3, length: 3 },
      { type: "italic", offset: 5, length: 1 },
      { type: "code", offset: 7, length: 5 },
      { type: "text_link", offset: 24, length: 2, url: "https://example.com/?a&b" },
    ]);
  });

  it("reads a code block's language and an expandable quote", async () => {
    const message = await html(
      '<pre><code class="language-sh">ls</code></pre><blockquote expandable>q</blockquote>',
    );
    expect(message.entities).toEqual([
      { type: "pre", offset: 0, length: 2, language: "sh" },
      { type: "expandable_blockquote", offset: 2, length: 1 },
    ]);
  });

  it("does not count markup towards the length", async () => {
    expect((await html(`<b>${"&amp;".repeat(4096)}</b>`)).text).toHaveLength(4096);
  });

  it("formats only the first hundred parts", async () => {
    expect((await html("<code>key</code>\n".repeat(101))).entities).toHaveLength(100);
  });

  it.each([
    ["Да<br>", 'Unsupported start tag "br" at byte offset 4'],
    ["1 < 2", 'Unsupported start tag "" at byte offset 2'],
    [">_<", "Unclosed start tag at byte offset 2"],
    ["<b>sale", 'Can\'t find end tag corresponding to start tag "b"'],
    ["<b><i>x</b></i>", 'Unmatched end tag at byte offset 7, expected "</i>", found "</b>"'],
    ["x</b>", "Unexpected end tag at byte offset 1"],
    ["<b>x</b", "Unclosed end tag at byte offset 4"],
    ["<span>x</span>", 'Tag "span" must have class "tg-spoiler" at byte offset 0'],
    ["<a href=https://a.b>x</a>", "Unexpected end of name token at byte offset 8"],
    ['<a href="x"">x</a>', 'Empty attribute name in the tag "a" at byte offset 0'],
  ])("refuses %s", async (text, reason) => {
    await expect(html(text)).rejects.toMatchObject({
      description: `Bad Request: can't parse entities: ${reason}`,
    });
  });
});

const badRequests: [string, string, () => Promise<unknown>][] = [
  ["no text", "message text is empty", () => html("")],
  ["markup alone", "text must be non-empty", () => html("<b> </b>")],
  ["half an emoji", "must be encoded in UTF-8", () => html("🔑".slice(0, 1))],
  ["long text", "message is too long", () => html("x".repeat(4097))],
  ["a long caption", "message caption is too long", () => photo("x".repeat(1025))],
  ["an unknown chat", "chat not found", () => api.sendMessage(404, "Hi")],
  [
    "a reply to nothing",
    "to be replied not found",
    () => api.sendMessage(1, "Hi", { reply_parameters: { message_id: 9999 } }),
  ],
  [
    "66 bytes of callback data",
    "BUTTON_DATA_INVALID",
    () => keys(new InlineKeyboard().text("x", "я".repeat(33))),
  ],
  [
    "a long text to copy",
    "BUTTON_COPY_TEXT_INVALID",
    () => keys(new InlineKeyboard().copyText("x", "x".repeat(257))),
  ],
  ["a wallet link", "Unsupported URL protocol", () => keys(new InlineKeyboard().url("x", "solana:abc"))],
  ["a localhost link", "Wrong HTTP URL", () => keys(new InlineKeyboard().url("x", "http://localhost:3000"))],
  [
    "a button that does nothing",
    "Text buttons are unallowed",
    () => keys(new InlineKeyboard().text("x", "")),
  ],
  ["101 buttons", "reply markup is too long", () => keys(grid(101, 1))],
  ["nine buttons in a row", "reply markup is too long", () => keys(grid(1, 9))],
  [
    "an edit that changes nothing",
    "message is not modified",
    async () =>
      api.editMessageText(1, (await html("<b>a</b>")).message_id, "<strong>a</strong> ", {
        parse_mode: "HTML",
      }),
  ],
  [
    "a text edit of a photo",
    "there is no text in the message",
    async () => api.editMessageText(1, (await photo()).message_id, "x"),
  ],
  [
    "a caption edit of a text",
    "there is no caption",
    async () => api.editMessageCaption(1, (await html("a")).message_id, { caption: "x" }),
  ],
  [
    "an edit of a user's message",
    "can't be edited",
    () => api.editMessageText(1, ann.sendText("a").message_id, "x"),
  ],
  ["an edit of nothing", "message to edit not found", () => api.editMessageText(1, 9999, "x")],
  [
    "a long answer to a tap",
    "MESSAGE_TOO_LONG",
    () => api.answerCallbackQuery("1", { text: "x".repeat(201) }),
  ],
  ["an empty file", "file must be non-empty", () => api.sendDocument(1, new InputFile(Buffer.alloc(0)))],
  [
    "a photo that is no picture",
    "IMAGE_PROCESS_FAILED",
    () => api.sendPhoto(1, new InputFile(Buffer.from("<svg/>"))),
  ],
  [
    "a photo over 10 MB",
    "too big for a photo",
    () => api.sendPhoto(1, new InputFile(Buffer.alloc(10 * megabyte + 1))),
  ],
  ["an unknown file id", "wrong file identifier", () => api.sendDocument(1, "nothing")],
  [
    "a download over 20 MB",
    "file is too big",
    () =>
      api.getFile(
        ann.sendFile("document", { name: "a", bytes: Buffer.alloc(20 * megabyte + 1) }).document?.file_id ??
          "",
      ),
  ],
  ["a long invoice title", "TITLE_INVALID", () => invoice({ title: "x".repeat(33) })],
  ["a long invoice description", "DESCRIPTION_INVALID", () => invoice({ text: "x".repeat(256) })],
  ["a long invoice payload", "INVOICE_PAYLOAD_INVALID", () => invoice({ payload: "x".repeat(129) })],
  ["dollars with no provider", "PAYMENT_PROVIDER_INVALID", () => invoice({ currency: "USD" })],
  ["two prices in Stars", "STARS_INVOICE_INVALID", () => invoice({ amounts: [1, 2] })],
  ["no Stars", "CURRENCY_TOTAL_AMOUNT_INVALID", () => invoice({ amounts: [0] })],
  ["part of a Star", "can't parse prices", () => invoice({ amounts: [1.5] })],
  ["a refund of nothing", "CHARGE_NOT_FOUND", () => api.refundStarPayment(1, "nothing")],
  [
    "a command with a capital",
    "BOT_COMMAND_INVALID",
    () => api.setMyCommands([{ command: "Shop", description: "x" }]),
  ],
  [
    "commands for an unknown chat",
    "chat not found",
    () => api.setMyCommands([], { scope: { type: "chat", chat_id: 404 } }),
  ],
  [
    "commands for a dialect",
    "invalid language code",
    () => api.getMyCommands({ language_code: "zh-hans" as "zh" }),
  ],
  ["a webhook that is not on loopback HTTP", "only to loopback", () => api.setWebhook("ftp://127.0.0.1/")],
  [
    "a webhook secret with a space",
    "unallowed characters",
    () => api.setWebhook(telegram.apiRoot, { secret_token: "a b" }),
  ],
];

describe("refusals", () => {
  it.each(badRequests)("refuses and records %s", async (_, reason, call) => {
    const description = expect.stringContaining(reason);
    telegram.refused.length = 0;
    await expect(call()).rejects.toMatchObject({ error_code: 400, description });
    expect(telegram.refused).toMatchObject([{ code: 400, description }]);
  });

  it("takes what is exactly at each limit", async () => {
    telegram.refused.length = 0;
    await photo("x".repeat(1024));
    await keys(grid(20, 5));
    await keys(new InlineKeyboard().text("x", "я".repeat(32)).copyText("x", "x".repeat(256)));
    await invoice({ title: "x".repeat(32), text: "x".repeat(255), payload: "x".repeat(128) });
    expect(telegram.refused).toEqual([]);
  });

  it("answers 401 to a wrong token and 404 to an unknown method", async () => {
    await expect(new Api("1:wrong", { apiRoot: telegram.apiRoot }).getMe()).rejects.toMatchObject({
      error_code: 401,
    });
    await expect(api.sendDice(1, "🎲")).rejects.toMatchObject({ error_code: 404 });
  });

  it("answers 413 to a document over 50 MB", async () => {
    const file = new InputFile(Buffer.alloc(52 * megabyte));
    await expect(api.sendDocument(1, file)).rejects.toMatchObject({ error_code: 413 });
  });

  it("deletes a message once, and only for 48 hours", async () => {
    const [first, second] = [await html("a"), await html("b")];
    await api.deleteMessage(1, first.message_id);
    await expect(api.deleteMessage(1, first.message_id)).rejects.toThrow("message to delete not found");
    nowMs += 49 * 3_600_000;
    await expect(api.deleteMessage(1, second.message_id)).rejects.toThrow("can't be deleted");
  });
});
