import type { ComponentChildren, VNode } from "preact";
import { fileLink } from "../../shop/catalog/stored-files.js";
import { formatMoney } from "../../shop/money.js";
import type { Goods } from "../../shop/orders/goods.js";
import { goodsOf } from "../../shop/orders/goods.js";
import type { Order, OrderFilter } from "../../shop/orders/order.js";
import { inputsOf, listOrders } from "../../shop/orders/order.js";
import { ORDER_STATUSES } from "../../shop/orders/states.js";
import type { Page } from "../../shop/page.js";
import { isoTime } from "../../shop/page.js";
import type { Shop } from "../../shop/shop.js";
import { optionsOf, RangeFields, Select } from "../forms/fields.js";
import { Filters } from "../forms/form.js";
import { csvDownload, itemsDownload } from "../http/csv.js";
import { choiceOf, rangeOf } from "../http/query.js";
import type { Download, Visit } from "../route.js";
import { Badge } from "../ui/badge.js";
import { Card, Copyable, Empty, Facts, Time } from "../ui/blocks.js";
import { useVisit } from "../ui/context.js";
import { countText, inWords, usd } from "../ui/format.js";
import { Icon } from "../ui/icon.js";
import { Table, Title } from "../ui/table.js";
import type { Accounts } from "./accounts.js";
import { AccountLink } from "./accounts.js";

/** Where an order's page is: the same lists serve the portal and the admin panel. */
export type Area = "/portal" | "/admin";

export function orderFilterOf(visit: Visit): OrderFilter {
  const status = choiceOf(visit, "status", ORDER_STATUSES);
  return { ...rangeOf(visit), statuses: status && [status] };
}

export function OrderFilters({ children }: { children?: ComponentChildren }): VNode {
  const { query } = useVisit();
  return (
    <Filters>
      {children}
      <Select
        name="status"
        label="Status"
        blank="Any"
        options={optionsOf(ORDER_STATUSES)}
        value={query.get("status")}
      />
      <RangeFields />
    </Filters>
  );
}

/** With `buyers`, each order shows whose it is. */
export function OrderTable({
  of,
  area,
  buyers,
  empty = "No orders to show.",
}: {
  of: Order[] | Page<Order>;
  area: Area;
  buyers?: Accounts;
  empty?: string;
}): VNode {
  return (
    <Table
      of={of}
      empty={empty}
      columns={[
        {
          label: "Order",
          cell: (order) => (
            <Title href={`${area}/orders/${order.id}`} note={order.externalId ?? order.id}>
              {order.productName}
            </Title>
          ),
        },
        buyers
          ? { label: "Buyer", cell: (order) => <AccountLink account={buyers.get(order.accountId)} /> }
          : false,
        { label: "Status", cell: (order) => <Badge status={order.status} /> },
        { label: "Placed", cell: (order) => <Time at={order.createdAt} /> },
        { label: "Quantity", end: true, cell: (order) => countText(order.quantity) },
        { label: "Total", headline: true, end: true, cell: (order) => usd(order.total) },
      ]}
    />
  );
}

export function ordersCsv(shop: Shop, filter: OrderFilter): Download {
  return csvDownload("orders", (page) => listOrders(shop, filter, page), {
    id: (order) => order.id,
    created_at: (order) => isoTime(order.createdAt),
    account_id: (order) => order.accountId,
    external_id: (order) => order.externalId,
    status: (order) => order.status,
    sku: (order) => order.sku,
    product_name: (order) => order.productName,
    quantity: (order) => order.quantity,
    delivered_quantity: (order) => order.deliveredQuantity,
    total: (order) => formatMoney(order.total),
    charged: (order) => formatMoney(order.charged),
    refunded: (order) => formatMoney(order.refunded),
  });
}

/** `extra` adds what only staff see. */
export function OrderFacts({
  order,
  extra,
}: {
  order: Order;
  extra?: Record<string, ComponentChildren>;
}): VNode {
  const { fields, shippingAddress } = inputsOf(useVisit().shop, order);
  const given = Object.entries({ ...fields, ...shippingAddress }).map(([name, value]) => [
    inWords(name),
    value,
  ]);
  return (
    <div class="stack">
      <Card title="Order" tools={<Badge status={order.status} />}>
        <Facts
          of={{
            ...extra,
            Placed: <Time at={order.createdAt} />,
            Through: inWords(order.source),
            "External id": order.externalId,
            SKU: order.sku,
            Value: (order.amount && usd(order.amount)) || null,
            Delivered: `${countText(order.deliveredQuantity)} of ${countText(order.quantity)}`,
            "Unit price": usd(order.unitPrice),
            Discount: order.discount > 0 && usd(order.discount),
            "Promo code": order.promoCode,
            Total: <strong>{usd(order.total)}</strong>,
            Refunded: order.refunded > 0 && usd(order.refunded),
            Cashback: order.cashbackPaid > 0 && usd(order.cashbackPaid),
            "Warranty until": order.warrantyExpiresAt && <Time at={order.warrantyExpiresAt} />,
            Reason: order.failureReason && inWords(order.failureReason),
          }}
        />
      </Card>
      {given.length > 0 && (
        <Card title="Given with the order">
          <Facts of={Object.fromEntries(given)} />
        </Card>
      )}
    </div>
  );
}

const MAX_SHOWN_GOODS = 50;

export function GoodsCard({ goods, note }: { goods: Goods[]; note?: string }): VNode {
  const { shop, path } = useVisit();
  const hasText = goods.some((item) => !item.fileId);
  return (
    <Card
      title="Goods"
      note={
        goods.length > MAX_SHOWN_GOODS &&
        `The first ${MAX_SHOWN_GOODS} of ${countText(goods.length)}. The download holds them all.`
      }
      tools={
        hasText && (
          <a class="button" href={`${path}/goods`}>
            <Icon name="download" />
            Download
          </a>
        )
      }
    >
      {goods.length === 0 && <Empty>Nothing has been delivered.</Empty>}
      {goods.slice(0, MAX_SHOWN_GOODS).map(({ text, fileId }, index) =>
        fileId ? (
          <a key={fileId} class="button" href={fileLink(shop, fileId).url}>
            <Icon name="download" />
            {text}
          </a>
        ) : (
          <Copyable key={index} label={`Item ${index + 1}`} value={text} />
        ),
      )}
      {note && <p class="prose">{note}</p>}
    </Card>
  );
}

export async function goodsDownload(shop: Shop, order: Order): Promise<Download> {
  return itemsDownload(
    order.id,
    (await goodsOf(shop, order)).map(({ text, fields }) => ({ text, fields })),
  );
}
