import { setTimeout as sleep } from "node:timers/promises";
import type { Update } from "grammy/types";

const replyTimeoutMs = 60_000;
const firstRetryMs = 100;
const longestRetryMs = 5_000;
const maxAttempts = 20;

export interface Pending {
  update: Update;
  /** Updates of one chat are delivered in order. */
  chatId: number;
}

interface WebhookTarget {
  url: string;
  secret: string;
  maxConnections: number;
}

/** Posts pending updates to the bot. Each stays pending until it is taken or given up on. */
export class Webhook {
  lastError?: { message: string; dateSeconds: number };
  private readonly busyChats = new Set<number>();
  private readonly stopped = new AbortController();

  constructor(
    readonly target: WebhookTarget,
    private readonly pending: Set<Pending>,
    private readonly nowSeconds: () => number,
  ) {}

  deliverPending(): void {
    for (const item of this.pending) {
      if (this.busyChats.size >= this.target.maxConnections) return;
      if (!this.busyChats.has(item.chatId)) void this.deliver(item);
    }
  }

  stop(): void {
    this.stopped.abort();
  }

  private async deliver(item: Pending): Promise<void> {
    this.busyChats.add(item.chatId);
    for (let attempt = 0; attempt < maxAttempts; attempt++) {
      const failure = await this.post(item.update);
      if (!failure) break;
      this.lastError = { message: failure, dateSeconds: this.nowSeconds() };
      await sleep(Math.min(firstRetryMs * 2 ** attempt, longestRetryMs), undefined, { ref: false });
      if (this.stopped.signal.aborted) return;
    }
    this.pending.delete(item);
    this.busyChats.delete(item.chatId);
    if (!this.stopped.signal.aborted) this.deliverPending();
  }

  /** Says why the delivery failed, if it did. */
  private async post(update: Update): Promise<string | undefined> {
    const { url, secret } = this.target;
    try {
      const response = await fetch(url, {
        method: "POST",
        headers: {
          "content-type": "application/json",
          ...(secret ? { "x-telegram-bot-api-secret-token": secret } : {}),
        },
        body: JSON.stringify(update),
        redirect: "manual",
        signal: AbortSignal.any([this.stopped.signal, AbortSignal.timeout(replyTimeoutMs)]),
      });
      await response.arrayBuffer();
      if (response.ok) return undefined;
      return `Wrong response from the webhook: ${response.status} ${response.statusText}`;
    } catch {
      return "Connection failed";
    }
  }
}
