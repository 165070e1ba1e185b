import { findProduct } from "../../shop/catalog/product.js";
import { findCard } from "../../shop/chat/cards.js";
import { getOrder } from "../../shop/orders/order.js";
import { getClaim } from "../../shop/orders/warranty.js";
import { getTopup } from "../../shop/topups/topup.js";
import type { CustomerNotice } from "../../shop/work/notices.js";
import type { NoticeWriters, Viewer } from "../context.js";
import { ORDER, SET_WEBHOOK, SHOP, SUPPORT, TOP_UP } from "../routes.js";
import { homeButton } from "../screens/buttons.js";
import type { Button, Screen } from "../screens/screen.js";
import { signedUsd, usd } from "../text/format.js";
import { lines, paragraphs, type Text } from "../text/rich.js";
import { orderScreen } from "./orders/order-screen.js";
import { productCard } from "./shop/product.js";
import { paymentCard } from "./topup/card.js";

const note = (viewer: Viewer, text: Text, action: Button): Screen => ({
  text,
  buttons: [[action, homeButton(viewer)]],
});
const headed = (heading: Text, screen: Screen): Screen => ({
  ...screen,
  text: paragraphs(heading, screen.text),
});

/** What a buyer is told unasked. */
export const NEWS: NoticeWriters<Exclude<CustomerNotice, { type: "support.reply" }>> = {
  async "order.changed"(viewer, { orderId, status }) {
    const order = await getOrder(viewer.shop, orderId);
    // A supplier takes an order within the second, and whoever cancels has seen the result.
    const isKnown =
      (status === "processing" && order.fulfilment === "supplier") ||
      order.failureReason === "cancelled_by_buyer";
    return order.status === status && !isKnown ? orderScreen(viewer, order) : undefined;
  },

  async "order.refunded"(viewer, { orderId, amount, reason }) {
    const { t } = viewer;
    const { productName } = await getOrder(viewer.shop, orderId);
    const text = lines(t("news-refunded", { amount: usd(amount), name: productName }), reason);
    return note(viewer, text, ORDER.button(t("order-open"), orderId));
  },

  async "claim.answered"(viewer, { claimId }) {
    const { status, answer, orderId } = await getClaim(viewer.shop, claimId);
    const order = await getOrder(viewer.shop, orderId);
    const text = lines(viewer.t(`news-claim-${status}`, { name: order.productName }), answer);
    if (status === "replaced") return headed(text, await orderScreen(viewer, order));
    return note(viewer, text, ORDER.button(viewer.t("order-open"), orderId));
  },

  async "topup.changed"(viewer, { topupId, status }) {
    const { shop, account } = viewer;
    const topup = await getTopup(shop, topupId);
    if (topup.status !== status || topup.reason === "reversed") return undefined;
    // A request that was made by API and never paid is no news.
    if (status === "expired" && !(await findCard(shop, topupId, account.telegramId as number)))
      return undefined;
    return paymentCard(viewer, topup);
  },

  async "topup.reversed"(viewer, { amount, balance }) {
    const { t } = viewer;
    const text = lines(
      t("news-reversed", { amount: usd(amount) }),
      t("home-balance", { balance: usd(balance) }),
    );
    return note(viewer, text, SUPPORT.button(t("button-support")));
  },

  async "balance.adjusted"(viewer, { amount, balance, reason }) {
    const { t } = viewer;
    const text = lines(
      t("news-adjusted", { amount: signedUsd(amount) }),
      reason,
      t("home-balance", { balance: usd(balance) }),
    );
    return note(viewer, text, SHOP.button(t("button-shop"), 0));
  },

  "balance.low": async (viewer, { balance }) =>
    note(
      viewer,
      viewer.t("news-low-balance", { balance: usd(balance) }),
      TOP_UP.button(viewer.t("button-top-up")),
    ),

  async "product.restocked"(viewer, { productId }) {
    const product = await findProduct(viewer.shop, productId, viewer.account);
    return product?.isListed
      ? headed(viewer.t("news-restocked"), await productCard(viewer, product))
      : undefined;
  },

  "webhook.disabled": async (viewer, { host }) =>
    note(viewer, viewer.t("news-webhook-disabled", { host }), SET_WEBHOOK.button(viewer.t("webhook-set"))),
};
