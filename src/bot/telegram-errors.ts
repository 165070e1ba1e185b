import { GrammyError, HttpError } from "grammy";
import { SECOND_MS } from "../shop/clock.js";

/** Telegram said that the request itself is wrong, in words that match. */
export const isRefusedAs = (error: unknown, words = /./): boolean =>
  error instanceof GrammyError && error.error_code === 400 && words.test(error.description);

/** The person blocked the bot, deleted their account or never started a chat. */
export const isUnreachable = (error: unknown): boolean =>
  (error instanceof GrammyError && error.error_code === 403) || isRefusedAs(error, /chat not found/i);

/** How long Telegram asked the bot to wait, if it did. */
export const floodWaitMs = (error: unknown): number | undefined =>
  error instanceof GrammyError && error.error_code === 429
    ? (error.parameters.retry_after ?? 1) * SECOND_MS
    : undefined;

/** No fault of the request: the same one may work later. 401 and 404 mean a token that must be replaced. */
export const isOutage = (error: unknown): boolean =>
  error instanceof HttpError ||
  (error instanceof GrammyError && (error.error_code >= 500 || [401, 404, 429].includes(error.error_code)));

/** For calls that only tidy up, such as deleting an old message. */
export function ignoreRefusal(error: unknown): undefined {
  if (!isRefusedAs(error)) throw error;
}
