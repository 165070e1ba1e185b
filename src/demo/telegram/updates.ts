import { randomInt } from "node:crypto";
import type { Update } from "grammy/types";
import { ApiError } from "./api-error.js";
import { type Pending, Webhook } from "./webhook.js";

const maxPending = 100_000;
const maxRemembered = 2_000;

interface PollRequest {
  offset: number;
  limit: number;
  timeoutMs: number;
  onHangUp(listener: () => void): void;
}

/** What has happened and the bot has not yet confirmed, for long polling or a webhook. */
export class Updates {
  /** The kinds of update the bot asked for. Empty means all. */
  allowed: string[] = [];
  webhook?: Webhook;
  // Random, as in Telegram, so that a bot which remembers ids is not misled by a restarted stand-in.
  private lastId = randomInt(1e8, 9e8);
  private readonly pending = new Set<Pending>();
  private readonly remembered = new Map<number, Pending>();
  private readonly repeats: Update[] = [];
  private wakePoller?: (conflict?: ApiError) => void;

  constructor(private readonly nowSeconds: () => number) {}

  get pendingCount(): number {
    return this.pending.size;
  }

  /** The id of the newest update. */
  get latestId(): number {
    return this.lastId;
  }

  add(chatId: number, content: Omit<Update, "update_id">): void {
    if (this.allowed.length && !Object.keys(content).some((kind) => this.allowed.includes(kind))) return;
    const item = { chatId, update: { update_id: ++this.lastId, ...content } };
    this.remembered.set(this.lastId, item);
    this.remembered.delete(this.lastId - maxRemembered);
    this.pending.add(item);
    for (const oldest of this.pending) {
      if (this.pending.size <= maxPending) break;
      this.pending.delete(oldest);
    }
    this.announce();
  }

  /** Hands an update over once more under the same id, as happens after a crash. */
  redeliver(updateId: number): void {
    const item = this.remembered.get(updateId);
    if (!item) throw new Error(`Update ${updateId} is not among the last ${maxRemembered}.`);
    if (this.webhook) this.pending.add({ ...item });
    else this.repeats.push(item.update);
    this.announce();
  }

  async poll({ offset, limit, timeoutMs, onHangUp }: PollRequest): Promise<Update[]> {
    if (this.webhook) {
      throw conflict(
        "can't use getUpdates method while webhook is active; use deleteWebhook to delete the webhook first",
      );
    }
    this.wakePoller?.(
      conflict("terminated by other getUpdates request; make sure that only one bot instance is running"),
    );
    this.confirmBefore(offset < 0 ? this.lastId + 1 + offset : offset);
    if (this.pending.size + this.repeats.length === 0) await this.nextUpdate(timeoutMs, onHangUp);
    const batch = this.repeats.splice(0, limit);
    for (const { update } of this.pending) {
      if (batch.length >= limit) break;
      batch.push(update);
    }
    return batch;
  }

  /** Without a target, goes back to polling. */
  setWebhook(target?: Webhook["target"]): void {
    this.webhook?.stop();
    this.webhook = target && new Webhook(target, this.pending, this.nowSeconds);
    if (target) this.wakePoller?.(conflict("terminated by setWebhook request"));
    this.webhook?.deliverPending();
  }

  dropPending(): void {
    this.pending.clear();
  }

  private confirmBefore(offset: number): void {
    // An offset from the future belongs to an earlier run of the stand-in. Telegram ignores those too.
    if (offset > this.lastId + 1) return;
    for (const item of this.pending) {
      if (item.update.update_id >= offset) break;
      this.pending.delete(item);
    }
  }

  private announce(): void {
    this.webhook?.deliverPending();
    this.wakePoller?.();
  }

  private nextUpdate(timeoutMs: number, onHangUp: PollRequest["onHangUp"]): Promise<void> {
    return new Promise((resolve, reject) => {
      const wake = (error?: ApiError) => {
        clearTimeout(timer);
        if (this.wakePoller === wake) this.wakePoller = undefined;
        if (error) reject(error);
        else resolve();
      };
      const timer = setTimeout(wake, timeoutMs);
      this.wakePoller = wake;
      onHangUp(() => wake());
    });
  }
}

function conflict(reason: string): ApiError {
  return new ApiError(409, `Conflict: ${reason}`);
}
