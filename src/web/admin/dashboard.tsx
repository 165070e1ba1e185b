import type { VNode } from "preact";
import { can } from "../../shop/accounts/roles.js";
import { lastDays } from "../../shop/reports/calendar.js";
import type { BestSeller, Figures } from "../../shop/reports/sales.js";
import { salesReport } from "../../shop/reports/sales.js";
import type { Liabilities, Waiting } from "../../shop/reports/standing.js";
import { countWaiting, liabilities } from "../../shop/reports/standing.js";
import { listSuppliers } from "../../shop/suppliers/supplier-records.js";
import { railHealth } from "../../shop/topups/watches.js";
import { choiceOf } from "../http/query.js";
import type { StaffRoute } from "../route.js";
import { Tag } from "../ui/badge.js";
import { Card, Notice, Stat, Tabs } from "../ui/blocks.js";
import { Chart } from "../ui/chart.js";
import { useCan } from "../ui/context.js";
import { counted, countText, usdToTheCent } from "../ui/format.js";
import { Table, Title } from "../ui/table.js";
import { HealthCard } from "./health.js";
import { QUEUES } from "./waiting.js";

const SHOWN_BEST_SELLERS = 5;

function WaitingCard({ waiting }: { waiting: Waiting }): VNode {
  const may = useCan();
  return (
    <Card title="Waiting for a person">
      <ul class="lines">
        {QUEUES.filter((queue) => may(queue.permission)).map(({ name, label }) => (
          <li key={name}>
            <a href={`/admin/waiting?queue=${name}`}>{label}</a>
            <Tag tone={waiting[name] > 0 ? "warn" : undefined}>{waiting[name]}</Tag>
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Totals({ total, owed }: { total: Figures; owed: Liabilities }): VNode {
  return (
    <div class="stats">
      <Stat label="Revenue" value={usdToTheCent(total.revenue)}>
        {counted(total.orders, "order")}, {usdToTheCent(total.refunded)} refunded
      </Stat>
      <Stat label="Profit" value={usdToTheCent(total.profit)}>
        After costs and rewards
      </Stat>
      <Stat label="Top-ups" value={usdToTheCent(total.topups)}>
        Credited to wallets
      </Stat>
      <Stat label="Held for customers" value={usdToTheCent(owed.owedToCustomers)}>
        {usdToTheCent(owed.owedByCustomers)} owed by them
      </Stat>
    </div>
  );
}

function BestSellers({ of }: { of: BestSeller[] }): VNode {
  return (
    <Card title="Best sellers" flush>
      <Table
        of={of.slice(0, SHOWN_BEST_SELLERS)}
        empty="Nothing was sold in this period."
        columns={[
          {
            label: "Product",
            cell: (product) => <Title href={`/admin/products/${product.productId}`}>{product.name}</Title>,
          },
          { label: "Units", end: true, cell: (product) => countText(product.units) },
          { label: "Revenue", end: true, cell: (product) => usdToTheCent(product.revenue) },
        ]}
      />
    </Card>
  );
}

export const dashboardRoute: StaffRoute = {
  path: "/admin",
  permission: "view",
  async show(visit) {
    const { shop, settings, account } = visit;
    const title = "Dashboard";
    const waiting = <WaitingCard waiting={await countWaiting(shop)} />;
    if (!can(account, "stats")) return { title, body: waiting };
    const period = choiceOf(visit, "period", ["week"] as const) ?? "month";
    const { days, total, bestSellers } = await salesReport(
      shop,
      lastDays(period, shop.clock.now(), settings["shop.time_zone"]),
    );
    return {
      title,
      tools: (
        <Tabs
          name="period"
          label="Period"
          options={[
            ["", "30 days"],
            ["week", "7 days"],
          ]}
        />
      ),
      body: (
        <>
          {settings["shop.maintenance"] && (
            <Notice tone="warn">
              The shop is closed for maintenance. <a href="/admin/settings">Open it in the settings.</a>
            </Notice>
          )}
          <Totals total={total} owed={await liabilities(shop)} />
          <div class="split level">
            <Chart
              title="Revenue and profit"
              days={days}
              series={[
                { label: "Revenue", figure: "revenue" },
                { label: "Profit", figure: "profit" },
              ]}
            />
            {waiting}
            <Chart title="Top-ups" days={days} series={[{ label: "Top-ups", figure: "topups" }]} />
            <HealthCard rails={await railHealth(shop)} suppliers={await listSuppliers(shop)} />
          </div>
          <BestSellers of={bestSellers} />
        </>
      ),
    };
  },
};
