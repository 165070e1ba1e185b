import type { Permission } from "../../shop/accounts/roles.js";
import { createSignInLink } from "../../shop/accounts/sign-in.js";
import { countWaiting } from "../../shop/reports/standing.js";
import { countWaitingThreads } from "../../shop/support/waiting.js";
import type { Viewer } from "../context.js";
import { isShopEmpty } from "../features/home.js";
import { ADMIN } from "../routes.js";
import { backRow, homeButton, inColumns } from "../screens/buttons.js";
import { onCommand, onTap } from "../screens/handlers.js";
import { route } from "../screens/route.js";
import type { Button, Screen } from "../screens/screen.js";
import { paragraphs } from "../text/rich.js";
import { type Handlers, may, onlyFor } from "./access.js";
import * as to from "./routes.js";

const WEB_PANEL = route("a.web");

export function menu(handlers: Handlers): void {
  const staff = onlyFor(handlers, "view");
  onCommand(staff, "admin", () => ADMIN.to());
  onTap(staff, ADMIN, menuScreen);
  onTap(staff, WEB_PANEL, async (ctx) => {
    const { url } = await createSignInLink(ctx.shop, ctx.actor, ctx.account.id);
    return { text: ctx.t("admin-web-link", { url }), buttons: [backRow(ctx, ADMIN)], keep: true };
  });
}

/** A button for each kind of work that waits, and that this person may do. */
export async function waitingButtons(viewer: Viewer): Promise<Button[]> {
  const { shop, t } = viewer;
  const waiting = { ...(await countWaiting(shop)), threads: await countWaitingThreads(shop) };
  const label = (kind: keyof typeof waiting) => t(`admin-waiting-${kind}`, { count: waiting[kind] });
  const queues: [keyof typeof waiting, Permission, Button][] = [
    ["manualOrders", "fulfil", to.ORDERS.button(label("manualOrders"), "manual", 0)],
    ["heldOrders", "refunds", to.ORDERS.button(label("heldOrders"), "held", 0)],
    ["claims", "refunds", to.CLAIMS.button(label("claims"), 0)],
    ["reviews", "topups", to.TRANSFERS.button(label("reviews"), "review", 0)],
    ["unclaimedTransfers", "topups", to.TRANSFERS.button(label("unclaimedTransfers"), "unclaimed", 0)],
    ["threads", "support", to.THREADS.button(label("threads"), 0)],
  ];
  return queues.flatMap(([kind, permission, button]) =>
    waiting[kind] > 0 && may(viewer, permission) ? [button] : [],
  );
}

async function menuScreen(viewer: Viewer): Promise<Screen> {
  const { t, account, settings } = viewer;
  const waiting = await waitingButtons(viewer);
  const places: [Permission, Button][] = [
    ["catalog", to.CATALOG.button(t("admin-catalog"), "", 0)],
    ["view", to.ORDERS.button(t("admin-orders"), "", 0)],
    ["view", to.CUSTOMERS.button(t("admin-customers"), "", 0)],
    ["view", to.FIND.button(t("admin-find"))],
    ["topups", to.TOPUPS.button(t("admin-topups"))],
    ["pricing", to.PRICING.button(t("admin-pricing"))],
    ["stats", to.STATS.button(t("admin-stats"), "day")],
    ["broadcast", to.BROADCASTS.button(t("admin-broadcasts"), 0)],
    ["keys", to.KEYS.button(t("admin-keys"), "", 0)],
    ["suppliers", to.SUPPLIERS.button(t("admin-suppliers"))],
    ["customers", to.SETTINGS.button(t("admin-settings"))],
    ["audit", to.AUDIT.button(t("admin-audit"))],
    ["view", WEB_PANEL.button(t("admin-web"))],
  ];
  const isEmpty = may(viewer, "catalog") && (await isShopEmpty(viewer));
  const firstSteps = [
    to.ADD_PRODUCT.button(t("admin-add-product"), ""),
    to.IMPORT_CATALOG.button(t("admin-import")),
  ];
  const allowed = places.flatMap(([permission, button]) => (may(viewer, permission) ? [button] : []));
  return {
    text: paragraphs(
      t("admin-title", { shop: settings["shop.name"], role: t(`admin-role-${account.role}`) }),
      settings["shop.maintenance"] && t("admin-maintenance-on"),
      isEmpty && t("admin-first-product"),
      waiting.length > 0 ? t("admin-work-waits") : !isEmpty && t("admin-no-work"),
    ),
    buttons: [...waiting, isEmpty && firstSteps, ...inColumns([...allowed, homeButton(viewer)], 2)],
  };
}
