import type { Selectable } from "kysely";
import { prepared } from "../../db/prepared.js";
import type { Tables } from "../../db/tables/index.js";
import { add, greatest, type Micros, ZERO } from "../money.js";
import { type Page, type PageRequest, readPage } from "../page.js";
import { notFound, Refusal } from "../refusal.js";
import { wordTests } from "../search.js";
import type { Reader, Tx } from "../shop.js";

export type Account = Selectable<Tables["accounts"]>;

const selectAccount = prepared((sql, { id }: { id: string }) =>
  sql.selectFrom("accounts").selectAll().where("id", "=", id),
);

const selectLocked = prepared((sql, { id }: { id: string }) =>
  sql.selectFrom("accounts").selectAll().where("id", "=", id).forNoKeyUpdate(),
);

export async function getAccount(reader: Reader, id: string): Promise<Account> {
  const [account] = await selectAccount(reader.sql, { id });
  if (!account) throw notFound("account");
  return account;
}

/**
 * Every write about an account's money, orders or events takes this lock first. That orders the
 * locks, and makes an account's entries and events commit in the order of their numbers.
 */
export async function lockAccount(tx: Tx, id: string): Promise<Account> {
  const [account] = await selectLocked(tx.sql, { id });
  if (!account) throw notFound("account");
  return account;
}

/** By account id, Telegram id or @username, as staff would type it. */
export async function findAccount(reader: Reader, reference: string): Promise<Account> {
  const text = reference.trim();
  let query = reader.sql.selectFrom("accounts").selectAll().where("sandboxOf", "is", null);
  if (text.startsWith("@")) query = query.where("username", "=", text.slice(1).toLowerCase());
  else if (/^\d{1,16}$/.test(text)) query = query.where("telegramId", "=", Number(text));
  else query = query.where("id", "=", text);
  const account = await query.executeTakeFirst();
  if (!account) throw new Refusal("not_found", `No account is known as ${text.slice(0, 64)}.`);
  return account;
}

/** Real accounts, newest first. */
export function listAccounts(
  reader: Reader,
  filter: { search?: string; staffOnly?: boolean },
  page: PageRequest,
): Promise<Page<Account>> {
  let query = reader.sql.selectFrom("accounts").selectAll().where("sandboxOf", "is", null);
  for (const hasWord of wordTests("searchText", filter.search ?? "")) query = query.where(hasWord);
  if (filter.staffOnly) query = query.where("role", "is not", null);
  return readPage(query, "id", "desc", page);
}

/** What the account can spend now, credit included. */
export const availableTo = (account: Account): Micros =>
  greatest(ZERO, add(account.balance, account.creditLimit));

export const isLive = (account: Account): boolean => account.sandboxOf === null;

/** Whether the shop takes new business from this account now. */
export function requireOpenFor(settings: Tx["settings"], account: Account): void {
  if (account.isBanned)
    throw new Refusal("account_banned", "This account is banned. Contact the shop's support.");
  if (settings["shop.maintenance"])
    throw new Refusal("maintenance", "The shop is closed for maintenance. Try again later.");
}
