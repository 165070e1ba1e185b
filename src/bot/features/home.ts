import { Composer } from "grammy";
import type { BotContext } from "../context.js";
import { ADMIN, HOME, ORDERS, PROFILE, SHOP, SUPPORT, TOP_UP } from "../routes.js";
import { onCommand, onTap } from "../screens/handlers.js";
import { fixedMenu } from "../screens/menu.js";
import { usd } from "../text/format.js";
import { markup } from "../text/markup.js";
import { bold, paragraphs } from "../text/rich.js";

export function home(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  const menu = fixedMenu(composer, "home", ({ account }) => [
    [
      ["button-shop", SHOP.to(0)],
      ["button-top-up", TOP_UP.to()],
    ],
    [
      ["button-orders", ORDERS.to(0)],
      ["button-profile", PROFILE.to()],
    ],
    [["button-support", SUPPORT.to()]],
    account.role ? [["button-admin", ADMIN.to()]] : [],
  ]);

  onTap(composer, HOME, async (ctx) => {
    const { t, settings, account } = ctx;
    const text = paragraphs(
      bold(settings["shop.name"]),
      settings["shop.welcome"] ? markup(settings["shop.welcome"]) : t("home-welcome", { name: account.name }),
      settings["shop.maintenance"] && t("refusal-maintenance"),
      t("home-balance", { balance: usd(account.balance) }),
    );
    return { text, menu };
  });
  onCommand(composer, "start", () => HOME.to());
  onCommand(composer, "cancel", () => HOME.to());
  return composer;
}
