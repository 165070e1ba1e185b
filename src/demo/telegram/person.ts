import { randomBytes } from "node:crypto";
import type { BotCommand, Message, User } from "grammy/types";
import { badRequest } from "./api-error.js";
import type { Upload } from "./call.js";
import type { Chat, Content } from "./chat.js";
import type { FileKind } from "./files.js";
import { findCommands, maxTextLength } from "./message-text.js";
import { recordCharge } from "./methods/payments.js";
import { commandMenu } from "./methods/profile.js";
import { type Bill, quote, type TapAnswer, type World } from "./world.js";

export interface Profile {
  id: number;
  firstName: string;
  username?: string;
  languageCode?: string;
}

export interface SendOptions {
  /** The id of the message that this one answers. */
  replyTo?: number;
  /** Writes in this group (a negative id), which the bot is in, instead of the private chat. */
  groupId?: number;
}

export type PaymentOutcome = { paid: true; chargeId: string } | { paid: false; error: string };

/** A Telegram user who has a private chat with the bot, and what their app lets them do. */
export class Person {
  readonly user: User;
  readonly chat: Chat;

  /** A known id keeps its chat and takes the new profile. */
  constructor(
    private readonly world: World,
    { id, firstName, username, languageCode = "en" }: Profile,
  ) {
    this.user = { id, is_bot: false, first_name: firstName, username, language_code: languageCode };
    this.chat = world.openChat({ id, type: "private", first_name: firstName, username });
  }

  get commands(): BotCommand[] {
    return commandMenu(this.world, this.user);
  }

  sendText(typed: string, options: SendOptions = {}): Message {
    const text = typed.trim();
    if (!text) throw badRequest("message text is empty");
    if (text.length > maxTextLength) throw badRequest("message is too long");
    const commands = findCommands(text);
    return this.send({ text, entities: commands.length ? commands : undefined }, options);
  }

  sendFile(kind: FileKind, upload: Upload, options: SendOptions & { caption?: string } = {}): Message {
    return this.send(
      { ...this.world.files.add(kind, upload), caption: options.caption || undefined },
      options,
    );
  }

  /** Presses a callback button. Undefined means that the bot did not answer in time. */
  tap(message: Message, data: string): Promise<TapAnswer | undefined> {
    const { id, answer } = this.world.taps.ask();
    const chatId = message.chat.id;
    this.world.updates.add(chatId, {
      callback_query: { id, from: this.user, message, chat_instance: String(chatId), data },
    });
    return answer;
  }

  /** Pays an invoice, given its message id or its link. As in Telegram, one can be paid many times. */
  async pay(invoice: number | string): Promise<PaymentOutcome> {
    const bill = this.billOf(invoice);
    const { id, answer } = this.world.checkouts.ask();
    this.world.updates.add(this.user.id, {
      pre_checkout_query: {
        id,
        from: this.user,
        currency: "XTR",
        total_amount: bill.stars,
        invoice_payload: bill.payload,
      },
    });
    const { error } = (await answer) ?? { error: "The bot did not answer in time." };
    if (error) return { paid: false, error };
    const chargeId = `stx${randomBytes(48).toString("base64url")}`;
    recordCharge(this.world, chargeId, { ...bill, user: this.user, refunded: false });
    return { paid: true, chargeId };
  }

  block(): void {
    this.setBlocked(true);
  }

  unblock(): void {
    this.setBlocked(false);
  }

  private send(content: Content, { replyTo, groupId }: SendOptions): Message {
    const chat = groupId
      ? this.world.openChat({ id: groupId, type: "supergroup", title: "Group" })
      : this.chat;
    if (chat.blocked) throw badRequest("unblock the bot to write to it");
    return this.world.tellBot(chat, this.user, { ...content, ...(replyTo ? quote(chat, replyTo) : {}) });
  }

  private billOf(invoice: number | string): Bill {
    const linked = this.world.invoiceLinks.get(String(invoice));
    if (linked) return linked;
    const entry = this.chat.find(Number(invoice));
    if (!entry?.message.invoice || !entry.invoicePayload) throw badRequest("invoice not found");
    return { stars: entry.message.invoice.total_amount, payload: entry.invoicePayload };
  }

  private setBlocked(blocked: boolean): void {
    if (this.chat.blocked === blocked) return;
    this.chat.blocked = blocked;
    const member = { status: "member", user: this.world.bot } as const;
    const kicked = { status: "kicked", user: this.world.bot, until_date: 0 } as const;
    this.world.updates.add(this.user.id, {
      my_chat_member: {
        chat: this.chat.info,
        from: this.user,
        date: this.world.nowSeconds(),
        old_chat_member: blocked ? member : kicked,
        new_chat_member: blocked ? kicked : member,
      },
    });
  }
}
