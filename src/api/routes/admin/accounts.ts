import { z } from "zod";
import { type Account, findAccount, listAccounts } from "../../../shop/accounts/account.js";
import { type AccountChanges, changeAccount } from "../../../shop/accounts/manage.js";
import { addAccount } from "../../../shop/accounts/register.js";
import { ROLES } from "../../../shop/accounts/roles.js";
import { adjustBalance } from "../../../shop/ledger/direct.js";
import { negate } from "../../../shop/money.js";
import { listOf, pageQuery, pageRequest, toList } from "../../paging.js";
import { replayIf } from "../../reply.js";
import { type Call, type Resource, type Route, route, staffActor } from "../../route.js";
import { amount, count, externalId, flag, shortText, text } from "../../schemas/values.js";
import { accountSchema, accountView, transactionSchema, transactionView } from "../../schemas/wallet.js";
import { transactionsOf, transactionsQuery } from "../balance.js";

const params = { id: "The account's id, Telegram id or @username." };

const customerSchema = accountSchema
  .extend({ banned: flag, role: z.enum(ROLES).nullable() })
  .meta({ id: "AdminAccount" });
type CustomerView = z.output<typeof customerSchema>;

const customerView = (account: Account): CustomerView => ({
  ...accountView(account),
  banned: account.isBanned,
  role: account.role,
});

async function change(call: Call<"admin", "id">, changes: AccountChanges): Promise<CustomerView> {
  const { id } = await findAccount(call.shop, call.params.id);
  return customerView(await changeAccount(call.shop, staffActor(call), id, changes));
}

const list = route({
  id: "adminListAccounts",
  method: "GET",
  path: "/admin/accounts",
  access: "admin",
  summary: "List accounts, newest first",
  query: pageQuery.extend({ search: shortText.optional().describe("Part of a name, an id or a @username.") }),
  reply: listOf(customerSchema),
  handle: async (call) =>
    toList(call, await listAccounts(call.shop, call.query, pageRequest(call)), customerView),
});

const create = route({
  id: "adminCreateAccount",
  method: "POST",
  path: "/admin/accounts",
  access: "admin",
  summary: "Add an account",
  body: z.strictObject({ name: text, telegram_id: count.optional() }),
  example: { name: "A reseller" },
  status: 201,
  reply: customerSchema,
  handle: async (call) =>
    customerView(
      await addAccount(call.shop, staffActor(call), {
        name: call.body.name,
        telegramId: call.body.telegram_id,
      }),
    ),
});

const get = route({
  id: "adminGetAccount",
  method: "GET",
  path: "/admin/accounts/{id}",
  params,
  access: "admin",
  summary: "Get an account",
  reply: customerSchema,
  handle: async (call) => customerView(await findAccount(call.shop, call.params.id)),
});

const update = route({
  id: "adminUpdateAccount",
  method: "PATCH",
  path: "/admin/accounts/{id}",
  params,
  access: "admin",
  summary: "Set an account's credit limit or price tier",
  body: z.strictObject({
    credit_limit: amount.optional().describe("How far below zero the balance may go."),
    tier: shortText.nullable().optional(),
  }),
  example: { credit_limit: "100.00" },
  reply: customerSchema,
  handle: (call) => change(call, { creditLimit: call.body.credit_limit, tier: call.body.tier }),
});

const ban = (isBanned: boolean): Route =>
  route({
    id: isBanned ? "adminBanAccount" : "adminUnbanAccount",
    method: "POST",
    path: isBanned ? "/admin/accounts/{id}/ban" : "/admin/accounts/{id}/unban",
    params,
    access: "admin",
    summary: isBanned ? "Ban an account, with all its keys" : "Lift a ban",
    reply: customerSchema,
    handle: (call) => change(call, { isBanned }),
  });

const adjust = (isCredit: boolean): Route =>
  route({
    id: isCredit ? "adminCreditAccount" : "adminDebitAccount",
    method: "POST",
    path: isCredit ? "/admin/accounts/{id}/credit" : "/admin/accounts/{id}/debit",
    params,
    access: "admin",
    summary: isCredit ? "Put money into a wallet" : "Take money out of a wallet",
    isIdempotent: true,
    body: z.strictObject({
      amount,
      reason: text.describe("The customer sees it."),
      external_id: externalId.optional(),
    }),
    example: {
      amount: "25.00",
      reason: "Invoice 1001",
      external_id: isCredit ? "credit-1001" : "debit-1001",
    },
    status: 201,
    reply: transactionSchema,
    errors: isCredit ? [] : ["insufficient_balance"],
    async handle(call) {
      const { shop, body } = call;
      const { id } = await findAccount(shop, call.params.id);
      const { entry, isReplay } = await adjustBalance(shop, staffActor(call), id, {
        amount: isCredit ? body.amount : negate(body.amount),
        reason: body.reason,
        idempotencyKey: body.external_id ?? call.idempotencyKey,
      });
      return replayIf(isReplay, transactionView(entry));
    },
  });

const transactions = route({
  id: "adminListTransactions",
  method: "GET",
  path: "/admin/accounts/{id}/transactions",
  params,
  access: "admin",
  summary: "List an account's transactions, newest first",
  query: transactionsQuery,
  reply: listOf(transactionSchema),
  handle: async (call) => transactionsOf(call, (await findAccount(call.shop, call.params.id)).id),
});

export const adminAccounts: Resource = {
  name: "Admin: accounts",
  description: "Customers and their wallets.",
  routes: [list, create, get, update, adjust(true), adjust(false), ban(true), ban(false), transactions],
};
