import { Composer } from "grammy";
import { setPreferences } from "../../shop/accounts/profile.js";
import { LOCALES, type Locale } from "../../shop/catalog/product-draft.js";
import { registerCommandsOf } from "../commands.js";
import type { BotContext, BotTools, StaffSide } from "../context.js";
import { onForm } from "../forms/form.js";
import { HOME, LANGUAGE, PROFILE } from "../routes.js";
import { onCommand } from "../screens/handlers.js";

const NAMES: Record<Locale, string> = { en: "English", ru: "Русский", zh: "简体中文" };

export function language(tools: BotTools, staffCommands: StaffSide["commands"]): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  onCommand(composer, "language", () => LANGUAGE.to());
  onForm(composer, LANGUAGE, async (ctx, ask) => {
    ask.cancelTo(PROFILE);
    const choices = LOCALES.map((value) => ({ label: NAMES[value], value }));
    const locale = ask.choice("locale", ctx.t("language-ask"), choices);
    await setPreferences(ctx.shop, ctx.account.id, { locale });
    Object.assign(ctx, await tools.viewerOf({ ...ctx.account, locale }), { api: ctx.api });
    await registerCommandsOf(tools, ctx.account, staffCommands);
    return HOME.to();
  });
  return composer;
}
