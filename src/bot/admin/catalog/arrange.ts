import type { Visibility } from "../../../db/tables/catalog.js";
import { changeProduct } from "../../../shop/catalog/edit-products.js";
import { changeSection, moveInList } from "../../../shop/catalog/edit-sections.js";
import type { Viewer } from "../../context.js";
import { onTap } from "../../screens/handlers.js";
import { type Jump, route } from "../../screens/route.js";
import type { Rows } from "../../screens/screen.js";
import { toast } from "../../screens/show.js";
import { type Handlers, onlyFor } from "../access.js";
import { PRODUCT, SECTION } from "../routes.js";

const MOVE = route("a.move", String, String);
const SET_VISIBILITY = route("a.visibility", String, String);
const VISIBILITIES: Visibility[] = ["visible", "hidden", "archived"];

const isProduct = (id: string): boolean => id.startsWith("prd_");
const screenOf = (id: string): Jump => (isProduct(id) ? PRODUCT : SECTION).to(id);

/** Order, hide and archive: the same for a category, a group and a product. */
export function arrangeRows({ t }: Viewer, { id, visibility }: { id: string; visibility: Visibility }): Rows {
  if (visibility === "archived") return [SET_VISIBILITY.button(t("admin-restore"), id, "hidden")];
  return [
    [MOVE.button(t("admin-move-up"), id, "up"), MOVE.button(t("admin-move-down"), id, "down")],
    [
      visibility === "visible"
        ? SET_VISIBILITY.button(t("admin-hide"), id, "hidden")
        : SET_VISIBILITY.button(t("admin-show"), id, "visible"),
      SET_VISIBILITY.button(t("admin-archive"), id, "archived"),
    ],
  ];
}

export function arrange(handlers: Handlers): void {
  const editors = onlyFor(handlers, "catalog");
  onTap(editors, MOVE, async (ctx, id, direction) => {
    const hasMoved = await moveInList(ctx.shop, ctx.actor, id, direction === "up" ? "up" : "down");
    toast(ctx, ctx.t(hasMoved ? "admin-moved" : "admin-not-moved"));
    return undefined;
  });
  onTap(editors, SET_VISIBILITY, async (ctx, id, wanted) => {
    const visibility = VISIBILITIES.find((one) => one === wanted);
    await (isProduct(id) ? changeProduct : changeSection)(ctx.shop, ctx.actor, id, { visibility });
    return screenOf(id);
  });
}
