import { addSection, changeSection, type SectionChanges } from "../../../shop/catalog/edit-sections.js";
import { getSection, type Section } from "../../../shop/catalog/sections.js";
import type { BotTools } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { backRow } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import { paragraphs } from "../../text/rich.js";
import { type Handlers, onlyFor } from "../access.js";
import { askField, type Fields, fieldSheet, typed } from "../editing/fields.js";
import { TEXT } from "../editing/formats.js";
import { ADD_SECTION, CATALOG, SECTION } from "../routes.js";
import { arrangeRows } from "./arrange.js";
import { photoField, translationsField } from "./presentation.js";

const EDIT = route("a.section.edit", String, String);

export function sections(handlers: Handlers, tools: BotTools): void {
  const editors = onlyFor(handlers, "catalog");
  const fields: Fields<Section, SectionChanges> = {
    name: typed("name", TEXT),
    description: typed("description", TEXT, ""),
    photo: photoField(tools),
    translations: translationsField(["name", "description"]),
  };

  onForm(editors, ADD_SECTION, async (ctx, ask, categoryId) => {
    ask.cancelTo(CATALOG, categoryId, 0);
    const level = categoryId ? "group" : "category";
    const name = ask.text("name", ctx.t(`admin-ask-${level}`));
    return CATALOG.to((await addSection(ctx.shop, ctx.actor, { level, name, categoryId })).id, 0);
  });

  onTap(editors, SECTION, async (ctx, id) => {
    const section = await getSection(ctx.shop, id);
    const sheet = fieldSheet(ctx, fields, section, { route: EDIT, id });
    return {
      text: paragraphs(sheet.text, ctx.t(`admin-visibility-${section.visibility}`)),
      photo: section.photoId ? { storedId: section.photoId } : undefined,
      buttons: [...sheet.buttons, ...arrangeRows(ctx, section), backRow(ctx, CATALOG, id, 0)],
    };
  });

  onForm(editors, EDIT, async (ctx, ask, id, name) => {
    ask.cancelTo(SECTION, id);
    const subject = await getSection(ctx.shop, id);
    await changeSection(ctx.shop, ctx.actor, id, await askField(ctx, ask, { fields, name, subject }));
    return SECTION.to(id);
  });
}
