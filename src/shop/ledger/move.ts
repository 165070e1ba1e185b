import { type Selectable, sql } from "kysely";
import { prepared } from "../../db/prepared.js";
import type { Tables } from "../../db/tables/index.js";
import { type Account, availableTo, getAccount } from "../accounts/account.js";
import { emitBalanceChange } from "../events/emit.js";
import { formatMoney, type Micros, negate, subtract, ZERO } from "../money.js";
import { Refusal } from "../refusal.js";
import type { Tx } from "../shop.js";
import { ENTRY_RULES, type EntryType } from "./entry-types.js";

export type Entry = Selectable<Tables["walletEntries"]>;

export interface Movement {
  type: EntryType;
  /** Positive into the wallet. */
  amount: Micros;
  /** Unique for good: a second movement with the same cause fails, and undoes its whole write. */
  cause: string;
  reference?: string | null;
  description: string;
}

type Change = Record<"amount" | "spent" | "topup" | "refunded", Micros> & { id: string; unchecked: number };

const updateWallet = prepared((db, change: Change) =>
  db
    .updateTable("accounts")
    .set((eb) => ({
      balance: eb("balance", "+", change.amount),
      totalSpent: eb("totalSpent", "-", change.spent),
      totalTopup: eb("totalTopup", "+", change.topup),
      totalRefunded: eb("totalRefunded", "+", change.refunded),
    }))
    .where("id", "=", change.id)
    .where(sql<boolean>`(${change.unchecked} = 1 or balance + ${change.amount} + credit_limit >= 0)`)
    .returning(["id", "balance", "sandboxOf", "telegramId", "lowBalance", "webhookUrl", "isWebhookDisabled"]),
);

const insertWalletEntry = prepared((db, entry: Omit<Entry, "seq">) =>
  db.insertInto("walletEntries").values(entry).returning("seq"),
);

const insertHouseEntry = prepared((db, entry: Tables["houseEntries"]) =>
  db.insertInto("houseEntries").values(entry),
);

/** The only code that moves money: a wallet's balance, its entry, the shop's opposite entry and the event. */
export async function move(tx: Tx, accountId: string, movement: Movement): Promise<Entry> {
  const { type, amount, cause, description, reference = null } = movement;
  const { book, total, mayOverdraw } = ENTRY_RULES[type];
  const [wallet] = await updateWallet(tx.sql, {
    id: accountId,
    amount,
    spent: total === "spent" ? amount : ZERO,
    topup: total === "topup" ? amount : ZERO,
    refunded: total === "refunded" ? amount : ZERO,
    unchecked: mayOverdraw || (amount >= 0 && total !== "spent") ? 1 : 0,
  });
  if (!wallet) throw insufficientBalance(await getAccount(tx, accountId), negate(amount));

  const entry = {
    id: tx.newId("txn"),
    accountId,
    type,
    cause,
    amount,
    balanceBefore: subtract(wallet.balance, amount),
    balanceAfter: wallet.balance,
    reference,
    description,
    createdAt: tx.now,
  };
  const [{ seq }] = (await insertWalletEntry(tx.sql, entry)) as [{ seq: number }];
  await insertHouseEntry(tx.sql, { seq, book: wallet.sandboxOf ? "sandbox" : book, amount: negate(amount) });
  await emitBalanceChange(tx, wallet, entry);
  return { seq, ...entry };
}

function insufficientBalance(account: Account, required: Micros): Refusal {
  const details = {
    required: formatMoney(required),
    available: formatMoney(availableTo(account)),
    missing: formatMoney(shortfall(account, required)),
  };
  const message = `This needs ${details.required} USD and ${details.available} is available. Top up ${details.missing}.`;
  return new Refusal("insufficient_balance", message, details);
}

/** What must be topped up before the account can pay `amount`. Zero or less when it can already. */
export const shortfall = (account: Account, amount: Micros): Micros =>
  subtract(subtract(amount, account.balance), account.creditLimit);
