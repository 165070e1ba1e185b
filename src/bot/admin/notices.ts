import type { Permission } from "../../shop/accounts/roles.js";
import { getProduct } from "../../shop/catalog/product.js";
import { getOrder } from "../../shop/orders/order.js";
import { isOpen } from "../../shop/orders/states.js";
import { getClaim } from "../../shop/orders/warranty.js";
import { readDay } from "../../shop/reports/calendar.js";
import { salesReport } from "../../shop/reports/sales.js";
import { getSupportMessage } from "../../shop/support/messages.js";
import { getTransfer, type TransferStatus } from "../../shop/topups/transfer.js";
import type { Notice, StaffNotice } from "../../shop/work/notices.js";
import type { NoticeWriters, Viewer } from "../context.js";
import { ADMIN } from "../routes.js";
import type { Button, Screen } from "../screens/screen.js";
import { usd } from "../text/format.js";
import { type Absent, paragraphs } from "../text/rich.js";
import type { Variables } from "../text/translate.js";
import { may } from "./access.js";
import { waitingButtons } from "./menu.js";
import { messageForBuyer, messageForStaff } from "./messages/support.js";
import { claimScreen } from "./orders/claims.js";
import { orderScreen } from "./orders/order.js";
import { figuresText } from "./reports/stats.js";
import { ADD_STOCK, CATALOG, METHODS, PRODUCT, STATS, SUPPLIERS, SWITCH } from "./routes.js";
import { transferScreen } from "./topups/transfers.js";

type Written = Promise<Screen | undefined>;

/** A notice can wait for hours behind an outage, so the role is checked again as it is sent. */
const needing =
  <Of extends StaffNotice>(permission: Permission, write: (viewer: Viewer, notice: Of) => Screen | Written) =>
  async (viewer: Viewer, notice: Of): Written =>
    may(viewer, permission) ? write(viewer, notice) : undefined;

const keyOf = ({ type }: StaffNotice): string => `admin-notice-${type.replace(".", "-")}`;

const headed = ({ t }: Viewer, notice: StaffNotice, screen: Screen): Screen => ({
  ...screen,
  text: paragraphs(t(keyOf(notice)), screen.text),
});

const alert = ({ t }: Viewer, notice: StaffNotice, facts: Variables, action?: Button | Absent): Screen => ({
  text: t(keyOf(notice), facts),
  buttons: [[action, ADMIN.button(t("button-admin"))]],
});

const suppliersButton = (viewer: Viewer): Button | Absent =>
  may(viewer, "suppliers") && SUPPLIERS.button(viewer.t("admin-suppliers"));

async function openOrder(viewer: Viewer, notice: StaffNotice & { orderId: string }): Written {
  const order = await getOrder(viewer.shop, notice.orderId);
  return isOpen(order.status) ? headed(viewer, notice, await orderScreen(viewer, order)) : undefined;
}

const transferWhile =
  (status: TransferStatus) =>
  async (viewer: Viewer, notice: StaffNotice & { transferId: string }): Written => {
    const transfer = await getTransfer(viewer.shop, notice.transferId);
    return transfer.status === status
      ? headed(viewer, notice, await transferScreen(viewer, transfer))
      : undefined;
  };

export const NOTICES: NoticeWriters<StaffNotice | Extract<Notice, { type: "support.reply" }>> = {
  "order.manual": needing("fulfil", openOrder),
  "order.held": needing("refunds", openOrder),
  "claim.opened": needing("refunds", async (viewer, { claimId }) => {
    const claim = await getClaim(viewer.shop, claimId);
    return claim.status === "open" ? claimScreen(viewer, claim) : undefined;
  }),
  "transfer.review": needing("topups", transferWhile("in_review")),
  "transfer.unclaimed": needing("topups", transferWhile("unclaimed")),
  "transfer.contested": needing("topups", async (viewer, notice) => {
    const screen = await transferScreen(viewer, await getTransfer(viewer.shop, notice.transferId));
    const resume = SWITCH.button(viewer.t("admin-auto-credit-on"), "topup.claims_enabled", "true");
    return headed(viewer, notice, { ...screen, buttons: screen.buttons?.toSpliced(-1, 0, resume) });
  }),
  "rail.down": needing("topups", (viewer, notice) => {
    const facts = { method: viewer.t(`admin-method-${notice.method}`), error: notice.error };
    return alert(viewer, notice, facts, METHODS.button(viewer.t("admin-methods")));
  }),
  "rail.recovered": needing("topups", (viewer, notice) =>
    alert(viewer, notice, { method: viewer.t(`admin-method-${notice.method}`) }),
  ),
  "stock.low": needing("stock", async (viewer, notice) => {
    const { id, name, stock, fulfilment } = await getProduct(viewer.shop, notice.productId);
    if (stock === null || stock > viewer.settings["stock.low_threshold"]) return undefined;
    const action =
      fulfilment === "stock"
        ? ADD_STOCK.button(viewer.t("admin-add-stock"), id)
        : PRODUCT.button(viewer.t("admin-edit"), id);
    const screen = alert(viewer, notice, { name, stock }, action);
    return stock > 0 ? screen : { ...screen, text: viewer.t("admin-notice-sold-out", { name }) };
  }),
  "supplier.paused": needing("refunds", (viewer, notice) =>
    alert(viewer, notice, { ...notice }, suppliersButton(viewer)),
  ),
  "supplier.low_balance": needing("refunds", (viewer, notice) =>
    alert(viewer, notice, { ...notice, balance: usd(notice.balance) }, suppliersButton(viewer)),
  ),
  "supplier.missing_cost": needing("catalog", (viewer, notice) =>
    alert(viewer, notice, { ...notice, skus: notice.skus.join(", ") }, suppliersButton(viewer)),
  ),
  "supplier.below_cost": needing("catalog", (viewer, notice) => {
    const facts = { ...notice, cost: usd(notice.cost), price: usd(notice.price) };
    return alert(viewer, notice, facts, CATALOG.button(viewer.t("admin-catalog"), "", 0));
  }),
  "ledger.broken": needing("audit", (viewer, notice) => alert(viewer, notice, { ...notice })),
  "backup.failed": needing("audit", (viewer, notice) => alert(viewer, notice, { ...notice })),
  "summary.daily": needing("stats", async (viewer, notice) => {
    const report = await salesReport(viewer.shop, [
      readDay(notice.day, viewer.settings["shop.time_zone"], "day"),
    ]);
    const buttons = [...(await waitingButtons(viewer)), STATS.button(viewer.t("admin-stats"), "week")];
    return headed(viewer, notice, { text: await figuresText(viewer, report), buttons });
  }),
  "support.message": needing("support", async (viewer, { messageId }) =>
    messageForStaff(viewer, await getSupportMessage(viewer.shop, messageId)),
  ),
  "support.reply": async (viewer, { messageId }) =>
    messageForBuyer(viewer, await getSupportMessage(viewer.shop, messageId)),
};
