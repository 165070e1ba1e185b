import type { MessageEntity } from "grammy/types";

export type Style = "bold" | "italic" | "underline" | "strikethrough" | "code" | "pre" | "blockquote";

/**
 * Text with its formatting held beside it, as Telegram's entities. Nothing that is sent is ever parsed
 * as markup, so a plain string needs no escaping and always arrives as it is.
 */
export interface Rich {
  readonly text: string;
  readonly entities: readonly MessageEntity[];
}

export type Text = string | Rich;
/** A part that a condition left out. */
export type Absent = false | null | undefined;

export const rich = (text: Text): Rich => (typeof text === "string" ? { text, entities: [] } : text);
export const plain = (text: Text): string => rich(text).text;

/** Leaves out absent and empty parts. */
export function join(parts: readonly (Text | Absent)[], separator = ""): Rich {
  let text = "";
  const entities: MessageEntity[] = [];
  for (const part of parts) {
    if (!part || !plain(part)) continue;
    if (text) text += separator;
    for (const entity of rich(part).entities)
      entities.push({ ...entity, offset: entity.offset + text.length });
    text += plain(part);
  }
  return { text, entities };
}

export const lines = (...parts: (Text | Absent)[]): Rich => join(parts, "\n");
export const paragraphs = (...parts: (Text | Absent)[]): Rich => join(parts, "\n\n");

export function styled(type: Style, content: Text): Rich {
  const { text, entities } = rich(content);
  return text ? { text, entities: [{ type, offset: 0, length: text.length }, ...entities] } : rich("");
}

export const bold = (text: Text): Rich => styled("bold", text);
export const italic = (text: Text): Rich => styled("italic", text);
/** A tap copies it. */
export const code = (text: string): Rich => styled(text.includes("\n") ? "pre" : "code", text);

/** On one line, and at most `maxLength` characters. */
export function clip(text: Text, maxLength: number): string {
  const characters = [...plain(text).replace(/\s+/g, " ").trim()];
  return characters.length > maxLength
    ? `${characters.slice(0, maxLength - 1).join("")}…`
    : characters.join("");
}
