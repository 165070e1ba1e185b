import { Composer } from "grammy";
import type { User } from "grammy/types";
import { meetTelegramUser } from "../shop/accounts/register.js";
import { Refusal } from "../shop/refusal.js";
import type { BotContext, BotTools } from "./context.js";
import { dialogues } from "./forms/dialogues.js";
import { TOP_UP } from "./routes.js";
import { homeButton } from "./screens/buttons.js";
import { commandOf, outdated } from "./screens/handlers.js";
import { KEPT_MARK, show } from "./screens/show.js";
import { explain } from "./text/explain.js";
import { markup } from "./text/markup.js";
import { paragraphs } from "./text/rich.js";
import { localeOf } from "./text/translate.js";

interface Parts {
  /** Payments, which count whoever makes them and whatever they are in the middle of. */
  payments: Composer<BotContext>;
  features: Composer<BotContext>;
}

/** The way of every message and tap, from who sent it to the answer. */
export function visits(tools: BotTools, { payments, features }: Parts): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  const openFeature = features.middleware();

  composer.use(async (ctx, next) => {
    await meet(tools, ctx);
    ctx.destination =
      ctx.callbackQuery && (ctx.callbackQuery.data ?? "").replace(new RegExp(`^${KEPT_MARK}`), "");
    ctx.go = async (destination) => {
      ctx.destination = destination;
      await openFeature(ctx, () => outdated(ctx));
    };
    await next().catch((error) => sayRefusal(ctx, error));
    // A tap that is too old to answer, as after a restart, has still been acted on.
    if (ctx.callbackQuery) await ctx.answerCallbackQuery({ text: ctx.toast }).catch(() => undefined);
  });
  composer.use(payments);
  composer.use((ctx, next) =>
    ctx.account.isBanned
      ? show(ctx, { text: paragraphs(ctx.t("refusal-account_banned"), markup(ctx.settings["shop.support"])) })
      : next(),
  );
  composer.use(dialogues(), features);
  composer.use((ctx) =>
    ctx.callbackQuery
      ? outdated(ctx)
      : show(ctx, { text: ctx.t("not-understood"), buttons: [homeButton(ctx)] }),
  );
  return composer;
}

async function meet(tools: BotTools, ctx: BotContext): Promise<void> {
  const from = ctx.from as User;
  const command = commandOf(ctx);
  const account = await meetTelegramUser(tools.shop, {
    telegramId: from.id,
    name: [from.first_name, from.last_name].filter(Boolean).join(" "),
    username: from.username,
    locale: localeOf(from.language_code),
    referrerId: command?.name === "start" ? /^r_(\w+)$/.exec(command.rest)?.[1] : undefined,
  });
  const key = `bot-${tools.shop.vault.digest("update", JSON.stringify(ctx.update)).toString("hex")}`;
  Object.assign(ctx, await tools.viewerOf(account), { api: ctx.api, key });
}

function sayRefusal(ctx: BotContext, error: unknown): Promise<void> {
  if (!(error instanceof Refusal)) throw error;
  const topUp = error.code === "insufficient_balance" && TOP_UP.button(ctx.t("button-top-up"));
  return show(ctx, { text: explain(ctx, error), buttons: [topUp, homeButton(ctx)] });
}
