import type { Message, MessageEntity } from "grammy/types";
import { z } from "zod";
import { badRequest } from "./api-error.js";
import type { Call } from "./call.js";
import { type FormattedText, parseHtml } from "./html.js";

export const maxTextLength = 4096;
const maxCaptionLength = 1024;
/** Telegram shows the rest of a message unformatted, and says nothing. */
const maxEntities = 100;

const entityList = z.array(z.looseObject({ type: z.string(), offset: z.int().min(0), length: z.int() }));

export function readText(call: Call, tooLong = "message is too long"): Pick<Message, "text" | "entities"> {
  if (!call.text("text")) throw badRequest("message text is empty");
  const { text, entities } = readFormatted(call, "text", "entities");
  if (!text.trim()) throw badRequest("text must be non-empty");
  if (text.length > maxTextLength) throw badRequest(tooLong);
  return { text, entities: entities.length ? entities : undefined };
}

export function readCaption(
  call: Call,
  tooLong = "message caption is too long",
): Pick<Message, "caption" | "caption_entities"> {
  const { text, entities } = readFormatted(call, "caption", "caption_entities");
  if (text.length > maxCaptionLength) throw badRequest(tooLong);
  return { caption: text || undefined, caption_entities: entities.length ? entities : undefined };
}

/** The commands in a text, marked as Telegram marks them. */
export function findCommands(text: string): MessageEntity[] {
  return [...text.matchAll(/(?<![\p{L}\d_/<>])\/\w{1,64}(@\w{3,32})?(?![\p{L}\d_/<>])/gu)].map((match) => ({
    type: "bot_command",
    offset: match.index,
    length: match[0].length,
  }));
}

function readFormatted(call: Call, textName: string, entitiesName: string): FormattedText {
  const text = call.text(textName);
  if (/\p{Surrogate}/u.test(text)) throw badRequest("text must be encoded in UTF-8");
  const mode = call.text("parse_mode").toLowerCase();
  if (mode === "html") return trim(parseHtml(text));
  if (mode.startsWith("markdown")) throw badRequest("unsupported parse_mode: the stand-in reads only HTML");
  if (mode) throw badRequest("unsupported parse_mode");
  return trim({ text, entities: (call.json(entitiesName, entityList, "entities") ?? []) as MessageEntity[] });
}

/** Outer white space goes, except at the start of a formatted part, such as an indented code block. */
function trim({ text, entities }: FormattedText): FormattedText {
  const start = Math.min(text.length - text.trimStart().length, entities[0]?.offset ?? text.length);
  const trimmed = text.slice(start).trimEnd();
  const moved = entities.slice(0, maxEntities).map((entity) => {
    const offset = entity.offset - start;
    return { ...entity, offset, length: Math.min(entity.length, trimmed.length - offset) };
  });
  return { text: trimmed, entities: moved.filter((entity) => entity.length > 0) };
}
