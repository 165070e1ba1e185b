import { requireNotNegative } from "../checks.js";
import { invalid } from "../refusal.js";
import { type Reader, type Shop, transact } from "../shop.js";
import { openJson, sealJson } from "../vault.js";
import type { Account } from "./account.js";

export type Preferences = Partial<Pick<Account, "locale" | "lowBalance" | "isUnreachable">>;

/** What an account's holder decides alone. */
export async function setPreferences(shop: Shop, accountId: string, preferences: Preferences): Promise<void> {
  if (preferences.lowBalance) requireNotNegative("low_balance_threshold", preferences.lowBalance);
  await transact(shop, (tx) =>
    tx.sql.updateTable("accounts").set(preferences).where("id", "=", accountId).execute(),
  );
}

export const DETAIL_FIELDS = [
  "company",
  "tax_id",
  "address",
  "contact_name",
  "email",
  "phone",
  "bank_name",
  "bank_account",
  "bank_code",
] as const;
export type AccountDetails = Partial<Record<(typeof DETAIL_FIELDS)[number], string>>;
const MAX_DETAIL_LENGTH = 300;

/** A reseller's company, contact and bank details. Stored encrypted. */
export async function saveDetails(shop: Shop, accountId: string, details: AccountDetails): Promise<void> {
  const tooLong = DETAIL_FIELDS.find((field) => (details[field]?.length ?? 0) > MAX_DETAIL_LENGTH);
  if (tooLong) throw invalid(tooLong, `Must be at most ${MAX_DETAIL_LENGTH} characters.`, "too_long");
  if (details.email && !/^[^\s@]+@[^\s@]+$/.test(details.email))
    throw invalid("email", "Must be an email address.");
  const sealedDetails = sealJson(shop.vault, details);
  await transact(shop, (tx) =>
    tx.sql
      .insertInto("accountDetails")
      .values({ accountId, sealedDetails })
      .onConflict((conflict) => conflict.column("accountId").doUpdateSet({ sealedDetails }))
      .execute(),
  );
}

export async function readDetails(reader: Reader, accountId: string): Promise<AccountDetails> {
  const row = await reader.sql
    .selectFrom("accountDetails")
    .selectAll()
    .where("accountId", "=", accountId)
    .executeTakeFirst();
  return row ? openJson(reader.vault, row.sealedDetails) : {};
}

export async function countReferrals(reader: Reader, accountId: string): Promise<number> {
  const { count } = await reader.sql
    .selectFrom("accounts")
    .select((eb) => eb.fn.countAll<number>().as("count"))
    .where("referrerId", "=", accountId)
    .executeTakeFirstOrThrow();
  return count;
}
