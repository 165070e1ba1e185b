import { cancelOrder, isCancellable } from "../../shop/orders/by-hand.js";
import { goodsOf } from "../../shop/orders/goods.js";
import type { Order, OrderFilter } from "../../shop/orders/order.js";
import { getOrder, listOrders } from "../../shop/orders/order.js";
import { afterNoteOf } from "../../shop/orders/view.js";
import { Field } from "../forms/fields.js";
import { Form } from "../forms/form.js";
import { pageOf, searchOf } from "../http/query.js";
import {
  GoodsCard,
  goodsDownload,
  OrderFacts,
  OrderFilters,
  OrderTable,
  orderFilterOf,
  ordersCsv,
} from "../records/orders.js";
import type { Action, Route, Screen, SignedInVisit } from "../route.js";
import { Card, ExportLink } from "../ui/blocks.js";

const filterOf = (visit: SignedInVisit): OrderFilter => ({
  ...orderFilterOf(visit),
  accountId: visit.account.id,
  externalId: searchOf(visit),
});

const orderOf = ({ shop, id, account }: SignedInVisit): Promise<Order> => getOrder(shop, id, account.id);

async function showOrders(visit: SignedInVisit): Promise<Screen> {
  const orders = await listOrders(visit.shop, filterOf(visit), pageOf(visit));
  return {
    title: "Orders",
    tools: <ExportLink path="/portal/orders.csv" />,
    body: (
      <Card flush>
        <OrderFilters>
          <Field name="q" label="External id" type="search" value={searchOf(visit)} />
        </OrderFilters>
        <OrderTable of={orders} area="/portal" />
      </Card>
    ),
  };
}

async function showOrder(visit: SignedInVisit): Promise<Screen> {
  const order = await orderOf(visit);
  return {
    title: order.productName,
    lead: order.id,
    back: { href: "/portal/orders", label: "Orders" },
    tools: isCancellable(order) && (
      <Form name="cancel" submit="Cancel order" tone="danger" confirm="Cancel this order?" />
    ),
    body: (
      <div class="split">
        <GoodsCard
          goods={await goodsOf(visit.shop, order)}
          note={await afterNoteOf(visit.shop, order, visit.account.locale)}
        />
        <OrderFacts order={order} />
      </div>
    ),
  };
}

const cancel: Action<SignedInVisit> = async ({ shop, account, id }) => {
  await cancelOrder(shop, account.id, id);
  return { message: "The order is cancelled. Whatever it cost is back in your balance." };
};

export const ownOrderRoutes: Route[] = [
  { path: "/portal/orders", show: showOrders },
  { path: "/portal/orders.csv", show: async (visit) => ordersCsv(visit.shop, filterOf(visit)) },
  { path: "/portal/orders/:id", show: showOrder, forms: { cancel } },
  {
    path: "/portal/orders/:id/goods",
    show: async (visit) => goodsDownload(visit.shop, await orderOf(visit)),
  },
];
