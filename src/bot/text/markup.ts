import { join, type Rich, type Style, styled, type Text } from "./rich.js";

const STYLES: Record<string, Style> = {
  b: "bold",
  i: "italic",
  u: "underline",
  s: "strikethrough",
  code: "code",
};
const PAIR = /<(b|i|u|s|code)>(.*?)<\/\1>/gs;

/**
 * Reads the few tags that translations and operators may use. Only a tag with its closing twin counts;
 * anything else is shown as it was written.
 */
export function markup(source: string, readText: (text: string) => Text = (text) => text): Rich {
  const parts: Text[] = [];
  let end = 0;
  for (const { 0: whole, 1: tag = "", 2: inner = "", index } of source.matchAll(PAIR)) {
    parts.push(readText(source.slice(end, index)), styled(STYLES[tag] as Style, markup(inner, readText)));
    end = index + whole.length;
  }
  return join([...parts, readText(source.slice(end))]);
}
