import { EventEmitter } from "node:events";
import type { Message, User } from "grammy/types";

const maxMessagesKept = 300;

export type Content = Omit<Message, "message_id" | "date" | "chat" | "from">;

export interface Entry {
  message: Message;
  /** The chat's revision when the message was sent or last edited. */
  revision: number;
  /** For an invoice: what Telegram hands back to the bot and never shows. */
  invoicePayload?: string;
}

/** One conversation. Messages are replaced, never changed in place, so one that was read stays as it was. */
export class Chat {
  blocked = false;
  /** Rises with every change. */
  revision = 0;
  private lastMessageId = 0;
  private readonly byId = new Map<number, Entry>();
  private readonly changes = new EventEmitter().setMaxListeners(0);

  constructor(
    public info: Message["chat"],
    private readonly nowSeconds: () => number,
  ) {}

  /** Oldest first. */
  get entries(): Entry[] {
    return [...this.byId.values()];
  }

  find(messageId: number): Entry | undefined {
    return this.byId.get(messageId);
  }

  post(from: User, content: Content, invoicePayload?: string): Message {
    const id = ++this.lastMessageId;
    this.byId.delete(id - maxMessagesKept);
    const message = { ...content, message_id: id, date: this.nowSeconds(), chat: this.info, from };
    return this.keep(message, invoicePayload);
  }

  edit({ message, invoicePayload }: Entry, content: Content): Message {
    return this.keep({ ...message, ...content, edit_date: this.nowSeconds() }, invoicePayload);
  }

  delete(messageId: number): void {
    this.byId.delete(messageId);
    this.touch();
  }

  touch(): void {
    this.revision += 1;
    this.changes.emit("change");
  }

  /** Returns a function that stops listening. */
  onChange(listener: () => void): () => void {
    this.changes.on("change", listener);
    return () => this.changes.off("change", listener);
  }

  /** Runs `probe` now and after each change, until it finds something. Undefined means time ran out. */
  async waitFor<T>(probe: () => T | undefined, timeoutMs: number): Promise<T | undefined> {
    return (
      probe() ??
      new Promise<T | undefined>((resolve) => {
        const finish = (found?: T) => {
          clearTimeout(timer);
          stop();
          resolve(found);
        };
        const timer = setTimeout(finish, timeoutMs);
        const stop = this.onChange(() => {
          const found = probe();
          if (found !== undefined) finish(found);
        });
      })
    );
  }

  private keep(message: Message, invoicePayload?: string): Message {
    this.byId.set(message.message_id, { message, invoicePayload, revision: this.revision + 1 });
    this.touch();
    return message;
  }
}
