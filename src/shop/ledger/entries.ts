import { type Page, type PageRequest, readPage, type TimeRange } from "../page.js";
import type { Reader } from "../shop.js";
import type { EntryType } from "./entry-types.js";
import type { Entry } from "./move.js";

/** An account's transactions, newest first. */
export function listEntries(
  reader: Reader,
  accountId: string,
  filter: TimeRange & { type?: EntryType },
  page: PageRequest,
): Promise<Page<Entry>> {
  let query = reader.sql.selectFrom("walletEntries").selectAll().where("accountId", "=", accountId);
  if (filter.type) query = query.where("type", "=", filter.type);
  if (filter.from !== undefined) query = query.where("createdAt", ">=", filter.from);
  if (filter.to !== undefined) query = query.where("createdAt", "<", filter.to);
  return readPage(query, "seq", "desc", page);
}

export const findEntry = (reader: Reader, cause: string): Promise<Entry | undefined> =>
  reader.sql.selectFrom("walletEntries").selectAll().where("cause", "=", cause).executeTakeFirst();
