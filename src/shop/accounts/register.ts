import type { Locale } from "../catalog/product-draft.js";
import { requireText, requireWhole } from "../checks.js";
import { move } from "../ledger/move.js";
import { dollars } from "../money.js";
import { invalid } from "../refusal.js";
import { searchText } from "../search.js";
import { type Reader, type Shop, type Tx, transact } from "../shop.js";
import { type Account, getAccount, lockAccount } from "./account.js";
import { type Actor, asStaff, SYSTEM } from "./actor.js";
import { audit } from "./audit.js";
import { revokeAdminKeys } from "./key-changes.js";

const MAX_NAME_LENGTH = 130;
const PLAY_MONEY = dollars(10_000);

type NewAccount = Pick<Account, "name"> &
  Partial<Pick<Account, "telegramId" | "username" | "sandboxOf" | "referrerId">>;

/** Undefined when the Telegram id, or the sandbox, is already there. */
function insertAccount(tx: Tx, account: NewAccount): Promise<Account | undefined> {
  const id = tx.newId("acc");
  return tx.sql
    .insertInto("accounts")
    .values({ ...account, id, searchText: searchTextOf({ ...account, id }), createdAt: tx.now })
    .onConflict((conflict) => conflict.doNothing())
    .returningAll()
    .executeTakeFirst();
}

const searchTextOf = (account: NewAccount & { id: string }): string =>
  searchText(
    account.id,
    account.name,
    account.username && `@${account.username}`,
    account.telegramId?.toString(),
  );

export function addAccount(
  shop: Shop,
  actor: Actor,
  draft: { name: string; telegramId?: number },
): Promise<Account> {
  return asStaff(shop, actor, "customers", async (tx) => {
    const name = requireText("name", draft.name, MAX_NAME_LENGTH);
    const { telegramId } = draft;
    if (telegramId !== undefined) requireWhole("telegram_id", telegramId, 1, Number.MAX_SAFE_INTEGER);
    const account = await insertAccount(tx, { name, telegramId });
    if (!account) throw invalid("telegram_id", `Telegram id ${telegramId} already has an account.`);
    await audit(tx, actor, "account.add", account.id, { name });
    return account;
  });
}

export interface TelegramUser {
  telegramId: number;
  name: string;
  username?: string;
  /** From Telegram's own language; a choice made in the shop wins. */
  locale: Locale;
  /** Counts only for a new account. */
  referrerId?: string;
}

export const findByTelegramId = (reader: Reader, telegramId: number): Promise<Account | undefined> =>
  reader.sql.selectFrom("accounts").selectAll().where("telegramId", "=", telegramId).executeTakeFirst();

/** The account of someone who writes to the bot, made or brought up to date as needed. */
export async function meetTelegramUser(shop: Shop, user: TelegramUser): Promise<Account> {
  const { telegramId } = user;
  const name = user.name.slice(0, MAX_NAME_LENGTH);
  const username = user.username?.toLowerCase() ?? null;
  const known = await findByTelegramId(shop, telegramId);
  if (known?.name === name && known.username === username && known.locale && !known.isUnreachable)
    return known;
  return transact(shop, async (tx) => {
    const referrer = await tx.sql
      .selectFrom("accounts")
      .select("id")
      .where("id", "=", user.referrerId ?? "")
      .where("sandboxOf", "is", null)
      .executeTakeFirst();
    const account = await ensureTelegramAccount(tx, { name, telegramId, referrerId: referrer?.id });
    // A username can pass to another person, and staff credit people by it.
    if (username && username !== account.username) {
      await tx.sql.updateTable("accounts").set({ username: null }).where("username", "=", username).execute();
    }
    return tx.sql
      .updateTable("accounts")
      .set({
        name,
        username,
        locale: account.locale ?? user.locale,
        isUnreachable: false,
        searchText: searchTextOf({ id: account.id, name, username, telegramId }),
      })
      .where("id", "=", account.id)
      .returningAll()
      .executeTakeFirstOrThrow();
  });
}

async function ensureTelegramAccount(tx: Tx, account: NewAccount & { telegramId: number }): Promise<Account> {
  return (await insertAccount(tx, account)) ?? ((await findByTelegramId(tx, account.telegramId)) as Account);
}

/** Makes owners of exactly these Telegram ids, leaving alone the roles that were given in the shop. */
export function syncConfiguredOwners(shop: Shop, telegramIds: number[]): Promise<void> {
  return transact(shop, async (tx) => {
    const owners = await tx.sql.selectFrom("accounts").selectAll().where("role", "is not", null).execute();
    const setOwner = async (id: string, isConfiguredOwner: boolean): Promise<void> => {
      const role = isConfiguredOwner ? "owner" : null;
      await tx.sql
        .updateTable("accounts")
        .set({ role, isConfiguredOwner, isBanned: false })
        .where("id", "=", id)
        .execute();
      await audit(tx, SYSTEM, "account.role", id, { role });
    };
    for (const owner of owners) {
      if (!owner.isConfiguredOwner || telegramIds.includes(owner.telegramId ?? 0)) continue;
      await setOwner(owner.id, false);
      await revokeAdminKeys(tx, SYSTEM, owner.id);
    }
    for (const telegramId of telegramIds) {
      const account = await ensureTelegramAccount(tx, { name: "Owner", telegramId });
      if (!account.isConfiguredOwner) await setOwner(account.id, true);
    }
  });
}

export const findSandbox = (reader: Reader, ownerId: string): Promise<Account | undefined> =>
  reader.sql.selectFrom("accounts").selectAll().where("sandboxOf", "=", ownerId).executeTakeFirst();

/** The twin that test keys act as. Being another account is what keeps it from real money, ids and webhooks. */
export async function ensureSandbox(tx: Tx, ownerId: string): Promise<Account> {
  const owner = await lockAccount(tx, ownerId);
  const made = await insertAccount(tx, { name: owner.name, sandboxOf: owner.id });
  if (!made) return (await findSandbox(tx, owner.id)) as Account;
  await move(tx, made.id, {
    type: "topup",
    amount: PLAY_MONEY,
    cause: `sandbox:${made.id}`,
    description: "Play money",
  });
  return getAccount(tx, made.id);
}
