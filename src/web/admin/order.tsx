import { getAccount } from "../../shop/accounts/account.js";
import { can } from "../../shop/accounts/roles.js";
import { getFile, storeFile } from "../../shop/catalog/stored-files.js";
import { cancelOrderAsStaff, deliverOrder, needsItemPerUnit, takeOrder } from "../../shop/orders/by-hand.js";
import type { Goods } from "../../shop/orders/goods.js";
import { goodsOf } from "../../shop/orders/goods.js";
import { getOrder } from "../../shop/orders/order.js";
import { refundOrder } from "../../shop/orders/refund.js";
import { isOpen } from "../../shop/orders/states.js";
import { answerClaim, getClaim, listClaims } from "../../shop/orders/warranty.js";
import { invalid } from "../../shop/refusal.js";
import type { Shop } from "../../shop/shop.js";
import { attemptsOf } from "../../shop/suppliers/attempts.js";
import { retrySupplierOrder } from "../../shop/suppliers/cues.js";
import type { Submission } from "../forms/submission.js";
import { AccountLink } from "../records/accounts.js";
import { GoodsCard, goodsDownload, OrderFacts } from "../records/orders.js";
import type { Route, Screen, SignedInVisit, StaffRoute } from "../route.js";
import { Time } from "../ui/blocks.js";
import { usd } from "../ui/format.js";
import { AttemptCard, ClaimCard, DECISIONS, DeliverCard, MoneyBackCard } from "./order-cards.js";

const MAX_CLAIMS = 20;

async function showOrder({ shop, id, account }: SignedInVisit): Promise<Screen> {
  const order = await getOrder(shop, id);
  const maySettle = can(account, "refunds");
  const attempts = maySettle ? await attemptsOf(shop, id) : [];
  const claims = maySettle ? (await listClaims(shop, { orderId: id }, { limit: MAX_CLAIMS })).data : [];
  const isCharged = order.status === "pending" || order.status === "processing";
  const isDeliverable = isCharged && (order.fulfilment === "manual" || attempts.at(-1)?.state === "held");
  const extra = {
    Buyer: <AccountLink account={await getAccount(shop, order.accountId)} />,
    Cost: can(account, "stats") && order.cost !== null && usd(order.cost),
    "Due by": isOpen(order.status) && order.deadlineAt && <Time at={order.deadlineAt} />,
  };
  return {
    title: order.productName,
    lead: order.isLive ? order.id : `${order.id} · sandbox`,
    back: { href: "/admin/orders", label: "Orders" },
    body: (
      <div class="split facts-first">
        <OrderFacts order={order} extra={extra} />
        <div class="stack">
          {claims.map((claim) => (
            <ClaimCard key={claim.id} claim={claim} />
          ))}
          {attempts.map((attempt) => (
            <AttemptCard key={attempt.reference} attempt={attempt} />
          ))}
          {isDeliverable && <DeliverCard order={order} />}
          {maySettle && order.deliveredQuantity > 0 && <GoodsCard goods={await goodsOf(shop, order)} />}
          {maySettle && <MoneyBackCard order={order} />}
        </div>
      </div>
    ),
  };
}

/** Undefined when the form holds neither a file nor any text. */
async function goodsIn(
  shop: Shop,
  form: Submission,
  { isOneText }: { isOneText: boolean },
): Promise<Goods[] | undefined> {
  const file = form.file("file");
  if (file) {
    const { id, name } = await getFile(shop, await storeFile(shop, file));
    return [{ text: name, fileId: id }];
  }
  const text = form.text("items");
  if (!text) return undefined;
  if (isOneText) return [{ text }];
  return (await import("../../shop/catalog/files/read-stock.js")).readPastedStock(text);
}

const forms: Route["forms"] = {
  async take({ shop, actor, id }) {
    await takeOrder(shop, actor, id);
    return { message: "The order is in progress. The buyer can no longer cancel it." };
  },
  async deliver({ shop, actor, id }, form) {
    const order = await getOrder(shop, id);
    const quantity = form.optionalWhole("quantity") ?? order.quantity;
    const goods = await goodsIn(shop, form, { isOneText: quantity === 1 || !needsItemPerUnit(order) });
    await deliverOrder(shop, actor, id, { goods: goods ?? [], quantity });
    return { message: "The order is delivered." };
  },
  async resend({ shop, actor, id }) {
    await retrySupplierOrder(shop, actor, id);
    return { message: "The order is being sent to the supplier again." };
  },
  async cancel({ shop, actor, id }, form) {
    await cancelOrderAsStaff(shop, actor, id, form.text("reason") || undefined);
    return { message: "The order is cancelled, and its charge refunded." };
  },
  async refund({ shop, actor, id }, form) {
    await refundOrder(shop, actor, id, {
      amount: form.amount("amount"),
      reason: form.text("reason"),
      idempotencyKey: form.id,
    });
    return { message: "The refund is in the buyer's wallet." };
  },
  async answer({ shop, actor }, form) {
    const decision = DECISIONS.find((one) => one === form.text("decision"));
    if (!decision) throw invalid("decision", "Choose what to do.");
    const isOneText = (await getClaim(shop, form.subject)).quantity === 1;
    const goods = decision === "replace" ? await goodsIn(shop, form, { isOneText }) : undefined;
    const claim = await answerClaim(shop, actor, form.subject, {
      decision,
      goods,
      message: form.text("message"),
    });
    return { message: `The claim is settled: ${claim.status}.` };
  },
};

export const orderRoutes: StaffRoute[] = [
  { path: "/admin/orders/:id", permission: "view", show: showOrder, forms, takesFiles: true },
  {
    path: "/admin/orders/:id/goods",
    permission: "refunds",
    show: async ({ shop, id }) => goodsDownload(shop, await getOrder(shop, id)),
  },
];
