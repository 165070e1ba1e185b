import { setImmediate as nextTurn } from "node:timers/promises";
import { sql } from "kysely";
import { firstIdAt } from "../ids.js";
import { add, type Micros, micros, subtract, ZERO } from "../money.js";
import type { Reader } from "../shop.js";
import type { Day } from "./calendar.js";

const BEST_SELLERS = 10;
/** Orders summed in one statement, so that a report never holds up a sale for long. */
const ORDERS_PER_STEP = 10_000;

/** An order counts on the day it was placed, less whatever of it was refunded since. */
export interface Figures {
  orders: number;
  units: number;
  revenue: Micros;
  refunded: Micros;
  /** Revenue less the goods' cost (where it is known), cashback and referral rewards. */
  profit: Micros;
  topups: Micros;
}

export interface BestSeller extends Pick<Figures, "units" | "revenue"> {
  productId: string;
  name: string;
}

export interface SalesReport {
  days: (Figures & { date: string })[];
  total: Figures;
  bestSellers: BestSeller[];
}

const NOTHING: Figures = { orders: 0, units: 0, revenue: ZERO, refunded: ZERO, profit: ZERO, topups: ZERO };

const plus = (a: Figures, b: Partial<Figures>): Figures => ({
  orders: a.orders + (b.orders ?? 0),
  units: a.units + (b.units ?? 0),
  revenue: add(a.revenue, b.revenue ?? ZERO),
  refunded: add(a.refunded, b.refunded ?? ZERO),
  profit: add(a.profit, b.profit ?? ZERO),
  topups: add(a.topups, b.topups ?? ZERO),
});

/** The whole shop's real sales or, with `accountId`, one account's purchases. */
export async function salesReport(reader: Reader, days: Day[], accountId?: string): Promise<SalesReport> {
  const report: SalesReport = { days: [], total: NOTHING, bestSellers: [] };
  const products = new Map<string, BestSeller>();
  for (const day of days) {
    let figures = { ...NOTHING, topups: await topupsOn(reader, day, accountId) };
    for await (const row of salesOn(reader, day, accountId)) {
      figures = plus(figures, { ...row, profit: subtract(row.revenue, row.spent) });
      const { units = 0, revenue = ZERO } = products.get(row.productId) ?? {};
      products.set(row.productId, {
        productId: row.productId,
        name: row.name,
        units: units + row.units,
        revenue: add(revenue, row.revenue),
      });
    }
    report.days.push({ ...figures, date: day.date });
    report.total = plus(report.total, figures);
  }
  const sold = [...products.values()].filter((product) => product.units > 0);
  return { ...report, bestSellers: sold.sort((a, b) => b.revenue - a.revenue).slice(0, BEST_SELLERS) };
}

type ProductSales = BestSeller & Pick<Figures, "orders" | "refunded"> & { spent: Micros };

async function* salesOn(
  reader: Reader,
  day: Day,
  accountId: string | undefined,
): AsyncGenerator<ProductSales> {
  const end = firstIdAt("ord", day.to);
  for (let start = firstIdAt("ord", day.from); start !== end; await nextTurn()) {
    const rest = reader.sql
      .selectFrom("orders")
      .$if(accountId !== undefined, (query) => query.where("accountId", "=", accountId ?? ""))
      .where("id", ">=", start);
    const next = await rest
      .select("id")
      .where("id", "<", end)
      .orderBy("id")
      .limit(1)
      .offset(ORDERS_PER_STEP)
      .executeTakeFirst();
    start = next?.id ?? end;
    yield* await rest
      .select([
        "productId",
        sql<string>`max(product_name)`.as("name"),
        sql<number>`count(*)`.as("orders"),
        sql<number>`sum(delivered_quantity)`.as("units"),
        sql<Micros>`sum(charged - refunded)`.as("revenue"),
        sql<Micros>`sum(refunded)`.as("refunded"),
        sql<Micros>`sum(coalesce(cost, 0) + cashback_paid + referral_paid)`.as("spent"),
      ])
      .where("id", "<", start)
      .where("balanceAfter", "is not", null)
      .$if(accountId === undefined, (query) => query.where("isLive", "=", true))
      .groupBy("productId")
      .execute();
  }
}

async function topupsOn(reader: Reader, day: Day, accountId: string | undefined): Promise<Micros> {
  const { total } = await reader.sql
    .selectFrom("transfers")
    .select((eb) => eb.fn.sum<number | null>("credited").as("total"))
    .$if(accountId !== undefined, (query) => query.where("accountId", "=", accountId ?? ""))
    .where("creditedAt", ">=", day.from)
    .where("creditedAt", "<", day.to)
    .where("status", "not in", ["reversed", "rejected"])
    .executeTakeFirstOrThrow();
  return micros(total ?? 0);
}
