import type { InlineKeyboardButton, Message } from "grammy/types";
import type { Entry } from "../../src/demo/telegram/chat.js";
import type { PaymentOutcome, Person, Profile, SendOptions } from "../../src/demo/telegram/person.js";
import type { TelegramStandIn } from "../../src/demo/telegram/server.js";

type Pattern = string | RegExp;

/** A message from the bot, as its reader sees it. */
export interface Screen {
  id: number;
  /** The text or caption without markup; for an invoice, its title and description. */
  text: string;
  /** The labels, row after row. */
  buttons: string[];
  /** The buttons themselves, for their data, links and texts to copy. */
  keyboard: InlineKeyboardButton[];
  /** The parts that a tap would copy. */
  code: string[];
  document?: { name: string; bytes: Buffer };
  photo?: Buffer;
  message: Message;
}

/** How long a button on an older message waits for the bot to show a newer one with the same label. */
const settleMs = 500;

/** One user's chat with the bot. */
export function chatAs(telegram: TelegramStandIn, profile: Profile, { timeoutMs = 15_000 } = {}): ChatDriver {
  return new ChatDriver(telegram, telegram.addUser(profile), timeoutMs);
}

export class ChatDriver {
  /** The toast or alert that answered the last tap, if it had any text. */
  lastAlert: string | undefined;
  private actedAtRevision: number;
  private hasSeenReply = true;

  constructor(
    private readonly telegram: TelegramStandIn,
    /** For the rest of what a user can do: `block()`, `unblock()`, `commands`, `tap(message, data)`. */
    readonly person: Person,
    private readonly timeoutMs: number,
  ) {
    this.actedAtRevision = person.chat.revision;
  }

  get id(): number {
    return this.person.user.id;
  }

  /** The bot's newest message. */
  get screen(): Screen {
    const entry = this.fromBot().at(-1);
    if (!entry) throw this.failure("has no message from the bot");
    return this.screenOf(entry.message);
  }

  /** All the bot's messages, oldest first. */
  get screens(): Screen[] {
    return this.fromBot().map((entry) => this.screenOf(entry.message));
  }

  /** Does not wait for the bot: follow it with `sees` or `tap`. */
  async send(text: string, options?: SendOptions): Promise<Message> {
    this.act();
    return this.person.sendText(text, options);
  }

  async sendFile(name: string, content: string | Uint8Array, caption?: string): Promise<Message> {
    this.act();
    return this.person.sendFile("document", { name, bytes: Buffer.from(content) }, { caption });
  }

  async sendPhoto(bytes: Uint8Array, caption?: string): Promise<Message> {
    this.act();
    return this.person.sendFile("photo", { name: "photo", bytes: Buffer.from(bytes) }, { caption });
  }

  /**
   * Taps a button on the newest message that has it, waiting for one if need be, and resolves with the
   * answer's text. An exact label wins over a partial one. `on` taps an earlier screen as it then was.
   */
  async tap(label: Pattern, { on }: { on?: Screen } = {}): Promise<string | undefined> {
    const message = on?.message ?? (await this.find((candidate) => buttonOn(candidate, label) !== undefined));
    const button = message && buttonOn(message, label);
    if (!message || !button) throw this.failure(`found no button ${show(label)}`);
    if (!("callback_data" in button))
      throw this.failure(`tapped "${button.text}", which does not call the bot`);
    this.act();
    const answer = await this.person.tap(message, button.callback_data);
    if (!answer) throw this.failure(`tapped "${button.text}" and got no answer`);
    this.lastAlert = answer.text || undefined;
    return this.lastAlert;
  }

  /** Waits for a matching message that the bot sent or edited since this user's last action. */
  async sees(pattern: Pattern): Promise<Screen> {
    const probe = () => this.newest((message) => matches(textOf(message), pattern), this.actedAtRevision);
    const message = await this.person.chat.waitFor(probe, this.timeoutMs);
    if (!message) throw this.failure(`did not see ${show(pattern)}`);
    this.hasSeenReply = true;
    return this.screenOf(message);
  }

