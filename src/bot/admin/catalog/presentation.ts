import { LOCALES, type Translations } from "../../../shop/catalog/product-draft.js";
import type { BotTools } from "../../context.js";
import { Objection } from "../../text/explain.js";
import { type Field, promptFor } from "../editing/fields.js";
import { keepFile } from "../editing/files.js";

export function photoField(tools: BotTools): Field<{ photoId: string | null }, { photoId: string | null }> {
  return {
    show: ({ photoId }) => (photoId ? "🖼" : ""),
    async ask({ ctx, ask, prompt }) {
      const { file, isTapped } = ask.any("photo", prompt, {
        choices: [{ label: ctx.t("admin-clear"), value: "" }],
      });
      if (isTapped) return { photoId: null };
      if (file?.kind !== "photo") throw new Objection(ctx.t("form-wants-photo"));
      return { photoId: await keepFile(tools, file) };
    },
  };
}

type Translated = { translations: Translations };

export function translationsField(
  texts: ("name" | "description" | "afterNote")[],
): Field<Translated, Translated> {
  return {
    show: ({ translations }) => Object.keys(translations).join(", "),
    ask({ ctx, ask, prompt, subject }) {
      const { t } = ctx;
      const locales = LOCALES.map((value) => ({ label: t(`admin-language-${value}`), value }));
      const locale = ask.choice("locale", prompt, locales);
      const choices = texts.map((value) => ({ label: t(`admin-field-${value}`), value }));
      const which = ask.choice("which", t("admin-translate-which"), choices);
      const current = subject.translations[locale]?.[which];
      const text = ask.optional("text", promptFor(ctx, which, current), t("admin-clear")) ?? "";
      return { translations: { [locale]: { [which]: text } } };
    },
  };
}
