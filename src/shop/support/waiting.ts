import { type Page, type PageRequest, readPage } from "../page.js";
import type { Reader } from "../shop.js";

/** The customers who await an answer, the longest wait first. */
export function listWaitingThreads(
  reader: Reader,
  page: PageRequest,
): Promise<Page<{ accountId: string; name: string }>> {
  const query = reader.sql
    .selectFrom("waitingThreads")
    .innerJoin("accounts", "accounts.id", "accountId")
    .select(["accountId", "name", "sinceMessageId"]);
  return readPage(query, "sinceMessageId", "asc", page);
}

export async function countWaitingThreads(reader: Reader, accountId?: string): Promise<number> {
  const { count } = await reader.sql
    .selectFrom("waitingThreads")
    .select((eb) => eb.fn.countAll<number>().as("count"))
    .$if(accountId !== undefined, (query) => query.where("accountId", "=", accountId ?? ""))
    .executeTakeFirstOrThrow();
  return count;
}
