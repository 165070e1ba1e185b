import { call } from "./call.js";
import type { CallOptions, Connection } from "./options.js";
import type { Page, PageQuery } from "./types/values.js";

/** A list that is fetched a page at a time, as it is read: `for await (const order of listing)`. */
export interface Listing<T> extends AsyncIterable<T> {
  /** The first page, or the one that a `next_cursor` names. */
  page(cursor?: string): Promise<Page<T>>;
}

export function listing<T>(
  connection: Connection,
  path: string,
  query: PageQuery = {},
  options?: CallOptions,
): Listing<T> {
  const page = (cursor = query.cursor): Promise<Page<T>> =>
    call(connection, { method: "GET", path, query: { ...query, cursor }, signal: options?.signal });
  return {
    page,
    async *[Symbol.asyncIterator]() {
      let cursor = query.cursor;
      do {
        const { data, next_cursor } = await page(cursor);
        yield* data;
        cursor = next_cursor ?? undefined;
      } while (cursor);
    },
  };
}
