import { z } from "zod";
import { findAccount } from "../../../shop/accounts/account.js";
import { formatMoney } from "../../../shop/money.js";
import { isoTime, isoTimeOrNull } from "../../../shop/page.js";
import {
  assignTransfer,
  candidatesFor,
  rejectTransfer,
  reverseTransfer,
} from "../../../shop/topups/review.js";
import { listTopups } from "../../../shop/topups/topup.js";
import {
  getTransfer,
  listTransfers,
  TRANSFER_STATUSES,
  type Transfer,
} from "../../../shop/topups/transfer.js";
import { topupView } from "../../../shop/topups/view.js";
import { listOf, pageQuery, pageRequest, toList } from "../../paging.js";
import { type Resource, route, staffActor } from "../../route.js";
import { asset, method, topupReason, topupSchema, topupStatus } from "../../schemas/topup.js";
import { amount, flag, money, shortText, text, textOrNull, time, timeOrNull } from "../../schemas/values.js";

const params = { id: "The transfer's id." };
const transferStatus = z.enum(TRANSFER_STATUSES);

const transferSchema = z
  .object({
    id: text,
    method,
    txid: text,
    asset,
    amount: money.describe("In the asset."),
    sender: textOrNull,
    memo: textOrNull,
    status: transferStatus,
    reason: topupReason.describe("Why it is in review."),
    doubt: textOrNull.describe("What to check before crediting it."),
    account_id: textOrNull,
    credited: money.describe("In USD."),
    bonus: money,
    paid_at: time,
    credited_at: timeOrNull,
  })
  .meta({ id: "Transfer" });

const transferView = (transfer: Transfer): z.output<typeof transferSchema> => ({
  id: transfer.id,
  method: transfer.method,
  txid: transfer.txid,
  asset: transfer.asset,
  amount: formatMoney(transfer.amount),
  sender: transfer.sender,
  memo: transfer.memo,
  status: transfer.status,
  reason: transfer.reason,
  doubt: transfer.doubt,
  account_id: transfer.accountId,
  credited: formatMoney(transfer.credited),
  bonus: formatMoney(transfer.bonus),
  paid_at: isoTime(transfer.paidAt),
  credited_at: isoTimeOrNull(transfer.creditedAt),
});

const topups = route({
  id: "adminListTopups",
  method: "GET",
  path: "/admin/topups",
  access: "admin",
  summary: "List all requests and submissions, newest first",
  query: pageQuery.extend({ status: topupStatus.optional(), account_id: shortText.optional() }),
  reply: listOf(topupSchema.extend({ account_id: text })),
  errors: ["not_found"],
  async handle(call) {
    const { shop, query } = call;
    const accountId = query.account_id && (await findAccount(shop, query.account_id)).id;
    const page = await listTopups(shop, { accountId, status: query.status }, pageRequest(call));
    return toList(call, page, (topup) => ({ ...topupView(shop, topup, true), account_id: topup.accountId }));
  },
});

const list = route({
  id: "adminListTransfers",
  method: "GET",
  path: "/admin/transfers",
  access: "admin",
  summary: "List the money that arrived, newest first",
  description:
    "Those that wait for a person are `status=in_review,unclaimed`. Dust (`ignored`) is listed only when asked for.",
  query: pageQuery.extend({
    status: z.array(transferStatus).max(20).optional(),
    account_id: shortText.optional(),
    txid: shortText.optional(),
  }),
  reply: listOf(transferSchema),
  async handle(call) {
    const { status: statuses, account_id: accountId, txid } = call.query;
    return toList(
      call,
      await listTransfers(call.shop, { statuses, accountId, txid }, pageRequest(call)),
      transferView,
    );
  },
});

const get = route({
  id: "adminGetTransfer",
  method: "GET",
  path: "/admin/transfers/{id}",
  params,
  access: "admin",
  summary: "Get a transfer, with everyone who might have paid it",
  reply: transferSchema.extend({
    candidates: z.array(
      z.object({
        account_id: text,
        name: text,
        submitted_txid: flag,
        near_request: topupSchema.nullable().describe("Its unpaid request for about this amount."),
      }),
    ),
  }),
  async handle({ shop, params: { id } }) {
    const transfer = await getTransfer(shop, id);
    const candidates = (await candidatesFor(shop, transfer)).map(
      ({ account, hasSubmitted, nearRequest }) => ({
        account_id: account.id,
        name: account.name,
        submitted_txid: hasSubmitted,
        near_request: nearRequest ? topupView(shop, nearRequest, true) : null,
      }),
    );
    return { ...transferView(transfer), candidates };
  },
});

const credit = route({
  id: "adminCreditTransfer",
  method: "POST",
  path: "/admin/transfers/{id}/credit",
  params,
  access: "admin",
  summary: "Credit a transfer to an account",
  body: z.strictObject({
    account_id: shortText,
    amount: amount.optional().describe("What really arrived, for a manual or off-chain payment only."),
  }),
  example: { account_id: "acc_1kd3v9x2q0007hq4m2zc" },
  reply: transferSchema,
  errors: ["already_credited", "wrong_state"],
  async handle(call) {
    const { shop, body } = call;
    const to = { accountId: (await findAccount(shop, body.account_id)).id, amount: body.amount };
    return transferView(await assignTransfer(shop, staffActor(call), call.params.id, to));
  },
});

const reject = route({
  id: "adminRejectTransfer",
  method: "POST",
  path: "/admin/transfers/{id}/reject",
  params,
  access: "admin",
  summary: "Reject a transfer",
  description: "It stays on record, and can still be credited later.",
  reply: transferSchema,
  errors: ["already_credited", "wrong_state"],
  handle: async (call) => transferView(await rejectTransfer(call.shop, staffActor(call), call.params.id)),
});

const reverse = route({
  id: "adminReverseTransfer",
  method: "POST",
  path: "/admin/transfers/{id}/reverse",
  params,
  access: "admin",
  summary: "Take a credit back",
  description: "The wallet may go below zero. Stars go back to their payer.",
  reply: transferSchema,
  errors: ["wrong_state"],
  handle: async (call) => transferView(await reverseTransfer(call.shop, staffActor(call), call.params.id)),
});

export const adminTopups: Resource = {
  name: "Admin: top-ups",
  description: "A top-up is what a customer told the shop; a transfer is money that arrived.",
  routes: [topups, list, get, credit, reject, reverse],
};
