import type { VNode } from "preact";
import type { Permission } from "../../shop/accounts/roles.js";
import { can } from "../../shop/accounts/roles.js";
import type { Order } from "../../shop/orders/order.js";
import { listOrders } from "../../shop/orders/order.js";
import { listClaims } from "../../shop/orders/warranty.js";
import type { Page, PageRequest } from "../../shop/page.js";
import type { Waiting } from "../../shop/reports/standing.js";
import { countWaiting } from "../../shop/reports/standing.js";
import type { Shop } from "../../shop/shop.js";
import { listHeldOrders } from "../../shop/suppliers/cues.js";
import type { TransferStatus } from "../../shop/topups/transfer.js";
import { listTransfers } from "../../shop/topups/transfer.js";
import { pageOf } from "../http/query.js";
import { AccountLink, accountsOf } from "../records/accounts.js";
import { OrderTable } from "../records/orders.js";
import type { StaffRoute } from "../route.js";
import { Card, Tabs, Time } from "../ui/blocks.js";
import { Table, Title } from "../ui/table.js";
import { TransferTable } from "./transfer-list.js";

interface Queue {
  name: keyof Waiting;
  label: string;
  permission: Permission;
  list(shop: Shop, page: PageRequest): Promise<VNode>;
}

const NOTHING_WAITS = "Nothing waits here.";

async function orderList(shop: Shop, orders: Page<Order>): Promise<VNode> {
  const buyers = await accountsOf(
    shop,
    orders.data.map((order) => order.accountId),
  );
  return <OrderTable of={orders} area="/admin" buyers={buyers} empty={NOTHING_WAITS} />;
}

const transferList =
  (statuses: TransferStatus[]): Queue["list"] =>
  async (shop, page) => (
    <TransferTable of={await listTransfers(shop, { statuses }, page)} empty={NOTHING_WAITS} />
  );

async function claimList(shop: Shop, page: PageRequest): Promise<VNode> {
  const claims = await listClaims(shop, { status: "open" }, page);
  const buyers = await accountsOf(
    shop,
    claims.data.map((claim) => claim.accountId),
  );
  return (
    <Table
      of={claims}
      empty={NOTHING_WAITS}
      columns={[
        {
          label: "Claim",
          cell: (claim) => (
            <Title href={`/admin/orders/${claim.orderId}`} note={claim.reason}>
              {claim.orderId}
            </Title>
          ),
        },
        { label: "Buyer", cell: (claim) => <AccountLink account={buyers.get(claim.accountId)} /> },
        { label: "Opened", cell: (claim) => <Time at={claim.createdAt} /> },
        { label: "Items", end: true, cell: (claim) => claim.quantity },
      ]}
    />
  );
}

export const QUEUES: Queue[] = [
  { name: "reviews", label: "Top-ups to review", permission: "topups", list: transferList(["in_review"]) },
  {
    name: "manualOrders",
    label: "Manual orders",
    permission: "fulfil",
    list: async (shop, page) =>
      orderList(
        shop,
        await listOrders(shop, { statuses: ["pending", "processing"], fulfilment: "manual" }, page),
      ),
  },
  {
    name: "heldOrders",
    label: "Unknown supplier outcomes",
    permission: "refunds",
    list: async (shop, page) => orderList(shop, await listHeldOrders(shop, page)),
  },
  { name: "claims", label: "Warranty claims", permission: "refunds", list: claimList },
  {
    name: "unclaimedTransfers",
    label: "Unclaimed transfers",
    permission: "topups",
    list: transferList(["unclaimed", "reversed"]),
  },
];

export const waitingRoute: StaffRoute = {
  path: "/admin/waiting",
  permission: "view",
  async show(visit) {
    const counts = await countWaiting(visit.shop);
    const queues = QUEUES.filter((queue) => can(visit.account, queue.permission));
    const chosen =
      queues.find((queue) => queue.name === visit.query.get("queue")) ??
      queues.find((queue) => counts[queue.name] > 0) ??
      queues[0];
    return {
      title: "Waiting",
      lead: "What the shop cannot settle without a person.",
      body: (
        <>
          <Tabs
            name="queue"
            label="Queues"
            chosen={chosen?.name}
            options={queues.map(({ name, label }) => [name, `${label} · ${counts[name]}`])}
          />
          <Card flush>{await chosen?.list(visit.shop, pageOf(visit))}</Card>
        </>
      ),
    };
  },
};
