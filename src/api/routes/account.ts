import { z } from "zod";
import { usageBy } from "../../shop/accounts/call-log.js";
import { listKeys } from "../../shop/accounts/keys.js";
import { DAY_MS } from "../../shop/clock.js";
import { add, formatMoney } from "../../shop/money.js";
import { invalid } from "../../shop/refusal.js";
import { daysBetween } from "../../shop/reports/calendar.js";
import { type Figures, salesReport } from "../../shop/reports/sales.js";
import { type Resource, route } from "../route.js";
import { callTotals, totalOf, usageQuery, usageSchema, usageView } from "../schemas/key.js";
import { count, currency, money, text } from "../schemas/values.js";
import { accountSchema, accountView } from "../schemas/wallet.js";
import { rangeOf, rangeQuery } from "../time-range.js";

const STATISTICS_DAYS = 30;
const MAX_COUNTED_KEYS = 10_000;

const getMe = route({
  id: "getMe",
  method: "GET",
  path: "/me",
  access: "key",
  summary: "Get your account",
  description:
    "With its balance, and the calls of all its live keys or, for a test key, of all its test keys.",
  reply: accountSchema.extend({ api: callTotals }),
  async handle({ api, shop, account, holder }) {
    await api.callLog.flush();
    const ownerId = holder.owner.id;
    const keys = await listKeys(shop, { ownerId, withRevoked: true }, { limit: MAX_COUNTED_KEYS });
    const own = new Set(
      keys.data.filter((key) => key.accountId === account.id).map((key) => key.fingerprint),
    );
    const usage = await usageBy(shop, "fingerprint", { ownerId });
    return { ...accountView(account), api: totalOf(usage.filter(({ name }) => own.has(name))) };
  },
});

const getUsage = route({
  id: "getUsage",
  method: "GET",
  path: "/usage",
  access: "key",
  summary: "Count this key's calls",
  query: usageQuery,
  reply: usageSchema,
  handle: (call) => usageView(call, call.holder.key.fingerprint, call.query.days),
});

const figuresSchema = z.object({
  orders: count,
  units: count.describe("Delivered."),
  spent: money.describe("What the orders were charged, before refunds."),
  refunded: money,
  topups: money,
});

const figuresView = (figures: Figures): z.output<typeof figuresSchema> => ({
  orders: figures.orders,
  units: figures.units,
  spent: formatMoney(add(figures.revenue, figures.refunded)),
  refunded: formatMoney(figures.refunded),
  topups: formatMoney(figures.topups),
});

const getStatistics = route({
  id: "getStatistics",
  method: "GET",
  path: "/statistics",
  access: "key",
  summary: "Get orders, spend and top-ups by day",
  description: `Whole days of the shop's time zone: by default the last ${STATISTICS_DAYS}, and at most 366. A refund counts on its order's day.`,
  query: rangeQuery,
  reply: z.object({
    time_zone: text,
    currency,
    total: figuresSchema,
    days: z.array(figuresSchema.extend({ date: text })),
  }),
  async handle(call) {
    const { shop, settings, account } = call;
    const range = rangeOf(call);
    const { to = shop.clock.now() + 1 } = range;
    const { from = to - 1 - (STATISTICS_DAYS - 1) * DAY_MS } = range;
    if (from >= to) throw invalid("from", "Must be before `to`.");
    const zone = settings["shop.time_zone"];
    const report = await salesReport(shop, daysBetween(from, to, zone), account.id);
    return {
      time_zone: zone,
      currency: "USD" as const,
      total: figuresView(report.total),
      days: report.days.map((day) => ({ date: day.date, ...figuresView(day) })),
    };
  },
});

export const account: Resource = {
  name: "Account",
  description: "Who you are to the shop, and what you have done there.",
  routes: [getMe, getUsage, getStatistics],
};
