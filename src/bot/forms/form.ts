import type { Composer } from "grammy";
import { Refusal, type RefusalCode } from "../../shop/refusal.js";
import { looksLikeTxid } from "../../shop/topups/submit.js";
import type { BotContext } from "../context.js";
import { isStaffRoute, PASTED_TXID } from "../routes.js";
import { type Outcome, onTap } from "../screens/handlers.js";
import type { Route } from "../screens/route.js";
import { explain, warning } from "../text/explain.js";
import { paragraphs } from "../text/rich.js";
import { Ask, Question } from "./ask.js";
import { beginDialogue } from "./dialogues.js";
import type { Turn } from "./turn.js";

/** The refusals that another answer could mend. */
const MENDABLE: RefusalCode[] = [
  "invalid_request",
  "invalid_txid",
  "below_minimum",
  "too_large",
  "not_found",
  "out_of_stock",
];

type Form<Args extends unknown[]> = (ctx: BotContext, ask: Ask, ...args: Args) => Outcome | Promise<Outcome>;

/** Opening the route begins the form. Every answer comes through the composer again, and so through its guards. */
export function onForm<Args extends unknown[]>(
  composer: Composer<BotContext>,
  route: Route<Args>,
  form: Form<Args>,
): void {
  onTap(composer, route, async (ctx, ...args) => {
    const { turn } = ctx;
    if (!turn) return beginDialogue(ctx, route.to(...args).destination);
    turn.outcome = run(ctx, turn, (ask) => form(ctx, ask, ...args));
    return undefined;
  });
}

/** After a refusal, asks again the question that it names, or else the last one. */
async function run(
  ctx: BotContext,
  turn: Turn,
  form: (ask: Ask) => Outcome | Promise<Outcome>,
  earlier?: Refusal,
): Promise<Outcome> {
  const { dialogue } = turn;
  const ask = new Ask(ctx, dialogue);
  try {
    return await form(ask);
  } catch (stop) {
    if (stop instanceof Question) {
      dialogue.asking = stop.name;
      turn.isWaiting = true;
      const problem = earlier && warning(explain(ctx, earlier));
      return { ...stop.screen, text: paragraphs(problem, stop.screen.text) };
    }
    if (!(stop instanceof Refusal) || earlier || !MENDABLE.includes(stop.code)) throw stop;
    // A buyer may paste a transaction id at any time, also under a question that they have forgotten about.
    if (!isStaffRoute(dialogue.destination) && looksLikeTxid(ctx.shop, ctx.message?.text ?? ""))
      return PASTED_TXID.to();
    const blamed = ask.passed.find((name) => name === stop.details?.fields?.[0]?.field) ?? ask.passed.at(-1);
    if (blamed === undefined) throw stop;
    // A confirmation holds only for the answers that it was given for.
    dialogue.answers = dialogue.answers.filter(([name]) => name !== blamed && name !== "confirm");
    return run(ctx, turn, form, stop);
  }
}
