import type { SelectQueryBuilder, StringReference } from "kysely";
import { invalid } from "./refusal.js";

/** `after` continues from an earlier page at any depth; `offset` suits the few pages that a person turns. */
export interface PageRequest {
  limit: number;
  after?: string;
  offset?: number;
}

export interface Page<T> {
  data: T[];
  /** The `after` of the next page; null on the last. */
  next: string | null;
}

/** One page of a query, in the order of a unique column that the query selects. */
export async function readPage<DB, Table extends keyof DB, Row>(
  query: SelectQueryBuilder<DB, Table, Row>,
  column: StringReference<DB, Table>,
  direction: "asc" | "desc",
  { limit, after, offset }: PageRequest,
): Promise<Page<Row>> {
  const key = column.split(".").at(-1) as keyof Row;
  if (after !== undefined && (key === "seq" || key === "position") && !/^\d{1,15}$/.test(after)) {
    throw invalid("cursor", "This is not a cursor of this list.");
  }
  let paged = query.orderBy(column, direction).limit(limit + 1);
  if (after !== undefined) paged = paged.where(column, direction === "asc" ? ">" : "<", after as never);
  if (offset) paged = paged.offset(offset);
  const rows = await paged.execute();
  const data = rows.slice(0, limit);
  return { data, next: rows.length > limit ? String(data.at(-1)?.[key]) : null };
}

export const mapPage = <From, To>(page: Page<From>, map: (row: From) => To): Page<To> => ({
  data: page.data.map(map),
  next: page.next,
});

/** A span of Unix milliseconds that includes `from` and excludes `to`. */
export interface TimeRange {
  from?: number;
  to?: number;
}

export const isoTime = (timeMs: number): string => new Date(timeMs).toISOString();
export const isoTimeOrNull = (timeMs: number | null): string | null =>
  timeMs === null ? null : isoTime(timeMs);
