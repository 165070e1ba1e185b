import { z } from "zod";
import { availableTo } from "../../shop/accounts/account.js";
import { consumeBalance } from "../../shop/ledger/direct.js";
import { listEntries } from "../../shop/ledger/entries.js";
import { formatMoney, greatest, subtract, ZERO } from "../../shop/money.js";
import { type List, listOf, pageQuery, pageRequest, toList } from "../paging.js";
import { replayIf } from "../reply.js";
import { type Access, type Call, type Resource, route } from "../route.js";
import { amount, externalId, flag, money, text } from "../schemas/values.js";
import {
  balanceSchema,
  balanceView,
  transactionSchema,
  transactionType,
  transactionView,
} from "../schemas/wallet.js";
import { rangeOf, rangeQuery } from "../time-range.js";

const getBalance = route({
  id: "getBalance",
  method: "GET",
  path: "/balance",
  access: "key",
  summary: "Get your balance",
  reply: balanceSchema,
  handle: async ({ account }) => balanceView(account),
});

export const transactionsQuery = pageQuery.extend({ type: transactionType.optional(), ...rangeQuery.shape });

export async function transactionsOf(
  call: Call<Access, never, z.output<typeof transactionsQuery>>,
  accountId: string,
): Promise<List<z.output<typeof transactionSchema>>> {
  const filter = { type: call.query.type, ...rangeOf(call) };
  return toList(call, await listEntries(call.shop, accountId, filter, pageRequest(call)), transactionView);
}

const listTransactions = route({
  id: "listTransactions",
  method: "GET",
  path: "/balance/transactions",
  access: "key",
  summary: "List your transactions",
  description: "Every movement of the wallet, newest first.",
  query: transactionsQuery,
  reply: listOf(transactionSchema),
  handle: (call) => transactionsOf(call, call.account.id),
});

const checkBalance = route({
  id: "checkBalance",
  method: "POST",
  path: "/balance/check",
  access: "key",
  summary: "Ask whether an amount is covered",
  description: "Credit counts. Nothing is held.",
  isRead: true,
  body: z.strictObject({ amount }),
  example: { amount: "25.00" },
  reply: z.object({ sufficient: flag, required: money, available: money, shortfall: money }),
  async handle({ account, body }) {
    const available = availableTo(account);
    return {
      sufficient: body.amount <= available,
      required: formatMoney(body.amount),
      available: formatMoney(available),
      shortfall: formatMoney(greatest(ZERO, subtract(body.amount, available))),
    };
  },
});

const consume = route({
  id: "consumeBalance",
  method: "POST",
  path: "/balance/consume",
  access: "key",
  summary: "Charge your wallet for metered use",
  isIdempotent: true,
  body: z.strictObject({ amount, description: text.optional(), external_id: externalId.optional() }),
  example: { amount: "0.25", description: "250 look-ups", external_id: "use-1001" },
  status: 201,
  reply: transactionSchema,
  errors: ["insufficient_balance", "maintenance"],
  async handle({ shop, account, body, idempotencyKey }) {
    const { entry, isReplay } = await consumeBalance(shop, account.id, {
      amount: body.amount,
      description: body.description,
      externalId: body.external_id ?? idempotencyKey,
    });
    return replayIf(isReplay, transactionView(entry));
  },
});

export const balance: Resource = {
  name: "Balance",
  description: "One wallet, in US dollars, pays for what you buy here and in the bot.",
  routes: [getBalance, listTransactions, checkBalance, consume],
};
