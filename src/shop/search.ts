import { type Expression, type SqlBool, sql } from "kysely";

const MAX_WORDS = 8;

/** Case is folded here, not in SQL: SQLite knows only ASCII letters. */
export const fold = (text: string): string => text.normalize("NFKC").toLowerCase().trim();

export const searchText = (...parts: (string | null | undefined)[]): string =>
  fold(parts.filter(Boolean).join("\n"));

/** True where a column made by `searchText` holds every word of the query, taken literally. */
export function matchesWords(column: string, query: string): Expression<SqlBool> {
  const words = fold(query).split(/\s+/).slice(0, MAX_WORDS);
  const tests = words.map(
    (word) => sql`${sql.ref(column)} like ${`%${word.replace(/[!%_]/g, "!$&")}%`} escape '!'`,
  );
  return sql<SqlBool>`(${sql.join(tests, sql` and `)})`;
}
