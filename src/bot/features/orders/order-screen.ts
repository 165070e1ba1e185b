import { findProduct, translated } from "../../../shop/catalog/product.js";
import { isCancellable } from "../../../shop/orders/by-hand.js";
import { goodsOf } from "../../../shop/orders/goods.js";
import { inputsOf, type Order } from "../../../shop/orders/order.js";
import { isOpen } from "../../../shop/orders/states.js";
import { afterNoteOf } from "../../../shop/orders/view.js";
import { isUnderWarranty } from "../../../shop/orders/warranty.js";
import type { Viewer } from "../../context.js";
import { BUY, CANCEL_ORDER, CLAIM, ORDER, ORDERS, PAYMENT } from "../../routes.js";
import { homeButton } from "../../screens/buttons.js";
import type { Screen } from "../../screens/screen.js";
import { deadline, usd, when } from "../../text/format.js";
import { markup } from "../../text/markup.js";
import { bold, code, join, lines, paragraphs, type Rich } from "../../text/rich.js";
import { particulars } from "../buying/particulars.js";
import { goodsPart } from "./goods.js";

/** An order as it stands, with its goods. */
export async function orderScreen(viewer: Viewer, order: Order): Promise<Screen> {
  const { shop, t, locale } = viewer;
  const { id, status, topupId } = order;
  const product = await findProduct(shop, order.productId);
  const goods = await goodsOf(shop, order);
  const part = goods.length > 0 ? await goodsPart(viewer, order, goods) : undefined;
  // The name is frozen on the order, so a translation is used only while the product still has that name.
  const name = product?.name === order.productName ? translated(product, "name", locale) : order.productName;
  const isWarranted = isUnderWarranty(order, shop.clock.now());
  return {
    ...part,
    text: paragraphs(
      lines(
        bold(`${order.quantity} × ${name}`),
        standing(viewer, order),
        particulars(
          viewer,
          { ...inputsOf(shop, order), amount: order.amount },
          product?.requiredFields ?? [],
        ),
      ),
      part?.text,
      markup(await afterNoteOf(shop, order, locale)),
      figures(viewer, order),
    ),
    buttons: [
      ...(part?.buttons ?? []),
      status === "awaiting_payment" && topupId !== null && PAYMENT.button(t("order-pay"), topupId),
      [
        isOpen(status) && ORDER.button(t("button-refresh"), id),
        isCancellable(order) && CANCEL_ORDER.button(t("order-cancel"), id),
        !isOpen(status) && product?.isListed && BUY.button(t("order-again"), product.id),
        isWarranted && CLAIM.button(t("order-claim"), id),
      ],
      [ORDERS.button(t("button-orders"), 0), homeButton(viewer)],
    ],
  };
}

function standing({ t }: Viewer, order: Order): Rich {
  const { status, deliveredQuantity: delivered, quantity, failureReason, topupId, charged } = order;
  // Staff may give a reason in their own words.
  const isOwnWords = failureReason !== null && !/^[a-z_]+$/.test(failureReason);
  const reasonKey = `order-reason-${failureReason}`;
  return lines(
    t(`order-status-${status}`, { delivered, quantity }),
    isOwnWords ? failureReason : failureReason !== null && t.has(reasonKey) && t(reasonKey),
    !isOpen(status) && topupId !== null && charged === 0 && t("order-money-stays"),
  );
}

function figures(viewer: Viewer, order: Order): Rich {
  const { t } = viewer;
  const { refunded, cashbackPaid, warrantyExpiresAt, deadlineAt } = order;
  return lines(
    t("checkout-total", { total: usd(order.total) }),
    refunded > 0 && t("order-refunded", { amount: usd(refunded) }),
    cashbackPaid > 0 && t("checkout-cashback", { amount: usd(cashbackPaid) }),
    warrantyExpiresAt !== null && t("order-warranty", { time: deadline(viewer, warrantyExpiresAt) }),
    deadlineAt !== null && order.charged > 0 && t("order-deadline", { time: deadline(viewer, deadlineAt) }),
    join([when(viewer, order.createdAt), code(order.id)], " · "),
  );
}
