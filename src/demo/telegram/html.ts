import type { MessageEntity } from "grammy/types";
import { type ApiError, badRequest } from "./api-error.js";

export interface FormattedText {
  text: string;
  entities: MessageEntity[];
}

interface OpenTag {
  name: string;
  attributes: Map<string, string>;
  offset: number;
}

const styleTags = {
  b: "bold",
  strong: "bold",
  i: "italic",
  em: "italic",
  u: "underline",
  ins: "underline",
  s: "strikethrough",
  strike: "strikethrough",
  del: "strikethrough",
  span: "spoiler",
  "tg-spoiler": "spoiler",
  code: "code",
} as const;
const supportedTags = new Set([...Object.keys(styleTags), "a", "pre", "blockquote", "tg-emoji", "tg-time"]);
const namedCharacters: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"' };

/** Telegram's HTML mode: a few tags, strictly nested. A stray `>` or `&` is text; a stray `<` is an error. */
export function parseHtml(source: string): FormattedText {
  return new HtmlParser(source).parse();
}

class HtmlParser {
  private position = 0;
  private tagStart = 0;
  private text = "";
  private readonly entities: MessageEntity[] = [];
  private readonly open: OpenTag[] = [];

  constructor(private readonly source: string) {}

  parse(): FormattedText {
    while (this.position < this.source.length) {
      this.tagStart = this.position;
      if (this.take(/<\//y)) this.closeTag();
      else if (this.take(/</y)) this.openTag();
      else this.text += decodeCharacters(this.take(/[^<]+/y));
    }
    const unclosed = this.open.at(-1);
    if (unclosed) {
      throw badRequest(
        `can't parse entities: Can't find end tag corresponding to start tag "${unclosed.name}"`,
      );
    }
    // Inner tags close first, so reversing puts the outer one first among equals.
    const entities = this.entities.reverse().sort((a, b) => a.offset - b.offset || b.length - a.length);
    return { text: this.text, entities };
  }

  private openTag(): void {
    const name = this.take(/[^\s>]*/y).toLowerCase();
    this.requireMore();
    if (!supportedTags.has(name)) throw this.error(`Unsupported start tag "${name}"`);
    const attributes = new Map<string, string>();
    while (!this.take(/\s*>/y)) {
      const attribute = this.take(/\s*[^\s=>/"']*/y).trim();
      this.requireMore();
      if (!attribute) throw this.error(`Empty attribute name in the tag "${name}"`);
      attributes.set(attribute, this.take(/\s*=\s*/y) ? this.attributeValue() : "");
    }
    if (name === "span" && attributes.get("class") !== "tg-spoiler") {
      throw this.error('Tag "span" must have class "tg-spoiler"');
    }
    this.open.push({ name, attributes, offset: this.text.length });
  }

  private attributeValue(): string {
    const quoted = this.take(/"[^"]*"?|'[^']*'?/y);
    const start = this.position;
    const value = quoted ? decodeCharacters(quoted.slice(1, -1)) : this.take(/[a-z\d.-]*/iy).toLowerCase();
    this.requireMore();
    if (quoted || /[\s>]/.test(this.source.charAt(this.position))) return value;
    this.tagStart = start;
    throw this.error("Unexpected end of name token");
  }

  private closeTag(): void {
    const tag = this.open.pop();
    if (!tag) throw this.error("Unexpected end tag");
    const name = this.take(/[^\s>]*/y).toLowerCase();
    if (!this.take(/\s*>/y)) throw this.error("Unclosed end tag");
    if (name && name !== tag.name) {
      throw this.error("Unmatched end tag", `, expected "</${tag.name}>", found "</${name}>"`);
    }
    const entity = entityOf(tag, this.text.slice(tag.offset), this.open.at(-1));
    if (entity?.length) this.entities.push(entity);
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    const taken = pattern.exec(this.source)?.[0] ?? "";
    this.position += taken.length;
    return taken;
  }

  private requireMore(): void {
    if (this.position >= this.source.length) throw this.error("Unclosed start tag");
  }

  private error(reason: string, detail = ""): ApiError {
    const offset = Buffer.byteLength(this.source.slice(0, this.tagStart));
    return badRequest(`can't parse entities: ${reason} at byte offset ${offset}${detail}`);
  }
}

function entityOf(tag: OpenTag, content: string, parent?: OpenTag): MessageEntity | undefined {
  const range = { offset: tag.offset, length: content.length };
  if (tag.name === "code" && parent?.name === "pre") {
    parent.attributes.set("language", tag.attributes.get("class")?.replace("language-", "") ?? "");
    return undefined;
  }
  switch (tag.name) {
    case "pre":
      return { type: "pre", ...range, language: tag.attributes.get("language") || undefined };
    case "blockquote":
      return { type: tag.attributes.has("expandable") ? "expandable_blockquote" : "blockquote", ...range };
    case "a": {
      // A link that Telegram cannot use is not refused: it stays plain text.
      const url = tag.attributes.get("href") ?? content;
      return /^(https?|tg|ton):\/\/\S+$/i.test(url) ? { type: "text_link", ...range, url } : undefined;
    }
    case "tg-emoji":
    case "tg-time":
      return undefined;
    default:
      return { type: styleTags[tag.name as keyof typeof styleTags], ...range };
  }
}

function decodeCharacters(text: string): string {
  return text.replace(/&(#x[\da-fA-F]+|#\d+|[a-zA-Z]+);?/g, (written, name: string) => {
    if (!name.startsWith("#"))
      return (Object.hasOwn(namedCharacters, name) && namedCharacters[name]) || written;
    const code = Number(`0${name.slice(1)}`);
    return code > 0 && code < 0x10ffff ? String.fromCodePoint(code) : written;
  });
}
