import type { Bot } from "grammy";
import { BotError } from "grammy";
import type { Update } from "grammy/types";
import { StorageUnavailable } from "../../db/database.js";
import { findByTelegramId } from "../../shop/accounts/register.js";
import { countFailure, finishUpdate, nextInLine, type WaitingUpdate } from "../../shop/chat/inbox.js";
import { SECOND_MS } from "../../shop/clock.js";
import type { JobHandler } from "../../shop/work/jobs.js";
import type { BotContext, BotTools } from "../context.js";
import { homeButton } from "../screens/buttons.js";
import { send } from "../screens/show.js";
import { floodWaitMs, isOutage, isUnreachable } from "../telegram-errors.js";

/** An update that breaks its handler this often is given up, so that its chat can go on. */
const MAX_TRIES = 3;
const FAULT_RETRY_MS = SECOND_MS / 2;
const OUTAGE_RETRY_MS = 3 * SECOND_MS;

/** Handles saved updates, each chat's in the order of their arrival. */
export function updateHandler(bot: Bot<BotContext>, tools: BotTools): JobHandler<"telegram.update"> {
  const { shop, api } = tools;
  let isTelegramInDoubt = true;

  /** Returns how long to wait before another try, if one is needed. */
  async function attempt(waiting: WaitingUpdate<Update>): Promise<number | undefined> {
    const { update, updateId, failures } = waiting;
    const isPayment = Boolean(update.message?.successful_payment ?? update.message?.refunded_payment);
    try {
      // During an outage a handler would do its work again and again, and fail each time only at its reply.
      if (isTelegramInDoubt) bot.botInfo = await api.getMe();
      isTelegramInDoubt = false;
      await bot.handleUpdate(update);
    } catch (thrown) {
      const error = thrown instanceof BotError ? thrown.error : thrown;
      if (error instanceof StorageUnavailable) throw error;
      if (isOutage(error)) {
        isTelegramInDoubt = true;
        return floodWaitMs(error) ?? OUTAGE_RETRY_MS;
      }
      if (isUnreachable(error)) return undefined;
      shop.log.error({ err: error, updateId, tries: failures + 1 }, "An update could not be handled");
      if (isPayment) throw error;
      if (failures + 1 < MAX_TRIES) return countFailure(shop, waiting).then(() => FAULT_RETRY_MS);
      await apologise(tools, update).catch((cause) =>
        shop.log.warn({ err: cause }, "No apology could be sent"),
      );
    }
    return undefined;
  }

  return async ({ updateId }) => {
    for (;;) {
      const waiting = await nextInLine<Update>(shop, updateId);
      if (!waiting) return undefined;
      const waitMs = await attempt(waiting);
      if (waitMs !== undefined) return { retryAt: shop.clock.now() + waitMs };
      await finishUpdate(shop, waiting.updateId);
      if (waiting.updateId === updateId) return undefined;
    }
  };
}

async function apologise(
  { shop, api, viewerOf }: BotTools,
  { message, callback_query: query }: Update,
): Promise<void> {
  const account = await findByTelegramId(shop, (message ?? query)?.from.id ?? 0);
  if (!account) return;
  const viewer = await viewerOf(account);
  await send(viewer, { text: viewer.t("something-broke"), buttons: [homeButton(viewer)] });
  if (query) await api.answerCallbackQuery(query.id);
}
