/** What a spreadsheet would run. Apostrophes in front count too, so that guarding can always be undone. */
const FORMULA = /^'*\s*[=+\-@＝＋－＠]/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;

export const needsGuard = (text: string): boolean => FORMULA.test(text) && !NEGATIVE_NUMBER.test(text);

/** A leading apostrophe makes a spreadsheet treat the cell as text. */
export const guard = (text: string): string => (needsGuard(text) || /^[\t\r]/.test(text) ? `'${text}` : text);

export const unguard = (text: string): string =>
  text.startsWith("'") && needsGuard(text.slice(1)) ? text.slice(1) : text;