  /** Pays the newest invoice, sent as a message or linked from a button. */
  async payInvoice(): Promise<PaymentOutcome> {
    const message = await this.find((candidate) => Boolean(candidate.invoice ?? invoiceLinkOn(candidate)));
    if (!message) throw this.failure("found no invoice");
    this.act();
    return this.person.pay(invoiceLinkOn(message) ?? message.message_id);
  }

  private act(): void {
    this.actedAtRevision = this.person.chat.revision;
    this.hasSeenReply = false;
  }

  /** A bot may answer a tap before it redraws, so what is on screen now may be about to go. */
  private async find(fits: (message: Message) => boolean): Promise<Message | undefined> {
    const { chat } = this.person;
    const fresh = await (this.hasSeenReply
      ? this.newest(fits, this.actedAtRevision)
      : chat.waitFor(() => this.newest(fits, this.actedAtRevision), settleMs));
    return fresh ?? chat.waitFor(() => this.newest(fits, 0), this.timeoutMs);
  }

  private newest(fits: (message: Message) => boolean, afterRevision: number): Message | undefined {
    return this.fromBot().findLast((entry) => entry.revision > afterRevision && fits(entry.message))?.message;
  }

  private fromBot(): Entry[] {
    return this.person.chat.entries.filter((entry) => entry.message.from?.is_bot);
  }

  private screenOf(message: Message): Screen {
    const text = textOf(message);
    const keyboard = buttonsOf(message);
    const code = (message.entities ?? message.caption_entities ?? [])
      .filter(({ type }) => type === "code" || type === "pre")
      .map(({ offset, length }) => text.slice(offset, offset + length));
    const file = this.telegram.file(message.document?.file_id ?? message.photo?.[0]?.file_id ?? "");
    return {
      id: message.message_id,
      text,
      buttons: keyboard.map((button) => button.text),
      keyboard,
      code,
      document: file?.kind === "document" ? { name: file.name, bytes: file.bytes } : undefined,
      photo: file?.kind === "photo" ? file.bytes : undefined,
      message,
    };
  }

  private failure(problem: string): Error {
    const messages = this.person.chat.entries.slice(-5).map(({ message }) => {
      const file = message.document?.file_name ?? (message.photo && "photo");
      const labels = buttonsOf(message).map((button) => `[${button.text}]`);
      const lines = [file && `(${file})`, textOf(message), labels.join(" ")].filter(Boolean);
      return `  ${message.from?.first_name}: ${lines.join("\n").replaceAll("\n", "\n    ")}`;
    });
    const refusals = this.telegram.refused
      .slice(-3)
      .map(({ method, description }) => `Telegram refused ${method}: ${description}`);
    const alert = this.lastAlert ? [`Last alert: ${this.lastAlert}`] : [];
    const heading = `${this.person.user.first_name} ${problem}. The chat ends with:`;
    return new Error([heading, ...messages, ...alert, ...refusals].join("\n"));
  }
}

function textOf({ text, caption, invoice }: Message): string {
  return text ?? caption ?? (invoice ? `${invoice.title}\n${invoice.description}` : "");
}

function buttonsOf(message: Message): InlineKeyboardButton[] {
  return message.reply_markup?.inline_keyboard.flat() ?? [];
}

function buttonOn(message: Message, label: Pattern): InlineKeyboardButton | undefined {
  const buttons = buttonsOf(message);
  return buttons.find(({ text }) => text === label) ?? buttons.find(({ text }) => matches(text, label));
}

function invoiceLinkOn(message: Message): string | undefined {
  return buttonsOf(message)
    .map((button) => ("url" in button ? button.url : ""))
    .find((url) => url.startsWith("https://t.me/$"));
}

function matches(text: string, pattern: Pattern): boolean {
  return typeof pattern === "string" ? text.includes(pattern) : text.search(pattern) >= 0;
}

function show(pattern: Pattern): string {
  return typeof pattern === "string" ? `"${pattern}"` : String(pattern);
}
