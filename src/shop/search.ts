import { type Expression, type SqlBool, sql } from "kysely";

const MAX_WORDS = 8;

/** Case is folded here, not in SQL: SQLite knows only ASCII letters. */
export const fold = (text: string): string => text.normalize("NFKC").toLowerCase().trim();

export const searchText = (...parts: (string | null | undefined)[]): string =>
  fold(parts.filter(Boolean).join("\n"));

/** For each word of a query, a test that a column made by `searchText` holds it, taken literally. */
export function wordTests(column: string, query: string): Expression<SqlBool>[] {
  const words = fold(query).split(/\s+/).filter(Boolean).slice(0, MAX_WORDS);
  return words.map((word) => sql`${sql.ref(column)} like ${`%${word.replace(/[!%_]/g, "!$&")}%`} escape '!'`);
}
