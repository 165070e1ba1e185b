import type { Account } from "../../shop/accounts/account.js";
import type { Page } from "../../shop/page.js";
import type { Viewer } from "../context.js";
import { pagerRow } from "../screens/buttons.js";
import type { Button, Rows, Screen } from "../screens/screen.js";
import { type Absent, bold, code, join, paragraphs, type Rich, type Text } from "../text/rich.js";

interface List<Row> {
  title: Text;
  note?: Text | Absent;
  page: number;
  rows: Page<Row>;
  button(row: Row): Button;
  turn(label: Text, page: number): Button;
  below: Rows;
}

/** A page of things to open. */
export function listScreen<Row>(viewer: Viewer, list: List<Row>): Screen {
  const { title, note, page, rows, button, turn, below } = list;
  return {
    text: paragraphs(bold(title), note, rows.data.length === 0 && viewer.t("admin-nothing")),
    buttons: [...rows.data.map(button), pagerRow(viewer, page, rows.next !== null, turn), ...below],
  };
}

/** `Label: value`, or nothing if there is no value. */
export const fact = ({ t }: Viewer, name: string, value: Text | Absent): Rich | Absent =>
  value ? t("admin-fact", { label: t(`admin-field-${name}`), value }) : undefined;

export const dotted = (...parts: (Text | Absent)[]): Rich => join(parts, " · ");

/** With an id, because anyone can take another's name. */
export const who = ({ id, name, username, telegramId }: Account): Rich =>
  dotted(name, username && `@${username}`, code(String(telegramId ?? id)));
