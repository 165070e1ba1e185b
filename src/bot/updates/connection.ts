import { setTimeout as sleep } from "node:timers/promises";
import { type Api, GrammyError } from "grammy";
import { StorageUnavailable } from "../../db/database.js";
import { SECOND_MS } from "../../shop/clock.js";
import { storeSetting } from "../../shop/settings/change.js";
import { BOT_USERNAME } from "../../shop/settings/read.js";
import { transact } from "../../shop/shop.js";
import { holdLease, releaseLeases } from "../../shop/work/leadership.js";
import type { BotTools } from "../context.js";
import { floodWaitMs } from "../telegram-errors.js";
import { ALLOWED_UPDATES, type Receive } from "./receive.js";

const POLL_SECONDS = 5;
/** Renewed at half its length, between polls. If the leader dies, another process takes over after this long. */
const LEASE_MS = 3 * POLL_SECONDS * SECOND_MS;
const FIRST_RETRY_MS = SECOND_MS / 2;
const LONGEST_RETRY_MS = 30 * SECOND_MS;

/** grammY declares the signal of an older library, but takes Node's own. */
type Signal = Parameters<Api["getMe"]>[0];

interface Plan {
  receive: Receive;
  /** Without one, the bot polls. */
  webhook?: { url: string; secret: string };
  /** Runs once Telegram has answered for the first time. */
  prepare(): Promise<void>;
}

/** Connects in the background and keeps trying, so that the rest of the shop runs whatever Telegram does. */
export function connect(
  { shop, api }: BotTools,
  { receive, webhook, prepare }: Plan,
): { stop(): Promise<void> } {
  const stopping = new AbortController();
  const signal = stopping.signal as Signal;
  const holder = shop.newId("run");
  const pause = (ms: number): Promise<void> =>
    sleep(ms, undefined, { signal: stopping.signal }).catch(() => undefined);
  let offset: number | undefined;

  /** Says each kind of trouble once, and says when it is over. */
  async function persist(step: () => Promise<void>): Promise<void> {
    let reported: string | undefined;
    for (let failures = 0; !stopping.signal.aborted; failures++) {
      try {
        await step();
        if (reported) shop.log.info("The bot is in touch with Telegram again");
        return;
      } catch (error) {
        if (stopping.signal.aborted) return;
        const trouble = describeTrouble(error);
        if (trouble !== reported) shop.log.error({ cause: (error as Error).message }, trouble);
        reported = trouble;
        await pause(floodWaitMs(error) ?? Math.min(FIRST_RETRY_MS * 2 ** failures, LONGEST_RETRY_MS));
      }
    }
  }

  async function introduce(): Promise<void> {
    const { username } = await api.getMe(signal);
    await transact(shop, (tx) => storeSetting(tx, BOT_USERNAME, username));
    if (webhook) {
      await api.setWebhook(
        webhook.url,
        { secret_token: webhook.secret, allowed_updates: ALLOWED_UPDATES },
        signal,
      );
    } else await api.deleteWebhook({}, signal);
    shop.log.info({ bot: `@${username}`, mode: webhook ? "webhook" : "polling" }, "The bot is connected");
  }

  /** An update is confirmed by the next poll's offset, which moves only once the update is saved. */
  async function poll(): Promise<void> {
    if (!(await holdLease(shop, "telegram.poll", holder, LEASE_MS))) {
      offset = undefined;
      return pause(SECOND_MS);
    }
    const updates = await api.getUpdates(
      { offset, timeout: POLL_SECONDS, allowed_updates: ALLOWED_UPDATES },
      signal,
    );
    await receiveInOrder(updates, receive);
    // After an empty poll all is confirmed, and a kept offset could skip the ids of a fresh start.
    const last = updates.at(-1);
    offset = last && last.update_id + 1;
  }

  async function run(): Promise<void> {
    await persist(introduce);
    const preparing = persist(prepare);
    while (!webhook && !stopping.signal.aborted) await persist(poll);
    await preparing;
  }

  const running = run();
  return {
    async stop() {
      stopping.abort();
      await running;
      await releaseLeases(shop, holder).catch((error) =>
        shop.log.warn({ err: error }, "The bot's lease is left to lapse"),
      );
    },
  };
}

/** Different chats' updates are saved together, so that they share a commit. */
async function receiveInOrder(updates: Parameters<Receive>[0][], receive: Receive): Promise<void> {
  const chats = new Map<number | undefined, Promise<void>>();
  for (const update of updates) {
    const chatId = (update.message ?? update.callback_query ?? update.my_chat_member)?.from.id;
    chats.set(
      chatId,
      (chats.get(chatId) ?? Promise.resolve()).then(() => receive(update)),
    );
  }
  await Promise.all(chats.values());
}

function describeTrouble(error: unknown): string {
  if (error instanceof StorageUnavailable)
    return "The bot cannot save updates. Telegram keeps them meanwhile";
  const status = error instanceof GrammyError ? error.error_code : undefined;
  if (status === 401 || status === 404) return "Telegram does not accept BOT_TOKEN. Check it with @BotFather";
  if (status === 409)
    return "Another program is using this BOT_TOKEN. Stop it, or give this shop a bot of its own";
  if (status === 400) return "Telegram refused the bot's set-up. With BOT_MODE=webhook, check PUBLIC_URL";
  return "Telegram cannot be reached. The bot keeps trying, and the rest of the shop runs on";
}
