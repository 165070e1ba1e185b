import { Menu, MenuRange } from "@grammyjs/menu";
import type { Composer } from "grammy";
import type { BotContext } from "../context.js";
import { outdated } from "./handlers.js";
import type { Jump } from "./route.js";

type Entry = [textKey: string, to: Jump];

/** A menu whose entries depend at most on the person's role. It joins the composer, ahead of the screens that show it. */
export function fixedMenu(
  composer: Composer<BotContext>,
  id: string,
  rowsFor: (ctx: BotContext) => Entry[][],
): Menu<BotContext> {
  const menu = new Menu<BotContext>(id, { autoAnswer: false, onMenuOutdated: outdated }).dynamic((ctx) => {
    const range = new MenuRange<BotContext>();
    for (const [at, row] of rowsFor(ctx).entries()) {
      if (at > 0) range.row();
      for (const [key, { destination }] of row) range.text(ctx.t(key).text, (tap) => tap.go(destination));
    }
    return range;
  });
  // Once a tap has been sent on to a route, the menu may still be drawn but must not take that tap again.
  composer.use((ctx, next) => {
    if (ctx.destination === ctx.callbackQuery?.data) return menu.middleware()(ctx, next);
    const withoutTap = Object.create(ctx, { update: { value: { update_id: ctx.update.update_id } } });
    return menu.middleware()(withoutTap, next);
  });
  return menu;
}
