import type { Api } from "grammy";
import type { Config } from "../../config.js";
import { type Check, failed, passed, warning } from "./check.js";

const TIMEOUT_SECONDS = 10;
const NAME = "telegram";

async function connect(token: string, apiRoot: string | undefined): Promise<Api> {
  const { Api } = await import("grammy");
  return new Api(token, { timeoutSeconds: TIMEOUT_SECONDS, ...(apiRoot && { apiRoot }) });
}

/** No message repeats the library's, which may hold the URL and so the token. */
export async function checkToken(
  token: string,
  apiRoot: string | undefined,
): Promise<{ verdict: "accepted" | "rejected" | "unknown"; message: string }> {
  try {
    const { username } = await (await connect(token, apiRoot)).getMe();
    return { verdict: "accepted", message: `The token is @${username}'s.` };
  } catch (error) {
    const { error_code: status } = error as { error_code?: number };
    if (status === 401 || status === 404)
      return { verdict: "rejected", message: "Telegram rejects this token. Copy it again from @BotFather." };
    const cause = status ? `answered ${status}` : "did not answer";
    return { verdict: "unknown", message: `Telegram ${cause}. Check the network and TELEGRAM_API_ROOT.` };
  }
}

export async function checkTelegram(config: Config): Promise<Check[]> {
  const { BOT_TOKEN, TELEGRAM_API_ROOT } = config;
  if (!BOT_TOKEN)
    return [warning(NAME, "BOT_TOKEN is not set, so the shop serves the API and the web only.")];
  const { verdict, message } = await checkToken(BOT_TOKEN, TELEGRAM_API_ROOT);
  if (verdict !== "accepted") return [failed(NAME, message)];
  return [passed(NAME, message), await checkWebhook(await connect(BOT_TOKEN, TELEGRAM_API_ROOT), config)];
}

async function checkWebhook(api: Api, { BOT_MODE, PUBLIC_URL, TELEGRAM_API_ROOT }: Config): Promise<Check> {
  const info = await api.getWebhookInfo().catch(() => undefined);
  if (!info) return failed(NAME, "Telegram did not say whether a webhook is set. Try again.");
  const origin = info.url && new URL(info.url).origin;
  if (BOT_MODE === "polling") {
    return origin
      ? warning(NAME, `Updates now go to a webhook at ${origin}. Starting this shop takes them from there.`)
      : passed(NAME, "No webhook is set, so the shop can poll.");
  }
  if (!TELEGRAM_API_ROOT && !PUBLIC_URL?.startsWith("https:"))
    return failed(NAME, "Telegram sends webhooks only to HTTPS. Change PUBLIC_URL, or use BOT_MODE=polling.");
  if (origin !== new URL(PUBLIC_URL ?? "").origin)
    return warning(
      NAME,
      `The webhook is ${origin ? `at ${origin}` : "not set"}. The shop sets its own when it starts.`,
    );
  if (info.last_error_message && info.pending_update_count > 0)
    return failed(
      NAME,
      `${info.pending_update_count} updates cannot be delivered: ${info.last_error_message}`,
    );
  return passed(NAME, `Updates go to the webhook at ${origin}.`);
}
