import { listProducts } from "../../shop/catalog/list-products.js";
import { unitPriceOf } from "../../shop/catalog/pricing.js";
import type { Product } from "../../shop/catalog/product.js";
import { translated } from "../../shop/catalog/product.js";
import { formatMoney } from "../../shop/money.js";
import type { Page, PageRequest } from "../../shop/page.js";
import { Field } from "../forms/fields.js";
import { Filters } from "../forms/form.js";
import { csvDownload } from "../http/csv.js";
import { pageOf, searchOf } from "../http/query.js";
import { discountsText } from "../public/product.js";
import type { Download, Route, Screen, SignedInVisit } from "../route.js";
import { Card, ExportLink } from "../ui/blocks.js";
import { stockText, usd } from "../ui/format.js";
import { Table, Title } from "../ui/table.js";

const readerOf =
  (visit: SignedInVisit) =>
  (page: PageRequest): Promise<Page<Product>> =>
    listProducts(visit.shop, visit.account, { search: searchOf(visit) }, page);

async function showPrices(visit: SignedInVisit): Promise<Screen> {
  const { account, settings } = visit;
  return {
    title: "Price list",
    lead: account.tier ? `Your prices, in the ${account.tier} tier.` : "Your prices.",
    tools: <ExportLink path="/portal/prices.csv" />,
    body: (
      <Card flush>
        <Filters submit="Search">
          <Field name="q" label="Name or SKU" type="search" value={searchOf(visit)} />
        </Filters>
        <Table
          of={await readerOf(visit)(pageOf(visit))}
          empty="No products match."
          columns={[
            {
              label: "Product",
              cell: (product) => (
                <Title
                  note={product.kind === "open_amount" ? `${product.sku} · per $1 of value` : product.sku}
                >
                  {translated(product, "name", account.locale)}
                </Title>
              ),
            },
            { label: "Quantity discounts", cell: (product) => discountsText(product, settings) },
            { label: "Stock", end: true, cell: (product) => stockText(product.stock) },
            { label: "List price", end: true, cell: (product) => usd(product.price) },
            {
              label: "Your price",
              headline: true,
              end: true,
              cell: (product) => <strong>{usd(unitPriceOf(product))}</strong>,
            },
          ]}
        />
      </Card>
    ),
  };
}

async function exportPrices(visit: SignedInVisit): Promise<Download> {
  return csvDownload("prices", readerOf(visit), {
    sku: (product) => product.sku,
    name: (product) => product.name,
    price: (product) => formatMoney(unitPriceOf(product)),
    list_price: (product) => formatMoney(product.price),
    stock: (product) => product.stock,
  });
}

export const priceListRoutes: Route[] = [
  { path: "/portal/prices", show: showPrices },
  { path: "/portal/prices.csv", show: exportPrices },
];
