import type { InlineKeyboardMarkup, Message } from "grammy/types";
import { type Card, findCard, saveCard } from "../../shop/chat/cards.js";
import type { BotContext, Viewer } from "../context.js";
import { ignoreRefusal, isRefusedAs } from "../telegram-errors.js";
import { clip, type Rich, rich, type Text } from "../text/rich.js";
import { MAX_CAPTION_LENGTH, MAX_TEXT_LENGTH, split } from "../text/split.js";
import { type MediaKind, withFile } from "./media.js";
import type { Button, Media, Screen } from "./screen.js";

/** Begins the data of each button on a kept message, so that a tap tells what it must not replace. */
export const KEPT_MARK = "!";
const MAX_TOAST_LENGTH = 100;
const NO_PREVIEW = { link_preview_options: { is_disabled: true } };

/** A few words that flash up in answer to the tap. */
export function toast(ctx: BotContext, text: Text): void {
  ctx.toast = clip(text, MAX_TOAST_LENGTH);
}

/** Puts the screen in place of the one that was tapped, or below it if that one is kept. */
export async function show(ctx: BotContext, screen: Screen): Promise<void> {
  const { message, data } = ctx.callbackQuery ?? {};
  const tapped = message && !data?.startsWith(KEPT_MARK) ? cardOf(message) : undefined;
  // A kept screen never reuses the tapped message, where a second tap that is on its way would replace it.
  if (tapped && !screen.keep && !screen.card && (await edit(ctx, tapped, screen))) return;
  const earlier = screen.card ? await findCard(ctx.shop, screen.card, chatIdOf(ctx)) : undefined;
  if (earlier && earlier.messageId === message?.message_id && (await edit(ctx, earlier, screen))) return;
  await post(ctx, screen);
  await remove(ctx, tapped);
  await remove(ctx, earlier);
}

/** Sends the screen as a new message. A card that the chat already has is redrawn instead. */
export async function send(viewer: Viewer, screen: Screen): Promise<void> {
  const earlier = screen.card ? await findCard(viewer.shop, screen.card, chatIdOf(viewer)) : undefined;
  if (earlier && !screen.isNews && (await edit(viewer, earlier, screen))) return;
  await post(viewer, screen);
  await remove(viewer, earlier);
}

const chatIdOf = ({ account }: Viewer): number => account.telegramId as number;

function cardOf(message: Pick<Message, "chat" | "message_id" | "text">): Card {
  return { chatId: message.chat.id, messageId: message.message_id, isMedia: message.text === undefined };
}

async function remove({ api }: Viewer, card: Card | undefined): Promise<void> {
  if (card) await api.deleteMessage(card.chatId, card.messageId).catch(ignoreRefusal);
}

function attachmentOf({ photo, document }: Screen): { kind: MediaKind; media: Media } | undefined {
  if (document) return { kind: "document", media: document };
  return photo ? { kind: "photo", media: photo } : undefined;
}

const partsOf = (screen: Screen): Rich[] =>
  split(rich(screen.text), attachmentOf(screen) ? MAX_CAPTION_LENGTH : MAX_TEXT_LENGTH);

function keyboardOf({ menu, buttons = [], keep, card }: Screen): InlineKeyboardMarkup {
  const mark = (button: Button): Button =>
    (keep || card) && "callback_data" in button
      ? { ...button, callback_data: KEPT_MARK + button.callback_data }
      : button;
  const rows = buttons.map((row) => [row].flat().flatMap((button) => (button ? [mark(button)] : [])));
  return menu ?? { inline_keyboard: rows.filter((row) => row.length > 0) };
}

async function post(viewer: Viewer, screen: Screen): Promise<void> {
  const { api } = viewer;
  const chatId = chatIdOf(viewer);
  const attachment = attachmentOf(screen);
  const [first = rich(""), ...rest] = partsOf(screen);
  const keyboardOn = (part: Rich) =>
    part === (rest.at(-1) ?? first) ? { reply_markup: keyboardOf(screen) } : {};
  const postText = (part: Rich): Promise<Message> =>
    api.sendMessage(chatId, part.text, { entities: [...part.entities], ...NO_PREVIEW, ...keyboardOn(part) });

  let last: Message;
  if (attachment) {
    const { kind, media } = attachment;
    const options = { caption: first.text, caption_entities: [...first.entities], ...keyboardOn(first) };
    last = await withFile(viewer, kind, media, (file) =>
      kind === "photo" ? api.sendPhoto(chatId, file, options) : api.sendDocument(chatId, file, options),
    ).catch((error) => {
      // A picture that Telegram cannot show must not take the words and buttons with it.
      if (kind === "photo" && isRefusedAs(error, /photo|image|file/i)) return postText(first);
      throw error;
    });
  } else last = await postText(first);
  for (const part of rest) last = await postText(part);
  if (screen.card) await saveCard(viewer.shop, screen.card, cardOf(last));
}

/** False when the message cannot become this screen: it is gone, the screen takes several, or a photo must go. */
async function edit(viewer: Viewer, { chatId, messageId, isMedia }: Card, screen: Screen): Promise<boolean> {
  const [part, second] = partsOf(screen);
  const attachment = attachmentOf(screen);
  if (!part || second || (isMedia && !attachment)) return false;
  const [entities, reply_markup] = [[...part.entities], keyboardOf(screen)];
  try {
    if (attachment) {
      await withFile(viewer, attachment.kind, attachment.media, async (file) => {
        const media = { type: attachment.kind, media: file, caption: part.text, caption_entities: entities };
        return (await viewer.api.editMessageMedia(chatId, messageId, media, { reply_markup })) as Message;
      });
    } else
      await viewer.api.editMessageText(chatId, messageId, part.text, {
        entities,
        reply_markup,
        ...NO_PREVIEW,
      });
    return true;
  } catch (error) {
    if (!isRefusedAs(error)) throw error;
    return isRefusedAs(error, /not modified/);
  }
}
