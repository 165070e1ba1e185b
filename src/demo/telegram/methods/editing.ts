import type { Message } from "grammy/types";
import { z } from "zod";
import { badRequest } from "../api-error.js";
import { Call, type Methods } from "../call.js";
import type { Content } from "../chat.js";
import { readKeyboard } from "../keyboard.js";
import { readCaption, readText } from "../message-text.js";
import type { World } from "../world.js";
import { readMedia } from "./sending.js";

const deletableSeconds = 48 * 60 * 60;
const mediaShape = z.looseObject({ type: z.enum(["photo", "document"]) });

export function editingMethods(world: World): Methods {
  /** Every edit replaces the keyboard, so one that names none removes it. */
  function edit(call: Call, change: (message: Message) => Content): Message {
    const chat = world.writableChat(call);
    const entry = chat.find(call.integer("message_id"));
    if (!entry) throw badRequest("message to edit not found");
    const { message } = entry;
    if (message.from?.id !== world.bot.id) throw badRequest("message can't be edited");
    const keyboard = readKeyboard(call, { onInvoice: message.invoice !== undefined });
    const content = { ...change(message), reply_markup: keyboard };
    if (JSON.stringify({ ...message, ...content }) === JSON.stringify(message)) {
      throw badRequest(
        "message is not modified: specified new message content and reply markup are exactly the same " +
          "as a current content and reply markup of the message",
      );
    }
    return chat.edit(entry, content);
  }

  return {
    editMessageReplyMarkup: (call) => edit(call, () => ({})),

    editMessageText: (call) =>
      edit(call, ({ text }) => {
        if (!text) throw badRequest("there is no text in the message to edit");
        return readText(call, "MESSAGE_TOO_LONG");
      }),

    editMessageCaption: (call) =>
      edit(call, ({ photo, document }) => {
        if (!photo && !document) throw badRequest("there is no caption in the message to edit");
        return readCaption(call, "MEDIA_CAPTION_TOO_LONG");
      }),

    editMessageMedia: (call) =>
      edit(call, ({ invoice }) => {
        if (invoice) throw badRequest("message media can't be edited");
        const media = call.json("media", mediaShape, "input media");
        if (!media) throw badRequest('parameter "media" is required');
        const input = new Call(media, call.uploads);
        const caption = readCaption(input, "MEDIA_CAPTION_TOO_LONG");
        const cleared = { text: undefined, entities: undefined, photo: undefined, document: undefined };
        return { ...cleared, ...caption, ...readMedia(world.files, input, media.type, "media") };
      }),

    deleteMessage(call) {
      const chat = world.chat(call.integer("chat_id"));
      const message = chat.find(call.integer("message_id"))?.message;
      if (!message) throw badRequest("message to delete not found");
      if (world.nowSeconds() - message.date > deletableSeconds) {
        throw badRequest("message can't be deleted for everyone");
      }
      chat.delete(message.message_id);
      return true;
    },
  };
}
