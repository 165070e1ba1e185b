import { Composer } from "grammy";
import { listProducts } from "../../../shop/catalog/list-products.js";
import { readState, saveState } from "../../../shop/chat/states.js";
import type { BotContext } from "../../context.js";
import { SHOP } from "../../routes.js";
import { homeButton, pageRequest, pagerRow } from "../../screens/buttons.js";
import { onMessage, onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Screen } from "../../screens/screen.js";
import { productButton } from "./labels.js";

/** A later page of the last search, whose words would not fit on a button. */
const RESULTS = route("search", Number);
const MAX_SEARCH_LENGTH = 100;

const stateKey = ({ account }: BotContext): string => `search:${account.id}`;

export function search(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  onMessage(composer, (ctx, { text }) =>
    text && text.length <= MAX_SEARCH_LENGTH ? results(ctx, text, 0) : undefined,
  );
  onTap(composer, RESULTS, async (ctx, page) => {
    const words = await readState<string>(ctx.shop, stateKey(ctx));
    return words === undefined ? SHOP.to(0) : results(ctx, words, page);
  });
  return composer;
}

async function results(ctx: BotContext, words: string, page: number): Promise<Screen> {
  const { shop, t } = ctx;
  const { data, next } = await listProducts(shop, ctx.account, { search: words }, pageRequest(page));
  if (next !== null) await saveState(shop, stateKey(ctx), words);
  return {
    text: t(data.length > 0 ? "search-found" : "search-nothing", { words }),
    buttons: [
      ...data.map((product) => productButton(ctx, product)),
      pagerRow(ctx, page, next !== null, RESULTS.button),
      [SHOP.button(t("button-shop"), 0), homeButton(ctx)],
    ],
  };
}
