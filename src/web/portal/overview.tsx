import { listOrders } from "../../shop/orders/order.js";
import { lastDays } from "../../shop/reports/calendar.js";
import { salesReport } from "../../shop/reports/sales.js";
import { WalletStats } from "../records/accounts.js";
import { OrderTable } from "../records/orders.js";
import type { Route } from "../route.js";
import { Card } from "../ui/blocks.js";
import { Chart } from "../ui/chart.js";
import { counted, usdToTheCent } from "../ui/format.js";
import { Icon } from "../ui/icon.js";

const RECENT_ORDERS = 5;

export const overviewRoute: Route = {
  path: "/portal",
  async show({ shop, settings, account }) {
    const report = await salesReport(
      shop,
      lastDays("month", shop.clock.now(), settings["shop.time_zone"]),
      account.id,
    );
    const orders = await listOrders(shop, { accountId: account.id }, { limit: RECENT_ORDERS });
    return {
      title: "Overview",
      lead: `In the last 30 days you spent ${usdToTheCent(report.total.revenue)} on ${counted(report.total.orders, "order")}.`,
      tools: (
        <a class="button primary" href="/portal/topup">
          <Icon name="wallet" />
          Top up
        </a>
      ),
      body: (
        <>
          <WalletStats account={account} />
          <Chart title="Spending" days={report.days} series={[{ label: "Spent", figure: "revenue" }]} />
          <Card title="Latest orders" tools={<a href="/portal/orders">All orders</a>} flush>
            <OrderTable
              of={orders.data}
              area="/portal"
              empty="No orders yet. Buy in the bot, or with an API key."
            />
          </Card>
        </>
      ),
    };
  },
};
