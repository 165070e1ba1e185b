import type { InlineKeyboardButton, InlineKeyboardMarkup } from "grammy/types";
import { z } from "zod";
import { badRequest } from "./api-error.js";
import type { Call } from "./call.js";

const maxCallbackDataBytes = 64;
const maxCopyTextLength = 256;
const maxButtonsPerRow = 8;
const maxButtons = 100;
const maxKeyboardBytes = 10_000;

const buttonShape = z.looseObject({
  text: z.string(),
  callback_data: z.string().optional(),
  url: z.string().optional(),
  copy_text: z.object({ text: z.string() }).optional(),
  pay: z.boolean().optional(),
});
const markupShape = z.object({ inline_keyboard: z.array(z.array(buttonShape)).optional() });
const otherActions = ["web_app", "login_url", "switch_inline_query", "switch_inline_query_current_chat"];

/** The call's inline keyboard. Other kinds of markup are accepted and, as in Telegram, not kept on the message. */
export function readKeyboard(call: Call, { onInvoice = false } = {}): InlineKeyboardMarkup | undefined {
  const markup = call.json("reply_markup", markupShape, "reply keyboard markup");
  const rows = markup?.inline_keyboard?.filter((row) => row.length > 0) ?? [];
  const buttons = rows.flat();
  if (buttons.length === 0) return undefined;
  for (const button of buttons) checkButton(button);
  if (onInvoice && !buttons[0]?.pay) throw badRequest("REPLY_MARKUP_BUY_EMPTY");
  if (buttons.slice(onInvoice ? 1 : 0).some((button) => button.pay)) throw badRequest("BUTTON_TYPE_INVALID");
  const content = buttons.map((button) => button.text + (button.callback_data ?? button.url ?? "")).join("");
  if (
    buttons.length > maxButtons ||
    rows.some((row) => row.length > maxButtonsPerRow) ||
    Buffer.byteLength(content) > maxKeyboardBytes
  ) {
    throw badRequest("reply markup is too long");
  }
  return { inline_keyboard: rows as InlineKeyboardButton[][] };
}

function checkButton(button: z.infer<typeof buttonShape>): void {
  const { text, url, callback_data: data, copy_text: copy } = button;
  if (!text.trim()) throw badRequest("BUTTON_TEXT_INVALID");
  if (/\p{Surrogate}/u.test(text)) throw badRequest("inline keyboard button text must be encoded in UTF-8");
  if (url) checkUrl(url);
  else if (data) {
    if (Buffer.byteLength(data) > maxCallbackDataBytes) throw badRequest("BUTTON_DATA_INVALID");
  } else if (copy) {
    if (!copy.text || copy.text.length > maxCopyTextLength) throw badRequest("BUTTON_COPY_TEXT_INVALID");
  } else if (!button.pay && !otherActions.some((action) => action in button)) {
    throw badRequest("can't parse inline keyboard button: Text buttons are unallowed in the inline keyboard");
  }
}

function checkUrl(url: string): void {
  const refusal = (reason: string) => badRequest(`inline keyboard button URL '${url}' is invalid: ${reason}`);
  if (!URL.canParse(url)) throw refusal("Wrong HTTP URL");
  const { protocol, hostname } = new URL(url);
  if (protocol === "tg:") return;
  if (protocol !== "http:" && protocol !== "https:") throw refusal("Unsupported URL protocol");
  // A host needs a dot, which is why `localhost` fails and `127.0.0.1` passes.
  if (!/[.:]/.test(hostname)) throw refusal("Wrong HTTP URL");
}
