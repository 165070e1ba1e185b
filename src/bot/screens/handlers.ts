import type { Composer } from "grammy";
import type { Message } from "grammy/types";
import type { BotContext } from "../context.js";
import { HOME } from "../routes.js";
import type { Jump, Route } from "./route.js";
import type { Screen } from "./screen.js";
import { show, toast } from "./show.js";

/** A screen to show, a route to go on to, or nothing more to do. */
export type Outcome = Screen | Jump | undefined;
export type Handler<Args extends unknown[]> = (ctx: BotContext, ...args: Args) => Outcome | Promise<Outcome>;

export async function present(ctx: BotContext, outcome: Outcome): Promise<void> {
  if (outcome) await ("destination" in outcome ? ctx.go(outcome.destination) : show(ctx, outcome));
}

export function onTap<Args extends unknown[]>(
  composer: Composer<BotContext>,
  route: Route<Args>,
  handler: Handler<Args>,
): void {
  composer.use(async (ctx, next) => {
    const args = ctx.destination === undefined ? undefined : route.read(ctx.destination);
    return args ? present(ctx, await handler(ctx, ...args)) : next();
  });
}

/** The name of a message's command, and what follows it. */
export function commandOf(ctx: BotContext): { name: string; rest: string } | undefined {
  const match = /^\/(\w+)(?:@\w+)?(?:\s+|$)(.*)/s.exec(ctx.message?.text ?? "");
  return match ? { name: (match[1] as string).toLowerCase(), rest: match[2] as string } : undefined;
}

export function onCommand(
  composer: Composer<BotContext>,
  name: string,
  handler: Handler<[rest: string]>,
): void {
  composer.use(async (ctx, next) => {
    const command = ctx.destination === undefined ? commandOf(ctx) : undefined;
    return command?.name === name ? present(ctx, await handler(ctx, command.rest)) : next();
  });
}

/** For a message that is neither a command nor an answer in a form. Returning nothing passes it on. */
export function onMessage(composer: Composer<BotContext>, handler: Handler<[message: Message]>): void {
  composer.use(async (ctx, next) => {
    const message = ctx.destination === undefined && !commandOf(ctx) ? ctx.message : undefined;
    const outcome = message && (await handler(ctx, message));
    return outcome ? present(ctx, outcome) : next();
  });
}

/** For a button that leads nowhere any more, or never did for this person. */
export function outdated(ctx: BotContext): Promise<void> {
  toast(ctx, ctx.t("button-outdated"));
  return present(ctx, HOME.to());
}
