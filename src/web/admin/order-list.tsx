import { findAccount } from "../../shop/accounts/account.js";
import { can } from "../../shop/accounts/roles.js";
import type { Order, OrderFilter } from "../../shop/orders/order.js";
import { getOrder, listOrders } from "../../shop/orders/order.js";
import type { Page } from "../../shop/page.js";
import { Refusal } from "../../shop/refusal.js";
import { Field } from "../forms/fields.js";
import { pageOf, searchOf } from "../http/query.js";
import { accountsOf } from "../records/accounts.js";
import { OrderFilters, OrderTable, orderFilterOf, ordersCsv } from "../records/orders.js";
import type { Screen, SignedInVisit, StaffRoute, Visit } from "../route.js";
import { Card, ExportLink } from "../ui/blocks.js";

/** The search box takes an order's id, or an account as `findAccount` reads it. */
async function filterOf(visit: Visit): Promise<OrderFilter> {
  const search = searchOf(visit);
  return { ...orderFilterOf(visit), accountId: search && (await findAccount(visit.shop, search)).id };
}

async function findOrders(visit: Visit): Promise<Page<Order>> {
  const search = searchOf(visit);
  try {
    if (search?.startsWith("ord_")) return { data: [await getOrder(visit.shop, search)], next: null };
    return await listOrders(visit.shop, await filterOf(visit), pageOf(visit));
  } catch (error) {
    if (error instanceof Refusal && error.code === "not_found") return { data: [], next: null };
    throw error;
  }
}

async function showOrders(visit: SignedInVisit): Promise<Screen> {
  const orders = await findOrders(visit);
  const buyers = await accountsOf(
    visit.shop,
    orders.data.map((order) => order.accountId),
  );
  const isExportable =
    can(visit.account, "stats") && orders.data.length > 0 && !searchOf(visit)?.startsWith("ord_");
  return {
    title: "Orders",
    tools: isExportable && <ExportLink path="/admin/orders.csv" />,
    body: (
      <Card flush>
        <OrderFilters>
          <Field name="q" label="Order id, account id or @username" type="search" value={searchOf(visit)} />
        </OrderFilters>
        <OrderTable of={orders} area="/admin" buyers={buyers} />
      </Card>
    ),
  };
}

export const orderListRoutes: StaffRoute[] = [
  { path: "/admin/orders", permission: "view", show: showOrders },
  {
    path: "/admin/orders.csv",
    permission: "stats",
    show: async (visit) => ordersCsv(visit.shop, await filterOf(visit)),
  },
];
