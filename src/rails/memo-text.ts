const MAX_MEMO_LENGTH = 500;

/** A stranger's text, made fit to store: bounded, and without NUL, which PostgreSQL refuses. */
export function memoText(text: string | null | undefined): string | null {
  return [...(text ?? "").replaceAll("\0", "").trim()].slice(0, MAX_MEMO_LENGTH).join("") || null;
}
