import type { PreCheckoutQuery, Update } from "grammy/types";
import { setPreferences } from "../../shop/accounts/profile.js";
import { findByTelegramId } from "../../shop/accounts/register.js";
import { saveUpdate } from "../../shop/chat/inbox.js";
import type { BotTools } from "../context.js";

export const ALLOWED_UPDATES = ["message", "callback_query", "pre_checkout_query", "my_chat_member"] as const;

/** Resolves once it is safe to tell Telegram that the update has arrived. */
export type Receive = (update: Update) => Promise<void>;

export function receiver(
  { shop, api }: BotTools,
  answerCheckout: (query: PreCheckoutQuery) => Promise<void>,
): Receive {
  const inBackground = (work: Promise<unknown>): void =>
    void work.catch((error) => shop.log.warn({ err: error }, "A query from Telegram went unanswered"));

  return async (update) => {
    const { message, callback_query: query, pre_checkout_query: checkout, my_chat_member: member } = update;
    // Telegram waits ten seconds for this answer, and no money has moved yet, so it skips the queue.
    if (checkout) return inBackground(answerCheckout(checkout));
    const chat = (message ?? query?.message ?? member)?.chat;
    if (chat?.type !== "private") return;
    if (member) {
      const account = await findByTelegramId(shop, chat.id);
      const isUnreachable = member.new_chat_member.status === "kicked";
      if (account) await setPreferences(shop, account.id, { isUnreachable });
      return;
    }
    const admission = await saveUpdate(shop, {
      updateId: update.update_id,
      chatId: chat.id,
      update,
      tap: query && `${query.message?.message_id}:${query.data}`,
      isPayment: Boolean(message?.successful_payment ?? message?.refunded_payment),
    });
    if (query && admission === "double_tap") inBackground(api.answerCallbackQuery(query.id));
  };
}
