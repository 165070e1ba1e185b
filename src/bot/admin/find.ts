import { listAccounts } from "../../shop/accounts/account.js";
import { listProducts } from "../../shop/catalog/list-products.js";
import { getOrder } from "../../shop/orders/order.js";
import { listTransfers } from "../../shop/topups/transfer.js";
import type { Viewer } from "../context.js";
import { onForm } from "../forms/form.js";
import { ADMIN } from "../routes.js";
import { backRow, pageRequest } from "../screens/buttons.js";
import type { Button } from "../screens/screen.js";
import { Objection } from "../text/explain.js";
import { type Handlers, may, onlyFor } from "./access.js";
import { productButton } from "./catalog/browse.js";
import { customerButton } from "./customers/customer.js";
import { FIND, ORDER } from "./routes.js";
import { transferButton } from "./topups/transfers.js";

export function find(handlers: Handlers): void {
  onForm(onlyFor(handlers, "view"), FIND, async (ctx, ask) => {
    ask.cancelTo(ADMIN);
    const search = ask.text("search", ctx.t("admin-find-ask"));
    const orderId = /ord_\w+/.exec(search.toLowerCase())?.[0];
    if (orderId) return ORDER.to((await getOrder(ctx.shop, orderId)).id);
    const found = await matchesFor(ctx, search);
    if (found.length === 0) throw new Objection(ctx.t("admin-no-match"));
    return {
      text: ctx.t("admin-found"),
      buttons: [...found, FIND.button(ctx.t("admin-find")), backRow(ctx, ADMIN)],
    };
  });
}

async function matchesFor(viewer: Viewer, search: string): Promise<Button[]> {
  const { shop } = viewer;
  const first = pageRequest(0);
  const buttons = (await listAccounts(shop, { search }, first)).data.map(customerButton);
  if (may(viewer, "catalog")) {
    const products = await listProducts(
      shop,
      null,
      { search, visibility: ["visible", "hidden", "archived"] },
      first,
    );
    buttons.push(...products.data.map(productButton));
  }
  if (may(viewer, "topups")) {
    const txid = shop.rails.map((rail) => rail.parseTxid(search)).filter((parsed) => parsed !== undefined);
    for (const one of new Set([search, ...txid])) {
      const transfers = await listTransfers(shop, { txid: one }, first);
      buttons.push(...transfers.data.map((transfer) => transferButton(viewer, transfer)));
    }
  }
  return buttons;
}
