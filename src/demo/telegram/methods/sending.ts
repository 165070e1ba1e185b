import type { Message } from "grammy/types";
import { z } from "zod";
import { badRequest } from "../api-error.js";
import type { Call, Methods } from "../call.js";
import type { Content } from "../chat.js";
import type { FileKind, Files, Media } from "../files.js";
import { readKeyboard } from "../keyboard.js";
import { readCaption, readText } from "../message-text.js";
import { quote, type World } from "../world.js";

const replyShape = z.object({ message_id: z.int(), allow_sending_without_reply: z.boolean().optional() });
const chatActions =
  /^(typing|choose_sticker|find_location|upload_(photo|document)|(record|upload)_(video|voice|video_note))$/;

export function sendingMethods(world: World): Methods {
  function send(call: Call, content: Content): Message {
    const keyboard = readKeyboard(call);
    const chat = world.writableChat(call);
    const reply = call.json("reply_parameters", replyShape, "reply parameters");
    const quotes = reply && (chat.find(reply.message_id) || !reply.allow_sending_without_reply);
    const quoted = quotes ? quote(chat, reply.message_id) : {};
    return chat.post(world.bot, { ...content, ...quoted, reply_markup: keyboard });
  }

  const sendFile = (kind: FileKind) => (call: Call) =>
    send(call, { ...readCaption(call), ...readMedia(world.files, call, kind, kind) });

  return {
    sendMessage: (call) => send(call, readText(call)),
    sendPhoto: sendFile("photo"),
    sendDocument: sendFile("document"),

    copyMessage(call) {
      const source = world.chat(call.integer("from_chat_id")).find(call.integer("message_id"));
      if (!source) throw badRequest("message to copy not found");
      const { text, entities, photo, document, caption, caption_entities } = source.message;
      if (!text && !photo && !document) throw badRequest("the message can't be copied");
      const captioned = !text && call.text("caption") ? readCaption(call) : { caption, caption_entities };
      return { message_id: send(call, { text, entities, photo, document, ...captioned }).message_id };
    },

    sendChatAction(call) {
      world.writableChat(call);
      if (!chatActions.test(call.text("action"))) throw badRequest("wrong parameter action in request");
      return true;
    },

    getFile(call) {
      const { id, kind, bytes } = world.files.downloadable(call.text("file_id"));
      const path = `${kind}s/${id}`;
      return { file_id: id, file_unique_id: id.slice(0, 13), file_size: bytes.length, file_path: path };
    },
  };
}

/** The file in a parameter: uploaded under that name, attached under another, or sent before. */
export function readMedia(files: Files, call: Call, kind: FileKind, parameter: string): Media {
  const reference = call.text(parameter);
  const upload = call.uploads.get(reference ? reference.replace("attach://", "") : parameter);
  if (upload) return files.add(kind, upload);
  if (!reference) throw badRequest(`there is no ${kind} in the request`);
  return files.reuse(kind, reference);
}
