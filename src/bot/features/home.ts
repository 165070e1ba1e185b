import { Composer } from "grammy";
import { listProducts } from "../../shop/catalog/list-products.js";
import { registerCommandsOf } from "../commands.js";
import type { BotContext, BotTools, StaffSide, Viewer } from "../context.js";
import {
  ADMIN,
  HOME,
  ORDERS,
  PAYMENT,
  PRODUCT,
  PROFILE,
  SECTION,
  SHOP,
  SIGN_IN,
  SUPPORT,
  TOP_UP,
} from "../routes.js";
import { onCommand, onTap } from "../screens/handlers.js";
import { fixedMenu } from "../screens/menu.js";
import type { Jump } from "../screens/route.js";
import { usd } from "../text/format.js";
import { markup } from "../text/markup.js";
import { bold, paragraphs } from "../text/rich.js";

export function home(tools: BotTools, staffCommands: StaffSide["commands"]): Composer<BotContext> {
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
      account.role === "owner" && (await isShopEmpty(ctx)) && t("home-first-steps"),
      t("home-balance", { balance: usd(account.balance) }),
    );
    return { text, menu };
  });
  onCommand(composer, "start", async (ctx, payload) => {
    if (ctx.account.role) await registerCommandsOf(tools, ctx.account, staffCommands);
    return placeOfLink(payload);
  });
  onCommand(composer, "cancel", () => HOME.to());
  return composer;
}

export async function isShopEmpty({ shop }: Viewer): Promise<boolean> {
  const products = await listProducts(shop, null, { visibility: ["visible", "hidden"] }, { limit: 1 });
  return products.data.length === 0;
}

/** A referral link leads home: it has done its work by the time the account is made. */
function placeOfLink(payload: string): Jump {
  const [, prefix, id = ""] = /^(p|g|pay)_([\w-]{1,62})$/.exec(payload) ?? [];
  if (prefix === "p") return PRODUCT.to(id);
  if (prefix === "g") return SECTION.to(id, 0);
  if (prefix === "pay") return PAYMENT.to(id);
  return payload === "login" ? SIGN_IN.to() : HOME.to();
}
