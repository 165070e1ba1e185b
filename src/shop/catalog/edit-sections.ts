import { sql } from "kysely";
import type { Visibility } from "../../db/tables/catalog.js";
import { type Actor, asStaff } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { requireText } from "../checks.js";
import { invalid } from "../refusal.js";
import { fold, searchText } from "../search.js";
import type { Shop, Tx } from "../shop.js";
import { getProduct, namesOf } from "./product.js";
import type { Translations } from "./product-draft.js";
import { MAX_DESCRIPTION_LENGTH, MAX_NAME_LENGTH, mergeTranslations } from "./product-rules.js";
import { getSection, type Level, type Section, toSection } from "./sections.js";

/** Changes to the catalogue's shape go one at a time: they number positions and match names. */
export function editCatalog<T>(shop: Shop, actor: Actor, work: (tx: Tx) => Promise<T>): Promise<T> {
  return asStaff(shop, actor, "catalog", async (tx) => {
    await tx.lock("catalog");
    return work(tx);
  });
}

export async function nextPosition(tx: Tx, table: "sections" | "products"): Promise<number> {
  const last = await tx.sql
    .selectFrom(table)
    .select("position")
    .orderBy("position", "desc")
    .limit(1)
    .executeTakeFirst();
  return (last?.position ?? 0) + 1;
}

const nameKeyOf = (level: Level, categoryId: string | null, name: string): string =>
  `${categoryId ?? level}/${fold(name)}`;

export function textColumns(
  name: string,
  translations: Translations,
): Pick<Section, "name" | "translationsJson" | "searchText"> {
  return {
    name,
    translationsJson: JSON.stringify(translations),
    searchText: searchText(...namesOf({ name, translations })),
  };
}

const findByKey = (tx: Tx, nameKey: string) =>
  tx.sql.selectFrom("sections").selectAll().where("nameKey", "=", nameKey).executeTakeFirst();

/** The section of this name, made if it is new. */
export async function ensureSection(
  tx: Tx,
  level: Level,
  categoryId: string | null,
  typed: string,
): Promise<Section> {
  const name = requireText(level, typed, MAX_NAME_LENGTH);
  const nameKey = nameKeyOf(level, categoryId, name);
  const known = await findByKey(tx, nameKey);
  if (known) return toSection(known);
  const id = tx.newId(level === "category" ? "cat" : "grp");
  const position = await nextPosition(tx, "sections");
  await tx.sql
    .insertInto("sections")
    .values({ id, level, categoryId, nameKey, position, ...textColumns(name, {}) })
    .execute();
  return getSection(tx, id);
}

export function addSection(
  shop: Shop,
  actor: Actor,
  draft: { level: Level; name: string; categoryId?: string | null },
): Promise<Section> {
  return editCatalog(shop, actor, async (tx) => {
    const parent =
      draft.level === "group" && draft.categoryId ? await getSection(tx, draft.categoryId) : null;
    if (parent?.level === "group")
      throw invalid("category_id", "A group goes inside a category, not inside a group.");
    const section = await ensureSection(tx, draft.level, parent?.id ?? null, draft.name);
    await audit(tx, actor, `${section.level}.add`, section.id, { name: section.name });
    return section;
  });
}

export interface SectionChanges {
  name?: string;
  description?: string;
  translations?: Translations;
  photoId?: string | null;
  visibility?: Visibility;
}

export function changeSection(
  shop: Shop,
  actor: Actor,
  id: string,
  changes: SectionChanges,
): Promise<Section> {
  return editCatalog(shop, actor, async (tx) => {
    const section = await getSection(tx, id);
    const name = requireText("name", changes.name ?? section.name, MAX_NAME_LENGTH);
    const nameKey = nameKeyOf(section.level, section.categoryId, name);
    if (nameKey !== section.nameKey && (await findByKey(tx, nameKey))) {
      throw invalid("name", `There is already a ${section.level} of this name.`, "taken");
    }
    const { description, photoId, visibility } = changes;
    if (description) requireText("description", description, MAX_DESCRIPTION_LENGTH);
    const texts = textColumns(name, mergeTranslations(section.translations, changes.translations));
    await tx.sql
      .updateTable("sections")
      .set({ ...texts, nameKey, description, photoId, visibility })
      .where("id", "=", id)
      .execute();
    if (visibility) await relist(tx, section);
    await audit(tx, actor, `${section.level}.change`, id, { changed: Object.keys(changes), visibility });
    return getSection(tx, id);
  });
}

async function relist(tx: Tx, section: Section): Promise<void> {
  const isListed = sql<boolean>`(visibility = 'visible' and not exists (select 1 from sections
    where sections.id in (products.category_id, products.group_id) and sections.visibility <> 'visible'))`;
  await tx.sql
    .updateTable("products")
    .set({ isListed, updatedAt: tx.now })
    .where(`${section.level}Id`, "=", section.id)
    .execute();
}

/** Swaps a category, group or product with the one before or after it in the same list. False if there is none. */
export function moveInList(shop: Shop, actor: Actor, id: string, direction: "up" | "down"): Promise<boolean> {
  return editCatalog(shop, actor, async (tx) => {
    const item = id.startsWith("prd_") ? await getProduct(tx, id) : await getSection(tx, id);
    const table = "sku" in item ? "products" : "sections";
    const sameList =
      "sku" in item
        ? sql<boolean>`coalesce(group_id, category_id, '') = ${item.groupId ?? item.categoryId ?? ""}`
        : sql<boolean>`coalesce(category_id, level) = ${item.categoryId ?? item.level}`;
    const neighbour = await tx.sql
      .selectFrom(table)
      .select(["id", "position"])
      .where(sameList)
      .where("visibility", "<>", "archived")
      .where("position", direction === "up" ? "<" : ">", item.position)
      .orderBy("position", direction === "up" ? "desc" : "asc")
      .limit(1)
      .executeTakeFirst();
    if (!neighbour) return false;
    await tx.sql.updateTable(table).set({ position: neighbour.position }).where("id", "=", id).execute();
    await tx.sql.updateTable(table).set({ position: item.position }).where("id", "=", neighbour.id).execute();
    await audit(tx, actor, "catalog.move", id, { direction });
    return true;
  });
}
