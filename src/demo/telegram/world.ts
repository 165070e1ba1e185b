import { EventEmitter } from "node:events";
import type { BotCommand, Message, StarTransaction, Update, User } from "grammy/types";
import { ApiError, badRequest } from "./api-error.js";
import type { Call } from "./call.js";
import { Chat, type Content } from "./chat.js";
import { Files } from "./files.js";
import { Queries } from "./queries.js";
import { Updates } from "./updates.js";

export interface WorldOptions {
  /** How long a tap may wait for its answer. */
  tapDeadlineMs?: number;
  /** How long a checkout may wait for its answer. */
  checkoutDeadlineMs?: number;
  /** The time in milliseconds, for the dates on messages. */
  now?: () => number;
}

export interface TapAnswer {
  text: string;
  /** Shown in a dialog rather than as a passing toast. */
  alert: boolean;
}

export interface Bill {
  stars: number;
  payload: string;
}

export interface Charge extends Bill {
  user: User;
  refunded: boolean;
}

/** Everything that Telegram knows: shared by the bot's methods and the users' actions. */
export class World {
  readonly bot: User;
  readonly chats = new Map<number, Chat>();
  readonly files = new Files();
  readonly commandLists = new Map<string, BotCommand[]>();
  readonly commandsChanged = new EventEmitter().setMaxListeners(0);
  readonly invoiceLinks = new Map<string, Bill>();
  readonly charges = new Map<string, Charge>();
  readonly starTransactions: StarTransaction[] = [];
  readonly updates: Updates;
  readonly taps: Queries<TapAnswer>;
  readonly checkouts: Queries<{ error?: string }>;
  readonly nowSeconds: () => number;

  constructor(botId: number, options: WorldOptions) {
    const { tapDeadlineMs = 15_000, checkoutDeadlineMs = 10_000, now = Date.now } = options;
    this.bot = { id: botId, is_bot: true, first_name: "Stallkeeper", username: "stallkeeper_demo_bot" };
    this.nowSeconds = () => Math.floor(now() / 1000);
    this.updates = new Updates(this.nowSeconds);
    this.taps = new Queries(tapDeadlineMs);
    this.checkouts = new Queries(checkoutDeadlineMs);
  }

  openChat(info: Message["chat"]): Chat {
    const chat = this.chats.get(info.id) ?? new Chat(info, this.nowSeconds);
    chat.info = info;
    this.chats.set(info.id, chat);
    return chat;
  }

  chat(id: number): Chat {
    const chat = this.chats.get(id);
    if (!chat) throw badRequest("chat not found");
    return chat;
  }

  /** The chat that a call addresses, provided the bot may write there. */
  writableChat(call: Call): Chat {
    if (!call.text("chat_id")) throw badRequest("chat_id is empty");
    const chat = this.chat(call.integer("chat_id"));
    if (chat.blocked) throw new ApiError(403, "Forbidden: bot was blocked by the user");
    return chat;
  }

  /** Posts a message that the bot must hear of. */
  tellBot(chat: Chat, from: User, content: Content): Message {
    const message = chat.post(from, content);
    this.updates.add(chat.info.id, { message: message as Update["message"] });
    return message;
  }

  close(): void {
    this.updates.setWebhook();
    this.taps.close();
    this.checkouts.close();
  }
}

/** The message field that quotes an earlier message. Quotes do not nest. */
export function quote(chat: Chat, messageId: number): Pick<Message, "reply_to_message"> {
  const message = chat.find(messageId)?.message;
  if (!message) throw badRequest("message to be replied not found");
  return { reply_to_message: { ...message, reply_to_message: undefined } };
}
