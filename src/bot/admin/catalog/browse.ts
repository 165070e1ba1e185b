import type { Visibility } from "../../../db/tables/catalog.js";
import { listProducts } from "../../../shop/catalog/list-products.js";
import type { Product } from "../../../shop/catalog/product.js";
import { getSection, listSections, type Section } from "../../../shop/catalog/sections.js";
import type { Page } from "../../../shop/page.js";
import type { Viewer } from "../../context.js";
import { ADMIN } from "../../routes.js";
import { backRow, PAGE_SIZE } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Button, Rows } from "../../screens/screen.js";
import { usd } from "../../text/format.js";
import { clip } from "../../text/rich.js";
import { type Handlers, onlyFor } from "../access.js";
import { dotted, listScreen } from "../layout.js";
import {
  ADD_PRODUCT,
  ADD_SECTION,
  CATALOG,
  EXPORT_CATALOG,
  IMPORT_CATALOG,
  PRODUCT,
  SECTION,
} from "../routes.js";

const ARCHIVE = route("a.archive", Number);
const IN_USE: Visibility[] = ["visible", "hidden"];
const MARKS: Record<Visibility, string> = { visible: "", hidden: "🙈 ", archived: "🗄 " };
const NAME_LENGTH = 26;

export const productButton = ({ id, name, price, stock, visibility }: Product): Button =>
  PRODUCT.button(dotted(MARKS[visibility] + clip(name, NAME_LENGTH), usd(price), `×${stock ?? "∞"}`), id);

const sectionButton = ({ id, name, level, visibility }: Section): Button =>
  CATALOG.button(`${MARKS[visibility]}${level === "category" ? "📁" : "🗂"} ${name}`, id, 0);

/** Categories, groups and products as one list. `within` is a section, the top (null) or anywhere (undefined). */
async function entries(
  { shop }: Viewer,
  within: Section | null | undefined,
  visibility: Visibility[],
  page: number,
): Promise<Page<Button>> {
  const start = Math.max(0, page) * PAGE_SIZE;
  const upToPageEnd = { limit: start + PAGE_SIZE + 1 };
  const sectionId = within ? within.id : within;
  const sections = [
    ...(within ? [] : (await listSections(shop, { level: "category", visibility }, upToPageEnd)).data),
    ...(await listSections(shop, { level: "group", categoryId: sectionId, visibility }, upToPageEnd)).data,
  ];
  const place =
    within?.level === "group"
      ? { group: sectionId }
      : { category: sectionId, group: within === undefined ? undefined : null };
  const offset = Math.max(0, start - sections.length);
  const products = await listProducts(shop, null, { ...place, visibility }, { limit: PAGE_SIZE + 1, offset });
  const buttons = [...sections.slice(start).map(sectionButton), ...products.data.map(productButton)];
  return { data: buttons.slice(0, PAGE_SIZE), next: buttons.length > PAGE_SIZE ? String(page + 1) : null };
}

function actionsIn(viewer: Viewer, section: Section | null): Rows {
  const { t } = viewer;
  if (!section) {
    return [
      [ADD_PRODUCT.button(t("admin-add-product"), ""), ADD_SECTION.button(t("admin-add-category"), "")],
      [
        IMPORT_CATALOG.button(t("admin-import")),
        EXPORT_CATALOG.button(t("admin-export")),
        ARCHIVE.button(t("admin-archived"), 0),
      ],
      backRow(viewer, ADMIN),
    ];
  }
  return [
    [
      ADD_PRODUCT.button(t("admin-add-product"), section.id),
      section.level === "category" && ADD_SECTION.button(t("admin-add-group"), section.id),
    ],
    SECTION.button(t("admin-edit"), section.id),
    backRow(viewer, CATALOG, section.categoryId ?? "", 0),
  ];
}

export function browse(handlers: Handlers): void {
  const editors = onlyFor(handlers, "catalog");

  onTap(editors, CATALOG, async (ctx, sectionId, page) => {
    const section = sectionId ? await getSection(ctx.shop, sectionId) : null;
    return listScreen(ctx, {
      title: section?.name ?? ctx.t("admin-catalog"),
      note: section && ctx.t(`admin-visibility-${section.visibility}`),
      page,
      rows: await entries(ctx, section, IN_USE, page),
      button: (button) => button,
      turn: (label, next) => CATALOG.button(label, sectionId, next),
      below: actionsIn(ctx, section),
    });
  });

  onTap(editors, ARCHIVE, async (ctx, page) =>
    listScreen(ctx, {
      title: ctx.t("admin-archived"),
      page,
      rows: await entries(ctx, undefined, ["archived"], page),
      button: (button) => button,
      turn: ARCHIVE.button,
      below: [backRow(ctx, CATALOG, "", 0)],
    }),
  );
}
