import type { Api } from "grammy";
import type { Config } from "../config.js";
import { MINUTE_MS } from "../shop/clock.js";
import { Refusal } from "../shop/refusal.js";
import { readSettings } from "../shop/settings/read.js";
import type { Shop } from "../shop/shop.js";
import type { BotTools } from "./context.js";
import { isRefusedAs } from "./telegram-errors.js";
import { loadTranslations } from "./text/translate.js";

const DOWNLOAD_TIMEOUT_MS = 2 * MINUTE_MS;

export function createTools(shop: Shop, api: Api, { TELEGRAM_API_ROOT }: Config): BotTools {
  const translations = loadTranslations();
  return {
    shop,
    api,
    translations,
    async viewerOf(account) {
      const locale = account.locale ?? "en";
      const actor = { via: "bot", accountId: account.id } as const;
      return {
        shop,
        api,
        account,
        actor,
        locale,
        t: translations[locale],
        settings: await readSettings(shop),
      };
    },
    async download(telegramFileId) {
      const { file_path } = await api.getFile(telegramFileId).catch((error) => {
        if (!isRefusedAs(error, /too big/)) throw error;
        throw new Refusal("too_large", "Telegram lets a bot fetch files of up to 20 MB.", {
          reason: "download_limit",
        });
      });
      const url = `${TELEGRAM_API_ROOT ?? "https://api.telegram.org"}/file/bot${api.token}/${file_path}`;
      const response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS) });
      if (!response.ok) throw new Error(`Telegram answered ${response.status} for a file`);
      return Buffer.from(await response.arrayBuffer());
    },
  };
}
