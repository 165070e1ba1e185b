import type { Rich } from "./rich.js";

export const MAX_TEXT_LENGTH = 4096;
export const MAX_CAPTION_LENGTH = 1024;
/** Telegram silently drops the formatting beyond this many. */
const MAX_ENTITIES = 100;

/** Parts that each fit a message, cut at a paragraph, line or word where it can. Formatting carries across a cut. */
export function split(whole: Rich, firstLength = MAX_TEXT_LENGTH): Rich[] {
  const parts: Rich[] = [];
  for (let rest = whole; rest.text.trim(); ) {
    const end = cutPoint(rest, parts.length === 0 ? firstLength : MAX_TEXT_LENGTH);
    if (rest.text.slice(0, end).trim()) parts.push(slice(rest, 0, end));
    rest = slice(rest, end, rest.text.length);
  }
  return parts;
}

function cutPoint({ text, entities }: Rich, maxLength: number): number {
  const limit = Math.min(maxLength, entities[MAX_ENTITIES]?.offset || maxLength);
  if (text.length <= limit) return text.length;
  const head = text.slice(0, limit);
  const gap = ["\n\n", "\n", " "]
    .map((mark) => head.lastIndexOf(mark) + mark.length)
    .find((at) => at > limit / 2);
  const cut = Math.min(gap ?? limit, limit);
  // What a tap copies stays in one piece, if it can.
  const copied = entities.find(
    ({ type, offset, length }) =>
      (type === "code" || type === "pre") && offset < cut && cut < offset + length,
  );
  return copied?.offset || (/[\ud800-\udbff]/.test(text.charAt(cut - 1)) && cut > 1 ? cut - 1 : cut);
}

function slice({ text, entities }: Rich, start: number, end: number): Rich {
  const inside = entities.map((entity) => {
    const from = Math.max(entity.offset, start);
    return { ...entity, offset: from - start, length: Math.min(entity.offset + entity.length, end) - from };
  });
  // A name that was shortened elsewhere may end in half a character, which Telegram refuses.
  const wellFormed = text.slice(start, end).replace(/\p{Surrogate}/gu, "\ufffd");
  return { text: wellFormed, entities: inside.filter((entity) => entity.length > 0) };
}
