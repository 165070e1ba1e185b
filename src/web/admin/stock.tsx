import { getProduct } from "../../shop/catalog/product.js";
import { exportStock } from "../../shop/catalog/stock.js";
import { FileField, TextArea } from "../forms/fields.js";
import { Form } from "../forms/form.js";
import { itemsDownload } from "../http/csv.js";
import type { Action, Download, Screen, SignedInVisit, StaffRoute } from "../route.js";
import { Card } from "../ui/blocks.js";
import { stockText } from "../ui/format.js";
import { Icon } from "../ui/icon.js";
import { EncodingField, startUpload } from "./upload.js";

async function showStock({ shop, id }: SignedInVisit): Promise<Screen> {
  const product = await getProduct(shop, id);
  return {
    title: `Stock of ${product.name}`,
    lead: `${stockText(product.stock)} unsold`,
    back: { href: `/admin/products/${product.id}`, label: product.sku },
    body: (
      <div class="split">
        <Card title="Add stock" note="You see what would be added before anything is.">
          <Form name="upload" submit="Preview" hasFiles>
            <FileField name="file" label="File" hint="Text, CSV, xlsx or JSON, up to 50 MB." />
            <TextArea
              name="items"
              label="Or paste the items"
              rows={6}
              hint="One a line, or items of several lines between lines of ---."
            />
            <EncodingField />
          </Form>
        </Card>
        <Card
          title="Export"
          note="The unsold items, in the order they would be sold. The audit log records it."
        >
          <div class="row">
            <a class="button" href={`/admin/products/${product.id}/stock/export`}>
              <Icon name="download" />
              Download
            </a>
          </div>
        </Card>
      </div>
    ),
  };
}

async function exportItems({ shop, actor, id }: SignedInVisit): Promise<Download> {
  return itemsDownload((await getProduct(shop, id)).sku, await exportStock(shop, actor, id));
}

const upload: Action<SignedInVisit> = async (visit, form) =>
  startUpload(visit, form, (await getProduct(visit.shop, visit.id)).id);

export const stockRoutes: StaffRoute[] = [
  {
    path: "/admin/products/:id/stock",
    permission: "stock",
    show: showStock,
    forms: { upload },
    takesFiles: true,
  },
  { path: "/admin/products/:id/stock/export", permission: "stock", show: exportItems },
];
