import { z } from "zod";
import { isLive } from "../../shop/accounts/account.js";
import { formatMoney, formatPercent } from "../../shop/money.js";
import { isoTimeOrNull } from "../../shop/page.js";
import { listBonuses } from "../../shop/topups/bonuses.js";
import { offeredMethods } from "../../shop/topups/offered.js";
import { requestTopup } from "../../shop/topups/request.js";
import { submitTxid } from "../../shop/topups/submit.js";
import { getTopup, listTopups } from "../../shop/topups/topup.js";
import { topupView } from "../../shop/topups/view.js";
import { listOf, pageQuery, pageRequest, toList } from "../paging.js";
import { type Resource, route } from "../route.js";
import { asset, method, topupSchema, topupStatus } from "../schemas/topup.js";
import { amount, flag, money, shortText, textOrDigits, textOrNull, timeOrNull } from "../schemas/values.js";

const typedMethod = shortText.describe(
  "A method from `GET /v1/topup/addresses`. Usual other spellings, such as `trc20` or `usdt_bep20`, are understood.",
);

const listMethods = route({
  id: "listTopupMethods",
  method: "GET",
  path: "/topup/addresses",
  access: "key",
  summary: "List the ways to pay",
  description: "Ask for a top-up before you pay: its exact amount is what credits you at once.",
  reply: listOf(
    z.object({
      method,
      enabled: flag,
      network: textOrNull,
      address: textOrNull.describe(
        "For Binance, the Pay ID. Null while the method is off, and for a test key.",
      ),
      name: textOrNull.describe("The recipient's name that Binance should show you, if the shop gives it."),
      instructions: textOrNull.describe("How to pay by `manual`."),
      assets: z.array(asset).describe("The first is the default."),
      uses_memo: flag,
      minimum: money,
      bonus: z
        .array(z.object({ min_amount: money, percent: z.number(), ends_at: timeOrNull }))
        .describe("A top-up earns the best step that it reaches."),
    }),
  ),
  async handle({ shop, settings, account }) {
    const bonus = (await listBonuses(shop, shop.clock.now())).map((step) => ({
      min_amount: formatMoney(step.minAmount),
      percent: Number(formatPercent(step.bps)),
      ends_at: isoTimeOrNull(step.endsAt),
    }));
    const data = offeredMethods(shop, settings).map(({ rail, isEnabled, ...offered }) => {
      const isPayable = isEnabled && isLive(account);
      return {
        method: offered.method,
        enabled: isEnabled,
        network: rail?.network ?? null,
        address: isPayable && rail ? rail.address : null,
        name: (isPayable && rail?.payeeName) || null,
        instructions: isPayable && offered.method === "manual" ? settings["topup.manual.instructions"] : null,
        assets: [...offered.assets],
        uses_memo: rail?.usesMemo ?? false,
        minimum: formatMoney(offered.minimum),
        bonus,
      };
    });
    return { data, next_cursor: null };
  },
});

const request = route({
  id: "requestTopup",
  method: "POST",
  path: "/balance/topup",
  access: "key",
  summary: "Ask for a top-up",
  description:
    "Send exactly `pay_amount` to `address`, and it is credited by itself. Asking again for the same returns the request that is open. A test key's request pays itself with play money.",
  body: z.strictObject({
    method: typedMethod,
    amount: amount.describe("In USD."),
    asset: shortText.optional().describe("By default USDT, and on Base USDC."),
  }),
  example: { method: "tron", amount: "50.00" },
  status: 201,
  reply: topupSchema,
  errors: ["method_disabled", "below_minimum", "maintenance"],
  handle: async ({ shop, account, body }) =>
    topupView(shop, await requestTopup(shop, account.id, body), isLive(account)),
});

const submit = route({
  id: "submitTxid",
  method: "POST",
  path: "/topup/submit_txid",
  access: "key",
  summary: "Say that a payment is yours",
  description:
    "For a payment with no request, or of another amount. It is checked in the background: fetch the top-up, or wait for its event.",
  body: z.strictObject({
    method: typedMethod.optional(),
    txid: textOrDigits.describe(
      "A transaction id, an explorer link, a Binance order id or a manual payment's reference.",
    ),
  }),
  example: { method: "tron", txid: "7c2d".repeat(16) },
  status: 202,
  reply: topupSchema,
  errors: ["method_disabled", "invalid_txid", "already_processing", "already_credited", "wrong_state"],
  handle: async ({ shop, account, body }) =>
    topupView(shop, await submitTxid(shop, account.id, body), isLive(account)),
});

const list = route({
  id: "listTopups",
  method: "GET",
  path: "/topup",
  access: "key",
  summary: "List your top-ups",
  description: "Requests and submissions alike, newest first.",
  query: pageQuery.extend({ status: topupStatus.optional() }),
  reply: listOf(topupSchema),
  async handle(call) {
    const { shop, account, query } = call;
    const page = await listTopups(shop, { accountId: account.id, status: query.status }, pageRequest(call));
    return toList(call, page, (topup) => topupView(shop, topup, isLive(account)));
  },
});

const get = route({
  id: "getTopup",
  method: "GET",
  path: "/topup/{id}",
  params: { id: "The top-up's id." },
  access: "key",
  summary: "Get a top-up",
  reply: topupSchema,
  handle: async ({ shop, account, params }) =>
    topupView(shop, await getTopup(shop, params.id, account.id), isLive(account)),
});

export const topups: Resource = {
  name: "Top-ups",
  description: "Putting money into the wallet.",
  routes: [listMethods, request, submit, list, get],
};
