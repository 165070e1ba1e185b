import { getAccount } from "../../../shop/accounts/account.js";
import { getProduct } from "../../../shop/catalog/product.js";
import { goodsOf } from "../../../shop/orders/goods.js";
import { getOrder, inputsOf, listOrders, type Order } from "../../../shop/orders/order.js";
import { refundable } from "../../../shop/orders/refund.js";
import { isOpen, type OrderStatus } from "../../../shop/orders/states.js";
import { listClaims } from "../../../shop/orders/warranty.js";
import type { Page } from "../../../shop/page.js";
import { attemptsOf } from "../../../shop/suppliers/attempts.js";
import { listHeldOrders } from "../../../shop/suppliers/cues.js";
import type { Viewer } from "../../context.js";
import { particulars } from "../../features/buying/particulars.js";
import { ADMIN } from "../../routes.js";
import { backRow, pageRequest } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Rows, Screen } from "../../screens/screen.js";
import { usd, when } from "../../text/format.js";
import { bold, clip, code, join, lines, paragraphs, type Rich } from "../../text/rich.js";
import { type Handlers, may, onlyFor } from "../access.js";
import { itemsFile } from "../editing/files.js";
import { dotted, fact, listScreen, who } from "../layout.js";
import { CANCEL_ORDER, CLAIM, CUSTOMER, DELIVER, ORDER, ORDERS, REFUND, RETRY_ORDER } from "../routes.js";

const GOODS = route("a.goods", String);
const EXCHANGE_LENGTH = 700;
const NAME_LENGTH = 24;
/** A phone cuts a button's label short, so a list shows the status first and as a picture. */
const MARKS: Record<OrderStatus, string> = {
  awaiting_payment: "💳",
  pending: "⏳",
  processing: "⏳",
  completed: "✅",
  partially_completed: "➗",
  failed: "❌",
  cancelled: "🚫",
  expired: "⌛",
};

type Attempts = Awaited<ReturnType<typeof attemptsOf>>;

export function order(handlers: Handlers): void {
  const staff = onlyFor(handlers, "view");
  onTap(staff, ORDER, async (ctx, id) => orderScreen(ctx, await getOrder(ctx.shop, id)));

  onTap(staff, ORDERS, async (ctx, which, page) =>
    listScreen(ctx, {
      title: ctx.t(which === "manual" || which === "held" ? `admin-orders-${which}` : "admin-orders"),
      page,
      rows: await ordersOf(ctx, which, page),
      button: ({ id, quantity, productName, total, status }) =>
        ORDER.button(
          dotted(`${MARKS[status]} ${quantity} × ${clip(productName, NAME_LENGTH)}`, usd(total)),
          id,
        ),
      turn: (label, next) => ORDERS.button(label, which, next),
      below: [which.startsWith("acc_") ? backRow(ctx, CUSTOMER, which) : backRow(ctx, ADMIN)],
    }),
  );

  onTap(onlyFor(handlers, "stock"), GOODS, async (ctx, id) => {
    const delivered = await getOrder(ctx.shop, id);
    const goods = await goodsOf(ctx.shop, delivered);
    if (goods.length === 0) return ORDER.to(id);
    return {
      text: lines(bold(orderTitle(delivered)), code(id)),
      document: await itemsFile(id, goods),
      buttons: [backRow(ctx, ORDER, id)],
      keep: true,
    };
  });
}

function ordersOf({ shop }: Viewer, which: string, page: number): Promise<Page<Order>> {
  if (which === "held") return listHeldOrders(shop, pageRequest(page));
  if (which !== "manual") return listOrders(shop, { accountId: which }, pageRequest(page));
  return listOrders(shop, { fulfilment: "manual", statuses: ["pending", "processing"] }, pageRequest(page));
}

export const orderTitle = ({ quantity, productName }: Order): string => `${quantity} × ${productName}`;

export async function orderScreen(viewer: Viewer, order: Order): Promise<Screen> {
  const { shop, t } = viewer;
  const { id, accountId } = order;
  // What a supplier sent may hold goods.
  const attempts = may(viewer, "refunds") ? await attemptsOf(shop, id) : [];
  const [claim] = (await listClaims(shop, { orderId: id, status: "open" }, { limit: 1 })).data;
  return {
    text: paragraphs(
      lines(bold(orderTitle(order)), dotted(code(id), when(viewer, order.createdAt))),
      lines(
        fact(viewer, "customer", who(await getAccount(shop, accountId))),
        fact(viewer, "status", join([MARKS[order.status], t(`admin-order-${order.status}`)], " ")),
        fact(viewer, "total", usd(order.total)),
        fact(
          viewer,
          "delivered",
          order.deliveredQuantity > 0 && `${order.deliveredQuantity} / ${order.quantity}`,
        ),
        fact(viewer, "refunded", order.refunded > 0 && usd(order.refunded)),
        fact(viewer, "deadline", order.deadlineAt !== null && when(viewer, order.deadlineAt)),
      ),
      await buyerInputs(viewer, order),
      ...attempts.map((attempt) => attemptText(viewer, attempt)),
    ),
    buttons: [
      ...actionsOn(viewer, order, attempts),
      claim && may(viewer, "refunds") && CLAIM.button(t("admin-claim"), claim.id),
      [
        order.isLive && CUSTOMER.button(t("admin-field-customer"), accountId),
        order.deliveredQuantity > 0 && may(viewer, "stock") && GOODS.button(t("admin-goods"), id),
      ],
      backRow(viewer, ORDERS, "", 0),
    ],
  };
}

export async function buyerInputs(viewer: Viewer, order: Order): Promise<Rich> {
  const { requiredFields } = await getProduct(viewer.shop, order.productId);
  return particulars(viewer, { ...inputsOf(viewer.shop, order), amount: order.amount }, requiredFields);
}

function attemptText(
  viewer: Viewer,
  { supplier, state, reference, reason, exchange }: Attempts[number],
): Rich {
  return lines(
    fact(viewer, "supplier", dotted(supplier, viewer.t(`admin-attempt-${state}`), code(reference))),
    fact(viewer, "reason", reason),
    fact(viewer, "sent", exchange?.sent && code(clip(exchange.sent, EXCHANGE_LENGTH))),
    fact(viewer, "received", exchange?.received && code(clip(exchange.received, EXCHANGE_LENGTH))),
  );
}

function actionsOn(viewer: Viewer, order: Order, attempts: Attempts): Rows {
  const { t } = viewer;
  const { id, status } = order;
  const mayRefund = may(viewer, "refunds");
  if (!isOpen(status)) return [mayRefund && refundable(order) > 0 && REFUND.button(t("admin-refund"), id)];
  const isHeld = attempts.at(-1)?.state === "held";
  const isFillable =
    isHeld || (order.fulfilment === "manual" && status !== "awaiting_payment" && may(viewer, "fulfil"));
  return [
    isFillable && [
      DELIVER.button(t("admin-deliver"), id, "all"),
      order.quantity > 1 && DELIVER.button(t("admin-deliver-part"), id, "part"),
    ],
    [
      isHeld && RETRY_ORDER.button(t("admin-retry"), id),
      mayRefund && CANCEL_ORDER.button(t(isHeld ? "admin-refund" : "admin-cancel-order"), id),
    ],
  ];
}
