import { getAccount } from "../../../shop/accounts/account.js";
import { getProduct } from "../../../shop/catalog/product.js";
import { getOrder } from "../../../shop/orders/order.js";
import { answerClaim, type Claim, getClaim, listClaims } from "../../../shop/orders/warranty.js";
import type { BotTools, Viewer } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { ADMIN } from "../../routes.js";
import { backRow, pageRequest } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Screen } from "../../screens/screen.js";
import { when } from "../../text/format.js";
import { bold, lines, paragraphs, styled } from "../../text/rich.js";
import { type Handlers, onlyFor } from "../access.js";
import { dotted, fact, listScreen, who } from "../layout.js";
import { CLAIM, CLAIMS, ORDER } from "../routes.js";
import { askGoods } from "./fulfil.js";
import { orderTitle } from "./order.js";

const ANSWER = route("a.claim.answer", String, String);

export function claims(handlers: Handlers, tools: BotTools): void {
  const managers = onlyFor(handlers, "refunds");
  onTap(managers, CLAIM, async (ctx, id) => claimScreen(ctx, await getClaim(ctx.shop, id)));

  onTap(managers, CLAIMS, async (ctx, page) =>
    listScreen(ctx, {
      title: ctx.t("admin-claims"),
      page,
      rows: await listClaims(ctx.shop, { status: "open" }, pageRequest(page)),
      button: ({ id, createdAt, reason }) => CLAIM.button(dotted(when(ctx, createdAt), reason), id),
      turn: CLAIMS.button,
      below: [backRow(ctx, ADMIN)],
    }),
  );

  onForm(managers, ANSWER, async (ctx, ask, id, decision) => {
    const { shop, actor, t } = ctx;
    ask.cancelTo(CLAIM, id);
    const { status, orderId, quantity } = await getClaim(shop, id);
    if (status !== "open") return CLAIM.to(id);
    const order = await getOrder(shop, orderId);
    const facts = { count: quantity, name: order.productName };
    if (decision === "replace") {
      const { stock } = await getProduct(shop, order.productId);
      const isInStock = order.fulfilment === "stock" && (stock ?? 0) >= quantity;
      if (isInStock) ask.confirm(t("admin-claim-replace-confirm", facts));
      const goods = isInStock ? undefined : await askGoods(tools, ctx, ask, { order, quantity });
      await answerClaim(shop, actor, id, { decision, goods });
    } else if (decision === "refund") {
      ask.confirm(t("admin-claim-refund-confirm", facts));
      await answerClaim(shop, actor, id, { decision });
    } else
      await answerClaim(shop, actor, id, {
        decision: "decline",
        message: ask.text("message", t("admin-ask-reason")),
      });
    return CLAIM.to(id);
  });
}

export async function claimScreen(viewer: Viewer, claim: Claim): Promise<Screen> {
  const { shop, t } = viewer;
  const order = await getOrder(shop, claim.orderId);
  return {
    text: paragraphs(
      lines(bold(t("admin-claim")), orderTitle(order)),
      lines(
        fact(viewer, "customer", who(await getAccount(shop, claim.accountId))),
        fact(viewer, "claimed", String(claim.quantity)),
        fact(viewer, "status", t(`admin-claim-${claim.status}`)),
      ),
      styled("blockquote", claim.reason),
    ),
    buttons: [
      claim.status === "open" &&
        ["replace", "refund", "decline"].map((decision) =>
          ANSWER.button(t(`admin-${decision}`), claim.id, decision),
        ),
      ORDER.button(t("admin-order"), order.id),
      backRow(viewer, CLAIMS, 0),
    ],
  };
}
