import { Composer } from "grammy";
import { cancelOrder } from "../../../shop/orders/by-hand.js";
import { itemSeqsOf } from "../../../shop/orders/goods.js";
import { getOrder, listOrders, type Order } from "../../../shop/orders/order.js";
import type { OrderStatus } from "../../../shop/orders/states.js";
import { openClaim } from "../../../shop/orders/warranty.js";
import type { BotContext } from "../../context.js";
import type { Ask } from "../../forms/ask.js";
import { onForm } from "../../forms/form.js";
import { CANCEL_ORDER, CLAIM, ORDER, ORDERS, SHOP } from "../../routes.js";
import { backRow, homeButton, pageRequest, pagerRow } from "../../screens/buttons.js";
import { onCommand, onTap } from "../../screens/handlers.js";
import type { Button } from "../../screens/screen.js";
import { Objection } from "../../text/explain.js";
import { usd } from "../../text/format.js";
import { bold, clip, paragraphs } from "../../text/rich.js";
import { MAX_NAME_ON_BUTTON } from "../shop/labels.js";
import { orderScreen } from "./order-screen.js";

const MARKS: Record<OrderStatus, string> = {
  awaiting_payment: "💳",
  pending: "⏳",
  processing: "⏳",
  completed: "✅",
  partially_completed: "☑️",
  failed: "✖",
  cancelled: "✖",
  expired: "✖",
};

export function orders(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  onCommand(composer, "orders", () => ORDERS.to(0));

  onTap(composer, ORDERS, async (ctx, page) => {
    const { t } = ctx;
    const { data, next } = await listOrders(ctx.shop, { accountId: ctx.account.id }, pageRequest(page));
    return {
      text: paragraphs(bold(t("button-orders")), t(data.length > 0 ? "orders-choose" : "orders-none")),
      buttons: [
        ...data.map(orderButton),
        pagerRow(ctx, page, next !== null, ORDERS.button),
        [SHOP.button(t("button-shop"), 0), homeButton(ctx)],
      ],
    };
  });

  onTap(composer, ORDER, async (ctx, id) => orderScreen(ctx, await getOrder(ctx.shop, id, ctx.account.id)));

  onForm(composer, CANCEL_ORDER, async (ctx, ask, id) => {
    ask.cancelTo(ORDER, id);
    ask.confirm(ctx.t("order-cancel-ask"));
    return orderScreen(ctx, await cancelOrder(ctx.shop, ctx.account.id, id));
  });

  onForm(composer, CLAIM, async (ctx, ask, id) => {
    ask.cancelTo(ORDER, id);
    const count = (await itemSeqsOf(ctx.shop, await getOrder(ctx.shop, id, ctx.account.id))).length;
    const positions = count > 1 ? askPositions(ctx, ask, count) : undefined;
    const reason = ask.text("reason", ctx.t("claim-ask-reason"));
    await openClaim(ctx.shop, ctx.account.id, id, { reason, positions });
    return { text: ctx.t("claim-sent"), buttons: [backRow(ctx, ORDER, id)] };
  });
  return composer;
}

const orderButton = ({ id, status, quantity, productName, total }: Order): Button =>
  ORDER.button(`${MARKS[status]} ${quantity} × ${clip(productName, MAX_NAME_ON_BUTTON)} · ${usd(total)}`, id);

/** Undefined for all of them. */
function askPositions({ t }: BotContext, ask: Ask, count: number): number[] | undefined {
  const typed = ask.optional("items", t("claim-ask-items", { count }), t("claim-all-items"));
  const positions = typed
    ?.normalize("NFKC")
    .split(/[\s,;、]+/)
    .filter(Boolean)
    .map(Number);
  if (positions?.some((position) => !Number.isInteger(position) || position < 1 || position > count))
    throw new Objection(t("reason-out_of_range"));
  return positions;
}
