import type { Menu } from "@grammyjs/menu";
import type { InlineKeyboardButton } from "grammy/types";
import type { Upload } from "../../shop/catalog/stored-files.js";
import type { BotContext } from "../context.js";
import type { Absent, Text } from "../text/rich.js";

export type Button = InlineKeyboardButton;
/** A lone button is a row of its own. */
export type Rows = (Button | Absent | (Button | Absent)[])[];

/** Bytes to upload, a file kept in the shop, or one that Telegram already has. */
export type Media = Upload | { storedId: string } | { telegramId: string };

export interface Screen {
  /** Of any length: it is split as needed, with the buttons on the last part. */
  text: Text;
  buttons?: Rows;
  /** In place of `buttons`, and only in answer to an update. */
  menu?: Menu<BotContext>;
  photo?: Media | Absent;
  document?: Media | Absent;
  /** It holds goods, a secret or news: it is a message of its own, which no later screen replaces. */
  keep?: boolean;
  /** The id of what it shows. It is kept, but the next screen with the same id redraws it. */
  card?: string;
  /** An edit rings no bell, so a card that brings news is sent anew, and the earlier one is removed. */
  isNews?: boolean;
}
