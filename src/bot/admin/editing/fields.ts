import { requireNotNegative } from "../../../shop/checks.js";
import type { Micros } from "../../../shop/money.js";
import { readAmount } from "../../../shop/typed-amount.js";
import type { BotContext, Viewer } from "../../context.js";
import type { Ask } from "../../forms/ask.js";
import { inColumns } from "../../screens/buttons.js";
import type { Route } from "../../screens/route.js";
import type { Button } from "../../screens/screen.js";
import { Objection } from "../../text/explain.js";
import { bold, clip, code, lines, paragraphs, type Rich, type Text } from "../../text/rich.js";
import { fact } from "../layout.js";
import type { Format } from "./formats.js";

const SHOWN_LENGTH = 120;

export interface Asking<Subject> {
  ctx: BotContext;
  ask: Ask;
  prompt: Rich;
  subject: Subject;
}

/** One thing that staff can edit. Its name gives its texts: `admin-field-<name>` and, if there is one, `admin-hint-<name>`. */
export interface Field<Subject, Changes> {
  /** Empty when it is not set. */
  show: (subject: Subject, viewer: Viewer) => string;
  ask: (asking: Asking<Subject>) => Changes | Promise<Changes>;
}

export type Fields<Subject, Changes> = Record<string, Field<Subject, Changes>>;

/** A value that is typed in. With `cleared`, a button sets it to that. */
export function typed<Key extends string, Value, Cleared extends Value | null = never>(
  key: Key,
  format: Format<Value>,
  cleared?: Cleared,
): Field<Record<Key, Value | null>, Record<Key, Value | NoInfer<Cleared>>> {
  return {
    show: ({ [key]: value }, viewer) => (value === null ? "" : format.write(value as Value, viewer)),
    ask({ ctx, ask, prompt }) {
      const text =
        cleared === undefined ? ask.text(key, prompt) : ask.optional(key, prompt, ctx.t("admin-clear"));
      return { [key]: text === undefined ? cleared : format.read(text, ctx) } as Record<Key, Value | Cleared>;
    },
  };
}

/** Checked at once, so that a mistake is not found only at the end of a long form. */
export const askAmount = (ask: Ask, name: string, prompt: Text): Micros =>
  requireNotNegative(name, readAmount(ask.text(name, prompt), name));

/** The tags are given as values, because in a text they would be read as tags. */
export const formattingHint = ({ t }: Viewer): Rich =>
  t("admin-formatting", { bold: code("<b>…</b>"), italic: code("<i>…</i>") });

export function promptFor({ t }: Viewer, name: string, current?: Text): Rich {
  const hintKey = `admin-hint-${name}`;
  return paragraphs(
    bold(t(`admin-field-${name}`)),
    t(t.has(hintKey) ? hintKey : "admin-send-value"),
    current && t("admin-now", { value: typeof current === "string" ? code(current) : current }),
  );
}

export function askField<Subject, Changes>(
  ctx: BotContext,
  ask: Ask,
  { fields, name, subject }: { fields: Fields<Subject, Changes>; name: string; subject: Subject },
): Changes | Promise<Changes> {
  const field = Object.hasOwn(fields, name) ? fields[name] : undefined;
  if (!field) throw new Objection(ctx.t("button-outdated"));
  return field.ask({ ctx, ask, subject, prompt: promptFor(ctx, name, field.show(subject, ctx)) });
}

/** What the fields hold, and a button to edit each. */
export function fieldSheet<Subject>(
  viewer: Viewer,
  fields: Fields<Subject, unknown>,
  subject: Subject,
  edit: { route: Route<[string, string]>; id: string },
): { text: Rich; buttons: Button[][] } {
  const entries = Object.entries(fields);
  const buttons = entries.map(([name]) => edit.route.button(viewer.t(`admin-field-${name}`), edit.id, name));
  return {
    text: lines(
      ...entries.map(([name, { show }]) =>
        fact(viewer, name, clip(show(subject, viewer), SHOWN_LENGTH) || "—"),
      ),
    ),
    buttons: inColumns(buttons, 2),
  };
}
