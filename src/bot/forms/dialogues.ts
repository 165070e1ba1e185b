import {
  type Conversation,
  type ConversationData,
  conversations,
  createConversation,
  type VersionedState,
} from "@grammyjs/conversations";
import { Composer, type Context } from "grammy";
import { dropState, readState, saveState } from "../../shop/chat/states.js";
import { Refusal } from "../../shop/refusal.js";
import type { BotContext } from "../context.js";
import { HOME } from "../routes.js";
import { commandOf, type Outcome, present } from "../screens/handlers.js";
import { CHOICE } from "./ask.js";
import type { Dialogue, Turn } from "./turn.js";

const NAME = "form";
/** Each turn adds to the saved log. The longest form, with mistakes, takes a third of this. */
const MAX_TURNS = 100;

type Saved = VersionedState<ConversationData>;

/** The one conversation, which carries any form's answers from update to update. */
async function converse(
  conversation: Conversation<BotContext>,
  _first: Context,
  start: Dialogue,
): Promise<void> {
  let dialogue: Dialogue | null = start;
  for (let turns = 1; ; turns++) {
    const before: Dialogue = dialogue;
    dialogue = await conversation.external((ctx) => takeTurn(ctx, before));
    if (!dialogue || turns === MAX_TURNS) return;
    await conversation.wait();
  }
}

/** Never throws: the plugin would keep only a copy of the error, without its class. */
async function takeTurn(ctx: BotContext, dialogue: Dialogue): Promise<Dialogue | null> {
  const turn: Turn = { dialogue: structuredClone(dialogue), isWaiting: false };
  ctx.turn = turn;
  await ctx.go(dialogue.destination).catch((error) => {
    turn.outcome = Promise.reject(error);
  });
  await turn.outcome?.catch(() => undefined);
  return turn.isWaiting ? turn.dialogue : null;
}

function endTurn(ctx: BotContext): Promise<Outcome> | undefined {
  const outcome = ctx.turn?.outcome;
  ctx.turn = undefined;
  return outcome;
}

export async function beginDialogue(ctx: BotContext, destination: string): Promise<Outcome> {
  const start: Dialogue = { destination, key: ctx.key, lastKey: ctx.key, answers: [] };
  await ctx.conversation.enter(NAME, start);
  return endTurn(ctx);
}

/** Gives an open form its answers. A command or any other button ends the form and goes its own way. */
export function dialogues(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  const changes = new WeakMap<BotContext, Saved | null>();
  const keyOf = (ctx: BotContext): string => `dialogue:${ctx.account.id}`;

  // Saved only once the update is dealt with, so that one which is tried again finds the form as it was.
  composer.use(async (ctx, next) => {
    const save = async (): Promise<void> => {
      const state = changes.get(ctx);
      if (state !== undefined)
        await (state ? saveState(ctx.shop, keyOf(ctx), state) : dropState(ctx.shop, keyOf(ctx)));
    };
    await next().catch(async (error) => {
      if (error instanceof Refusal) await save();
      throw error;
    });
    await save();
  });
  composer.use(
    conversations<BotContext, Context>({
      storage: {
        type: "context",
        version: 1,
        adapter: {
          read: (ctx) => readState<Saved>(ctx.shop, keyOf(ctx)),
          write: (ctx, state) => void changes.set(ctx, state),
          delete: (ctx) => void changes.set(ctx, null),
        },
      },
    }),
  );
  composer.use(async (ctx, next) => {
    const isAnswer =
      ctx.destination === undefined ? !commandOf(ctx) : CHOICE.read(ctx.destination) !== undefined;
    if (!isAnswer) await ctx.conversation.exitAll();
    const isOpen = ctx.conversation.active(NAME) > 0;
    await next();
    if (isOpen) await present(ctx, ctx.turn ? await endTurn(ctx) : HOME.to());
  });
  composer.use(createConversation(converse, NAME));
  return composer;
}
