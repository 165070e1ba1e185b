import { InputFile } from "grammy";
import type { Message } from "grammy/types";
import { getFile, streamFile } from "../../shop/catalog/stored-files.js";
import { findUpload, saveUpload } from "../../shop/chat/uploads.js";
import type { Viewer } from "../context.js";
import { isRefusedAs } from "../telegram-errors.js";
import type { Media } from "./screen.js";

export type MediaKind = "photo" | "document";

/** Hands `deliver` the file in the cheapest form that Telegram takes: one of the shop's files is uploaded once. */
export async function withFile(
  { shop, settings }: Viewer,
  kind: MediaKind,
  media: Media,
  deliver: (file: InputFile | string) => Promise<Message>,
): Promise<Message> {
  if ("telegramId" in media) return deliver(media.telegramId);
  if ("bytes" in media) return deliver(new InputFile(media.bytes, safeName(media.name)));

  // Telegram's ids hold for one bot only.
  const key = `${settings.botUsername}:${kind}:${media.storedId}`;
  const known = await findUpload(shop, key);
  try {
    if (known) return await deliver(known);
  } catch (error) {
    if (!isRefusedAs(error, /file/i)) throw error;
  }
  const file = await getFile(shop, media.storedId);
  const message = await deliver(new InputFile(() => streamFile(shop, file), safeName(file.name)));
  const uploaded = message.document ?? message.photo?.at(-1);
  if (uploaded) await saveUpload(shop, key, uploaded.file_id);
  return message;
}

/** The name goes unquoted into a header of the upload. */
const safeName = (name: string): string => name.replace(/[\p{C}";\\/]/gu, "_");
