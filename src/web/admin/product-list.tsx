import type { VNode } from "preact";
import { exportCatalog } from "../../shop/catalog/import-catalog.js";
import type { ProductFilter } from "../../shop/catalog/list-products.js";
import { listProducts } from "../../shop/catalog/list-products.js";
import type { Product } from "../../shop/catalog/product.js";
import { Field, FileField, Select } from "../forms/fields.js";
import { Filters, Form } from "../forms/form.js";
import { choiceOf, pageOf, searchOf } from "../http/query.js";
import type { Download, Screen, SignedInVisit, StaffRoute, Visit } from "../route.js";
import { Badge, Tag } from "../ui/badge.js";
import { Card, ExportLink } from "../ui/blocks.js";
import { useVisit } from "../ui/context.js";
import { inWords, stockText, usd } from "../ui/format.js";
import { Table, Title } from "../ui/table.js";
import { EncodingField, startUpload } from "./upload.js";

const VIEWS: Record<string, string> = { low: "Low on stock", hidden: "Hidden", archived: "Archived" };

function filterOf(visit: Visit): ProductFilter {
  const visibility = choiceOf(visit, "view", ["hidden", "archived"] as const);
  return {
    search: searchOf(visit),
    visibility: visibility ? [visibility] : ["visible", "hidden"],
    maxStock: visit.query.get("view") === "low" ? visit.settings["stock.low_threshold"] : undefined,
  };
}

function StockCell({ product: { id, stock, fulfilment } }: { product: Product }): VNode {
  const isLow = stock !== null && stock <= useVisit().settings["stock.low_threshold"];
  const count = isLow ? <Tag tone={stock === 0 ? "bad" : "warn"}>{stock}</Tag> : stockText(stock);
  return fulfilment === "stock" ? (
    <a href={`/admin/products/${id}/stock`}>{count} · Add</a>
  ) : (
    <span>{count}</span>
  );
}

async function showProducts(visit: SignedInVisit): Promise<Screen> {
  const products = await listProducts(visit.shop, null, filterOf(visit), pageOf(visit));
  return {
    title: "Products",
    tools: (
      <>
        <a class="button" href="/admin/products/import">
          Import or export
        </a>
        <a class="button primary" href="/admin/products/new">
          New product
        </a>
      </>
    ),
    body: (
      <Card flush>
        <Filters>
          <Field name="q" label="Name, SKU or category" type="search" value={searchOf(visit)} />
          <Select
            name="view"
            label="Show"
            blank="All"
            options={Object.entries(VIEWS)}
            value={visit.query.get("view")}
          />
        </Filters>
        <Table
          of={products}
          empty="No products to show. Add one, or import a catalogue."
          columns={[
            {
              label: "Product",
              cell: (product) => (
                <Title href={`/admin/products/${product.id}`} note={product.sku}>
                  {product.name}
                </Title>
              ),
            },
            {
              label: "Status",
              cell: ({ visibility, isListed }) => (
                <Badge status={visibility === "visible" && !isListed ? "section_hidden" : visibility} />
              ),
            },
            { label: "Filled from", cell: (product) => inWords(product.fulfilment) },
            { label: "Price", headline: true, end: true, cell: (product) => usd(product.price) },
            { label: "Stock", end: true, cell: (product) => <StockCell product={product} /> },
          ]}
        />
      </Card>
    ),
  };
}

async function showImport(): Promise<Screen> {
  return {
    title: "Import or export",
    back: { href: "/admin/products", label: "Products" },
    body: (
      <div class="split">
        <Card title="Import a catalogue" note="You see what would change before anything does.">
          <Form name="upload" submit="Preview" hasFiles>
            <FileField
              name="file"
              label="File"
              hint="CSV, TSV, xlsx or JSON, with sku, name and price. An existing SKU is updated."
              required
            />
            <EncodingField />
          </Form>
        </Card>
        <Card
          title="Export"
          note="Every product that is not archived. The file can be edited and imported again."
        >
          <div class="row">
            <ExportLink path="/admin/products.csv" />
          </div>
        </Card>
      </div>
    ),
  };
}

async function exportProducts({ shop, actor }: SignedInVisit): Promise<Download> {
  const { writeCatalogCsv } = await import("../../shop/catalog/files/write.js");
  return { type: "csv", name: "catalog.csv", content: [writeCatalogCsv(await exportCatalog(shop, actor))] };
}

export const productListRoutes: StaffRoute[] = [
  { path: "/admin/products", permission: "catalog", show: showProducts },
  { path: "/admin/products.csv", permission: "catalog", show: exportProducts },
  {
    path: "/admin/products/import",
    permission: "catalog",
    show: showImport,
    forms: { upload: (visit, form) => startUpload(visit, form) },
    takesFiles: true,
  },
];
