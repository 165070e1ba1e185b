import { Composer } from "grammy";
import { requireOpenFor } from "../../../shop/accounts/account.js";
import { dollars, formatMoney, formatPercent } from "../../../shop/money.js";
import { listBonuses } from "../../../shop/topups/bonuses.js";
import { railOf } from "../../../shop/topups/offered.js";
import { requestTopup } from "../../../shop/topups/request.js";
import { getTopup, listTopups } from "../../../shop/topups/topup.js";
import { readDollars } from "../../../shop/typed-amount.js";
import type { BotContext } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { PAYMENT, PLAY_PAYMENT, TOP_UP } from "../../routes.js";
import { onCommand, onTap } from "../../screens/handlers.js";
import type { Screen } from "../../screens/screen.js";
import { toast } from "../../screens/show.js";
import { usd } from "../../text/format.js";
import { bold, join, lines, paragraphs } from "../../text/rich.js";
import { isPayable, paymentCard } from "./card.js";
import { askMethod, isShownInBot, methodName } from "./methods.js";

const USUAL_AMOUNTS = [5, 10, 20, 50, 100, 200].map(dollars);
const OPEN_REQUESTS_SHOWN = 3;

export function request(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  onCommand(composer, "topup", () => TOP_UP.to());

  onForm(composer, TOP_UP, async (ctx, ask) => {
    const { shop, account, t } = ctx;
    requireOpenFor(ctx.settings, account);
    const { method, asset, minimum } = askMethod(ctx, ask, await heading(ctx));
    const choices = USUAL_AMOUNTS.filter((amount) => amount >= minimum).map((amount) => ({
      label: usd(amount).replace(/\.00$/, ""),
      value: formatMoney(amount),
    }));
    const typed = ask.text("amount", t("topup-ask-amount", { minimum: usd(minimum) }), {
      choices,
      columns: 3,
    });
    const topup = await requestTopup(shop, account.id, {
      method,
      asset,
      amount: readDollars(typed, "amount", "point"),
    });
    return paymentCard(ctx, topup);
  });

  onTap(composer, PAYMENT, async (ctx, id) => paymentCard(ctx, await getTopup(ctx.shop, id, ctx.account.id)));

  onTap(composer, PLAY_PAYMENT, async (ctx, id) => {
    const topup = await getTopup(ctx.shop, id, ctx.account.id);
    const rail = railOf(ctx.shop, topup.method);
    const { payAmount: amount, memo } = topup;
    if (!rail?.simulatePayment || !rail.assets[0] || !amount || !isPayable(ctx, topup)) return PAYMENT.to(id);
    await rail.simulatePayment({ asset: rail.assets[0], amount, memo });
    toast(ctx, ctx.t("topup-play-sent"));
    return undefined;
  });
  return composer;
}

/** The balance, today's bonuses, and a way back to each request that can still be paid. */
async function heading(ctx: BotContext): Promise<Pick<Screen, "text" | "buttons">> {
  const { shop, account, t } = ctx;
  const bonuses = (await listBonuses(shop, shop.clock.now())).map(({ minAmount, bps }) =>
    t("topup-bonus", { from: usd(minAmount), percent: formatPercent(bps) }),
  );
  const pending = await listTopups(
    shop,
    { accountId: account.id, status: "pending" },
    { limit: OPEN_REQUESTS_SHOWN },
  );
  const buttons = pending.data.map(
    (topup) =>
      topup.asked !== null &&
      isShownInBot(ctx, topup.method) &&
      PAYMENT.button(join([`⏳ ${usd(topup.asked)}`, methodName(ctx, topup.method)], " · "), topup.id),
  );
  const balance = t("home-balance", { balance: usd(account.balance) });
  return { text: paragraphs(bold(t("button-top-up")), lines(balance, ...bonuses)), buttons };
}
