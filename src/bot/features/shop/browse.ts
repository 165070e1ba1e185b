import { Composer } from "grammy";
import { listProducts } from "../../../shop/catalog/list-products.js";
import { getSection, listSections, type Section, sectionTotals } from "../../../shop/catalog/sections.js";
import { botLink } from "../../../shop/catalog/view.js";
import { notFound } from "../../../shop/refusal.js";
import type { BotContext, Viewer } from "../../context.js";
import { SECTION, SHOP } from "../../routes.js";
import { backRow, homeButton, PAGE_SIZE, pagerRow, shareButton } from "../../screens/buttons.js";
import { onCommand, onTap } from "../../screens/handlers.js";
import type { Button } from "../../screens/screen.js";
import { usd } from "../../text/format.js";
import { markup } from "../../text/markup.js";
import { bold, clip, join, paragraphs } from "../../text/rich.js";
import { MAX_NAME_ON_BUTTON, productButton } from "./labels.js";

/** Of one shelf. What lies beyond is still found by search. */
const MAX_SECTIONS = 2000;

export function browse(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  onCommand(composer, "shop", () => SHOP.to(0));

  onTap(composer, SHOP, async (ctx, page) => {
    const { entries, hasNext } = await shelf(ctx, undefined, page);
    if (entries.length === 0 && page > 0) return SHOP.to(0);
    return {
      text: paragraphs(bold(ctx.t("button-shop")), ctx.t(entries.length > 0 ? "shop-choose" : "shop-empty")),
      buttons: [...entries, pagerRow(ctx, page, hasNext, SHOP.button), homeButton(ctx)],
    };
  });

  onTap(composer, SECTION, async (ctx, id, page) => {
    const section = await getSection(ctx.shop, id);
    const { entries, hasNext } = await shelf(ctx, section, page);
    if (entries.length === 0 && page > 0) return SECTION.to(id, 0);
    if (entries.length === 0) throw notFound("category or group");
    const description = section.translations[ctx.locale]?.description || section.description;
    return {
      text: paragraphs(bold(nameOf(ctx, section)), description ? markup(description) : ctx.t("shop-choose")),
      photo: section.photoId !== null && { storedId: section.photoId },
      buttons: [
        ...entries,
        pagerRow(ctx, page, hasNext, (label, turned) => SECTION.button(label, id, turned)),
        section.level === "group" && shareButton(ctx, botLink(ctx.settings, `g_${id}`)),
        backToShelf(ctx, section.categoryId),
      ],
    };
  });
  return composer;
}

export const backToShelf = (viewer: Viewer, sectionId: string | null): Button[] =>
  sectionId ? backRow(viewer, SECTION, sectionId, 0) : backRow(viewer, SHOP, 0);

const nameOf = ({ locale }: Viewer, section: Section): string =>
  section.translations[locale]?.name || section.name;

/** One page of what lies directly in a section, or at the top: categories, then groups, then products. */
async function shelf(
  viewer: Viewer,
  parent: Section | undefined,
  page: number,
): Promise<{ entries: Button[]; hasNext: boolean }> {
  const { shop, account } = viewer;
  const start = Math.max(0, page) * PAGE_SIZE;
  const sections = await sectionsIn(viewer, parent);
  const shown = sections.slice(start, start + PAGE_SIZE);
  const entries = await sectionButtons(viewer, shown);
  if (sections.length > start + PAGE_SIZE) return { entries, hasNext: true };

  const room = PAGE_SIZE - shown.length;
  const filter =
    parent?.level === "group" ? { group: parent.id } : { category: parent?.id ?? null, group: null };
  const offset = Math.max(0, start - sections.length);
  const { data } = await listProducts(shop, account, filter, { offset, limit: room + 1 });
  entries.push(...data.slice(0, room).map((product) => productButton(viewer, product)));
  return { entries, hasNext: data.length > room };
}

async function sectionsIn({ shop }: Viewer, parent: Section | undefined): Promise<Section[]> {
  if (parent?.level === "group") return [];
  const all = { limit: MAX_SECTIONS };
  const categories = parent ? [] : (await listSections(shop, { level: "category" }, all)).data;
  const groups = await listSections(shop, { level: "group", categoryId: parent?.id ?? null }, all);
  return [...categories, ...groups.data];
}

async function sectionButtons(viewer: Viewer, sections: Section[]): Promise<Button[]> {
  const groups = sections.filter(({ level }) => level === "group");
  const totals = await sectionTotals(viewer.shop, viewer.account, groups);
  return sections.map((section) => {
    const lowest = totals[groups.indexOf(section)]?.lowestPrice ?? null;
    const from = lowest !== null && viewer.t("shop-from", { price: usd(lowest) });
    return SECTION.button(
      join([clip(nameOf(viewer, section), MAX_NAME_ON_BUTTON), from], " · "),
      section.id,
      0,
    );
  });
}
