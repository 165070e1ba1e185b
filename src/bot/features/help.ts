import { Composer } from "grammy";
import type { BotContext } from "../context.js";
import { SUPPORT } from "../routes.js";
import { homeButton } from "../screens/buttons.js";
import { onCommand } from "../screens/handlers.js";
import type { Screen } from "../screens/screen.js";
import { markup } from "../text/markup.js";
import { paragraphs, type Text } from "../text/rich.js";

export function help(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  onCommand(composer, "help", (ctx) => page(ctx, ctx.t("help-text")));
  onCommand(composer, "terms", (ctx) => {
    const terms = ctx.settings["shop.terms"];
    return page(ctx, terms ? markup(terms) : ctx.t("terms-default"));
  });
  onCommand(composer, "paysupport", (ctx) =>
    page(ctx, paragraphs(ctx.t("paysupport-text"), markup(ctx.settings["shop.support"]))),
  );
  return composer;
}

const page = (ctx: BotContext, text: Text): Screen => ({
  text,
  buttons: [[SUPPORT.button(ctx.t("button-support")), homeButton(ctx)]],
});
