import { getAccount } from "../shop/accounts/account.js";
import { setPreferences } from "../shop/accounts/profile.js";
import { Refusal } from "../shop/refusal.js";
import type { JobHandler } from "../shop/work/jobs.js";
import type { BotTools, NoticeWriters } from "./context.js";
import { send } from "./screens/show.js";
import { floodWaitMs, isRefusedAs, isUnreachable } from "./telegram-errors.js";

/** Sends one notice, as a kept message. A throw, as when Telegram is down, has it tried again. */
export function noticeSender(
  { shop, viewerOf }: BotTools,
  writers: Partial<NoticeWriters>,
): JobHandler<"notice"> {
  return async ({ accountId, notice }) => {
    const viewer = await viewerOf(await getAccount(shop, accountId));
    try {
      const screen = await writers[notice.type]?.(viewer, notice as never);
      if (screen) await send(viewer, { ...screen, keep: true });
    } catch (error) {
      const waitMs = floodWaitMs(error);
      if (waitMs !== undefined) return { retryAt: shop.clock.now() + waitMs };
      if (isUnreachable(error)) await setPreferences(shop, accountId, { isUnreachable: true });
      else if (error instanceof Refusal || isRefusedAs(error))
        shop.log.warn(
          { err: error, notice: notice.type, accountId },
          "A notice cannot be sent and is dropped",
        );
      else throw error;
    }
    return undefined;
  };
}
