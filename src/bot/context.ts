import type { ConversationFlavor } from "@grammyjs/conversations";
import type { Api, Composer, Context } from "grammy";
import type { Account } from "../shop/accounts/account.js";
import type { Actor } from "../shop/accounts/actor.js";
import type { Permission } from "../shop/accounts/roles.js";
import type { Locale } from "../shop/catalog/product-draft.js";
import type { Settings } from "../shop/settings/definitions.js";
import type { Shop } from "../shop/shop.js";
import type { JobHandlers } from "../shop/work/jobs.js";
import type { Notice } from "../shop/work/notices.js";
import type { Turn } from "./forms/turn.js";
import type { Screen } from "./screens/screen.js";
import type { Translate } from "./text/translate.js";

/** The person that a screen is drawn for, whether they asked for it or a notice brings it. */
export interface Viewer {
  readonly shop: Shop;
  readonly api: Api;
  /** As it was when the update or notice began. */
  readonly account: Account;
  readonly actor: Actor;
  readonly settings: Settings;
  readonly locale: Locale;
  readonly t: Translate;
}

interface Visit {
  /** The same whenever this update is handled again: an idempotency key. */
  readonly key: string;
  /** The route being opened, with its arguments. Undefined for a message. */
  destination?: string;
  /** Opens a route as if its button had been tapped. */
  go(destination: string): Promise<void>;
  /** What the tap is answered with. */
  toast?: string;
  turn?: Turn;
}

export type BotContext = ConversationFlavor<Context & Viewer & Visit>;

/** What work outside an update needs. This `api` does not retry by itself. */
export interface BotTools {
  readonly shop: Shop;
  readonly api: Api;
  readonly translations: Record<Locale, Translate>;
  viewerOf(account: Account): Promise<Viewer>;
  /** The bytes of a file that someone sent. Refuses one that Telegram does not let a bot fetch. */
  download(telegramFileId: string): Promise<Buffer>;
}

/** Each words one type of notice. It returns nothing if the news is stale, or if it has sent it itself. */
export type NoticeWriters<Of extends Notice = Notice> = {
  [Type in Of["type"]]: (
    viewer: Viewer,
    notice: Extract<Notice, { type: Type }>,
  ) => Promise<Screen | undefined>;
};

/** The staff's side of the bot. */
export interface StaffSide {
  composer: Composer<BotContext>;
  notices: Partial<NoticeWriters>;
  jobs: JobHandlers;
  /** Each is described by the text `command-<name>`. */
  commands: { command: string; permission: Permission }[];
}
