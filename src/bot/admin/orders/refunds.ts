import { getAccount } from "../../../shop/accounts/account.js";
import { cancelOrderAsStaff } from "../../../shop/orders/by-hand.js";
import { getOrder } from "../../../shop/orders/order.js";
import { refundable, refundOrder } from "../../../shop/orders/refund.js";
import { isOpen } from "../../../shop/orders/states.js";
import { type Attempt, currentAttempt } from "../../../shop/suppliers/attempts.js";
import { retrySupplierOrder } from "../../../shop/suppliers/cues.js";
import { readAmount } from "../../../shop/typed-amount.js";
import type { BotTools } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { Objection } from "../../text/explain.js";
import { usd } from "../../text/format.js";
import { type Handlers, onlyFor } from "../access.js";
import { who } from "../layout.js";
import { CANCEL_ORDER, ORDER, REFUND, RETRY_ORDER } from "../routes.js";
import { alreadyEnded, unlessEnded } from "./fulfil.js";
import { orderTitle } from "./order.js";

/** Why the shop may pay its supplier for an order even after cancelling it. */
function riskOf(attempt: Attempt | undefined): "accepted" | "unknown" | undefined {
  if (attempt?.state === "accepted") return "accepted";
  return attempt && (attempt.isDoubted || ["sending", "unknown", "held"].includes(attempt.state))
    ? "unknown"
    : undefined;
}

export function refunds(handlers: Handlers, tools: BotTools): void {
  const managers = onlyFor(handlers, "refunds");

  onForm(managers, REFUND, async (ctx, ask, id) => {
    const { shop, t } = ctx;
    ask.cancelTo(ORDER, id);
    const order = await getOrder(shop, id);
    const left = refundable(order);
    if (left === 0 || isOpen(order.status)) return ORDER.to(id);
    const all = { label: t("admin-all", { amount: usd(left) }), value: "all" };
    const { text, isTapped } = ask.any("amount", t("admin-refund-amount", { left: usd(left) }), {
      choices: [all],
    });
    const amount = isTapped ? left : readAmount(text);
    if (amount <= 0 || amount > left) throw new Objection(t("reason-out_of_range"));
    const customer = await getAccount(shop, order.accountId);
    const reason =
      ask.optional("reason", t("admin-ask-reason")) ??
      tools.translations[customer.locale ?? "en"]("admin-refund-reason").text;
    ask.confirm(
      t("admin-refund-confirm", { amount: usd(amount), order: orderTitle(order), who: who(customer) }),
    );
    await refundOrder(shop, ctx.actor, id, { amount, reason, idempotencyKey: ask.key });
    return ORDER.to(id);
  });

  onForm(managers, CANCEL_ORDER, async (ctx, ask, id) => {
    ask.cancelTo(ORDER, id);
    const order = await getOrder(ctx.shop, id);
    if (!isOpen(order.status)) return alreadyEnded(ctx, order);
    const risk = riskOf(await currentAttempt(ctx.shop, id));
    // Asked even if the supplier answers only while the last question is on screen.
    if (risk)
      ask.choice(risk, ctx.t(`admin-cancel-${risk}`), [
        { label: ctx.t("admin-cancel-anyway"), value: "anyway" },
      ]);
    const reason = ask.optional("reason", ctx.t("admin-ask-reason"));
    ask.confirm(ctx.t("admin-cancel-confirm", { amount: usd(refundable(order)), order: orderTitle(order) }));
    return unlessEnded(ctx, id, cancelOrderAsStaff(ctx.shop, ctx.actor, id, reason));
  });

  onForm(managers, RETRY_ORDER, async (ctx, ask, id) => {
    ask.cancelTo(ORDER, id);
    const order = await getOrder(ctx.shop, id);
    if (!isOpen(order.status)) return alreadyEnded(ctx, order);
    ask.confirm(ctx.t("admin-retry-confirm"));
    return unlessEnded(ctx, id, retrySupplierOrder(ctx.shop, ctx.actor, id));
  });
}
