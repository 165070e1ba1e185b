import type { BotCommand } from "grammy/types";
import { type Account, listAccounts } from "../shop/accounts/account.js";
import { can } from "../shop/accounts/roles.js";
import { LOCALES } from "../shop/catalog/product-draft.js";
import type { BotTools, StaffSide } from "./context.js";
import { isUnreachable } from "./telegram-errors.js";
import type { Translate } from "./text/translate.js";

const BUYER_COMMANDS = [
  "start",
  "shop",
  "topup",
  "orders",
  "profile",
  "language",
  "cancel",
  "help",
  "terms",
  "paysupport",
];
const MAX_STAFF = 200;

const describe = (t: Translate, names: string[]): BotCommand[] =>
  names.map((command) => ({ command, description: t(`command-${command}`).text }));

/** The list that everyone sees, in each language, and the staff's own. */
export async function registerCommands(tools: BotTools, staffCommands: StaffSide["commands"]): Promise<void> {
  for (const locale of LOCALES) {
    await tools.api.setMyCommands(describe(tools.translations[locale], BUYER_COMMANDS), {
      scope: { type: "all_private_chats" },
      language_code: locale === "en" ? undefined : locale,
    });
  }
  const staff = await listAccounts(tools.shop, { staffOnly: true }, { limit: MAX_STAFF });
  // Telegram knows no chat with someone who has yet to write. They get their list at /start.
  for (const member of staff.data) if (member.locale) await registerCommandsOf(tools, member, staffCommands);
}

/** One person's list, in their chosen language. Call it when their role or language changes. */
export async function registerCommandsOf(
  { api, translations }: BotTools,
  account: Account,
  staffCommands: StaffSide["commands"],
): Promise<void> {
  if (account.telegramId === null) return;
  const own = staffCommands
    .filter(({ permission }) => can(account, permission))
    .map(({ command }) => command);
  const commands = describe(translations[account.locale ?? "en"], [...BUYER_COMMANDS, ...own]);
  await api
    .setMyCommands(commands, { scope: { type: "chat", chat_id: account.telegramId } })
    .catch((error) => {
      if (!isUnreachable(error)) throw error;
    });
}
