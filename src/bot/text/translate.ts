import { I18n } from "@grammyjs/i18n";
import { packagePath } from "../../package-path.js";
import { LOCALES, type Locale } from "../../shop/catalog/product-draft.js";
import { markup } from "./markup.js";
import { join, type Rich, type Text } from "./rich.js";

export type Variables = Record<string, Text | number>;

export interface Translate {
  /** Throws if no language has the key, or a variable is missing. */
  (key: string, variables?: Variables): Rich;
  has(key: string): boolean;
}

/** Words pass through Fluent, whose selectors need them. Any other text is put in after the tags are read. */
const WORD = /^\w*$/;
const SLOT = /\ue000(\w+)\ue001/;

export function loadTranslations(): Record<Locale, Translate> {
  const i18n = new I18n({
    directory: packagePath("locales"),
    fluentBundleOptions: { useIsolating: false },
    fluentOptions: { warningHandler: () => undefined },
  });
  return Object.fromEntries(LOCALES.map((locale) => [locale, translator(i18n, locale)])) as Record<
    Locale,
    Translate
  >;
}

function translator(i18n: I18n, locale: Locale): Translate {
  function translate(key: string, variables: Variables = {}): Rich {
    const slots = Object.entries(variables).map(([name, value]) => {
      const isDirect = typeof value === "number" || (typeof value === "string" && WORD.test(value));
      return [name, isDirect ? value : `\ue000${name}\ue001`];
    });
    const source = i18n.t(locale, key, Object.fromEntries(slots));
    if (source === `{${key}}`) throw new Error(`No language has the text "${key}"`);
    return markup(source, (text) =>
      join(text.split(SLOT).map((part, at) => (at % 2 ? (variables[part] as Text) : part))),
    );
  }
  const anyVariables = new Proxy(
    {},
    { get: () => "", getOwnPropertyDescriptor: () => ({ configurable: true }) },
  );
  return Object.assign(translate, { has: (key: string) => i18n.t(locale, key, anyVariables) !== `{${key}}` });
}

/** From Telegram's language tag, such as `ru` or `zh-hans`. */
export const localeOf = (tag = ""): Locale => LOCALES.find((locale) => locale === tag.split("-")[0]) ?? "en";
