import { z } from "zod";
import { type Account, availableTo, isLive } from "../../shop/accounts/account.js";
import { ENTRY_TYPES } from "../../shop/ledger/entry-types.js";
import type { Entry } from "../../shop/ledger/move.js";
import { formatMoney, greatest, negate, ZERO } from "../../shop/money.js";
import { isoTime } from "../../shop/page.js";
import { currency, livemode, money, text, textOrNull, time } from "./values.js";

export const balanceSchema = z
  .object({
    balance: money.describe("Below zero while credit is in use."),
    available: money.describe("What can be spent now, credit included."),
    credit_limit: money,
    credit_used: money,
    total_spent: money,
    total_topup: money,
    total_refunded: money,
    currency,
    livemode,
  })
  .meta({ id: "Balance" });

export const balanceView = (account: Account): z.output<typeof balanceSchema> => ({
  balance: formatMoney(account.balance),
  available: formatMoney(availableTo(account)),
  credit_limit: formatMoney(account.creditLimit),
  credit_used: formatMoney(greatest(ZERO, negate(account.balance))),
  total_spent: formatMoney(account.totalSpent),
  total_topup: formatMoney(account.totalTopup),
  total_refunded: formatMoney(account.totalRefunded),
  currency: "USD",
  livemode: isLive(account),
});

export const transactionType = z.enum(ENTRY_TYPES);

export const transactionSchema = z
  .object({
    id: text,
    type: transactionType,
    amount: money.describe("Negative when money left the wallet."),
    balance_before: money,
    balance_after: money,
    reference: textOrNull.describe("The order, the payment or your own `external_id` that it is about."),
    description: text,
    created_at: time,
  })
  .meta({ id: "Transaction" });

export const transactionView = (entry: Entry): z.output<typeof transactionSchema> => ({
  id: entry.id,
  type: entry.type,
  amount: formatMoney(entry.amount),
  balance_before: formatMoney(entry.balanceBefore),
  balance_after: formatMoney(entry.balanceAfter),
  reference: entry.reference,
  description: entry.description,
  created_at: isoTime(entry.createdAt),
});

export const accountSchema = balanceSchema
  .extend({
    id: text,
    name: text,
    telegram_id: z.int().nullable(),
    username: textOrNull,
    tier: textOrNull.describe("The price tier that the shop gave the account."),
    created_at: time,
  })
  .meta({ id: "Account" });

export const accountView = (account: Account): z.output<typeof accountSchema> => ({
  id: account.id,
  name: account.name,
  telegram_id: account.telegramId,
  username: account.username,
  tier: account.tier,
  ...balanceView(account),
  created_at: isoTime(account.createdAt),
});
