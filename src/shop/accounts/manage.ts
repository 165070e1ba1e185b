import { requireNotNegative } from "../checks.js";
import { formatMoney, type Micros } from "../money.js";
import { invalid, Refusal } from "../refusal.js";
import type { Shop, Tx } from "../shop.js";
import { type Account, lockAccount } from "./account.js";
import { type Actor, accountIdOf, asStaff, authorize } from "./actor.js";
import { type AuditDetails, audit } from "./audit.js";
import { revokeAdminKeys } from "./key-changes.js";
import type { Role } from "./roles.js";

export interface AccountChanges {
  isBanned?: boolean;
  creditLimit?: Micros;
  tier?: string | null;
  role?: Role | null;
}

/** What staff change about an account. Each change needs its own permission; all are made or none. */
export function changeAccount(
  shop: Shop,
  actor: Actor,
  accountId: string,
  changes: AccountChanges,
): Promise<Account> {
  return asStaff(shop, actor, "customers", async (tx) => {
    let account = await lockAccount(tx, accountId);
    const apply = async (action: string, values: AccountChanges, details?: AuditDetails): Promise<void> => {
      await tx.sql.updateTable("accounts").set(values).where("id", "=", accountId).execute();
      await audit(tx, actor, action, accountId, details);
      account = { ...account, ...values };
    };
    const { isBanned, creditLimit, tier, role } = changes;
    if (isBanned !== undefined && isBanned !== account.isBanned) {
      if (account.role) await requirePowerOver(tx, actor, account);
      await apply(isBanned ? "account.ban" : "account.unban", { isBanned });
    }
    if (creditLimit !== undefined && creditLimit !== account.creditLimit) {
      await authorize(tx, actor, "money");
      requireNotNegative("credit_limit", creditLimit);
      await apply("account.credit_limit", { creditLimit }, { credit_limit: formatMoney(creditLimit) });
    }
    if (tier !== undefined && tier !== account.tier) {
      const name = tier === null ? null : await requireTier(tx, tier);
      await apply("account.tier", { tier: name }, { tier: name });
    }
    if (role !== undefined && role !== account.role) {
      await requirePowerOver(tx, actor, account);
      if (role !== "owner") await revokeAdminKeys(tx, actor, accountId);
      await apply("account.role", { role }, { role });
    }
    return account;
  });
}

async function requirePowerOver(tx: Tx, actor: Actor, account: Account): Promise<void> {
  await authorize(tx, actor, "staff");
  if (account.isConfiguredOwner)
    throw new Refusal("forbidden", "This owner is named in ADMIN_IDS. Change that instead.");
  if (accountIdOf(actor) === account.id)
    throw new Refusal("forbidden", "You cannot ban yourself or change your own role.");
}

async function requireTier(tx: Tx, typed: string): Promise<string> {
  const names = (await tx.sql.selectFrom("tiers").select("name").execute()).map((tier) => tier.name);
  const name = typed.trim().toLowerCase();
  if (names.includes(name)) return name;
  throw invalid(
    "tier",
    `There is no tier named ${name}. Make it first${names.length ? `, or use ${names.join(", ")}` : ""}.`,
  );
}
