import { checkGoods, deliverOrder, needsItemPerUnit, takeOrder } from "../../../shop/orders/by-hand.js";
import type { Goods } from "../../../shop/orders/goods.js";
import { getOrder, type Order } from "../../../shop/orders/order.js";
import { isOpen } from "../../../shop/orders/states.js";
import { Refusal } from "../../../shop/refusal.js";
import type { BotContext, BotTools } from "../../context.js";
import type { Ask } from "../../forms/ask.js";
import { onForm } from "../../forms/form.js";
import { type Outcome, onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Screen } from "../../screens/screen.js";
import { bold, clip, code, paragraphs } from "../../text/rich.js";
import { type Handlers, may, onlyFor } from "../access.js";
import { itemsIn, keepFile } from "../editing/files.js";
import { DELIVER, ORDER } from "../routes.js";
import { buyerInputs, orderScreen, orderTitle } from "./order.js";

const ASK_GOODS = route("a.deliver.goods", String, String);
const SAMPLE_LENGTH = 300;

export function fulfil(handlers: Handlers, tools: BotTools): void {
  const staff = onlyFor(handlers, "fulfil");

  onTap(staff, DELIVER, async (ctx, id, extent) => {
    const order = await getOrder(ctx.shop, id);
    const next = ASK_GOODS.to(id, extent);
    if (order.fulfilment !== "manual" || order.status !== "pending") return next;
    return unlessEnded(ctx, id, takeOrder(ctx.shop, ctx.actor, id), next);
  });

  onForm(staff, ASK_GOODS, async (ctx, ask, id, extent) => {
    ask.cancelTo(ORDER, id);
    const order = await getOrder(ctx.shop, id);
    if (!isOpen(order.status)) return alreadyEnded(ctx, order);
    if (order.fulfilment !== "manual" && !may(ctx, "refunds")) return ORDER.to(id);
    const quantity =
      extent === "part"
        ? ask.whole("quantity", ctx.t("admin-deliver-how-many"), { min: 1, max: order.quantity - 1 })
        : order.quantity;
    const goods = await askGoods(tools, ctx, ask, { order, quantity });
    return unlessEnded(ctx, id, deliverOrder(ctx.shop, ctx.actor, id, { goods, quantity }));
  });
}

/** Waits for a change to an open order. If someone else ended the order first, it says so. */
export async function unlessEnded(
  ctx: BotContext,
  id: string,
  change: Promise<Order>,
  next = ORDER.to(id),
): Promise<Outcome> {
  try {
    await change;
    return next;
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== "wrong_state") throw error;
    const order = await getOrder(ctx.shop, id);
    if (isOpen(order.status)) throw error;
    return alreadyEnded(ctx, order);
  }
}

export async function alreadyEnded(ctx: BotContext, order: Order): Promise<Screen> {
  const screen = await orderScreen(ctx, order);
  return { ...screen, text: paragraphs(ctx.t("admin-order-ended"), screen.text) };
}

/** Asks for the goods of `quantity` units, shows the first, and has them confirmed. It must be a form's last step. */
export async function askGoods(
  tools: BotTools,
  ctx: BotContext,
  ask: Ask,
  { order, quantity }: { order: Order; quantity: number },
): Promise<Goods[]> {
  const { t } = ctx;
  const isList = needsItemPerUnit(order) && quantity > 1;
  const request = t(
    isList ? "admin-goods-list" : order.kind === "physical" ? "admin-goods-tracking" : "admin-goods-one",
    {
      count: quantity,
    },
  );
  const answer = ask.any(
    "items",
    paragraphs(bold(orderTitle(order)), await buyerInputs(ctx, order), request),
  );
  const goods = isList
    ? await itemsIn(tools, ctx, answer)
    : [{ text: answer.text || (answer.file?.name ?? "") }];
  checkGoods(order, goods, quantity);
  const sample = code(clip(goods[0]?.text ?? "", SAMPLE_LENGTH));
  ask.confirm(
    t("admin-goods-confirm", { count: quantity, total: order.quantity, name: order.productName, sample }),
  );
  return answer.file && !isList
    ? [{ text: answer.text || answer.file.name, fileId: await keepFile(tools, answer.file) }]
    : goods;
}
