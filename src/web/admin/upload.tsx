import type { VNode } from "preact";
import { importCatalog } from "../../shop/catalog/import-catalog.js";
import { getProduct } from "../../shop/catalog/product.js";
import { addStock } from "../../shop/catalog/stock.js";
import { invalid } from "../../shop/refusal.js";
import { dropUpload, keepUpload, readUploadBytes, readUploadPreview } from "../../shop/web-forms/uploads.js";
import { Select } from "../forms/fields.js";
import { Form } from "../forms/form.js";
import type { Submission } from "../forms/submission.js";
import type { Outcome, SignedInVisit, StaffRoute } from "../route.js";
import { Card, Notice, Stat } from "../ui/blocks.js";
import { countText, usd } from "../ui/format.js";

const SAMPLE_SIZE = 5;
const SAMPLE_LENGTH = 300;

/** How to read an upload. With a product it is stock; without, a catalogue. With no name it was pasted. */
interface Source {
  productId?: string;
  name?: string;
  encoding?: string;
}

interface Summary {
  counts: Record<string, number>;
  sample: string[];
  remark?: string;
}

type Preview = Source & Summary;

async function importItems(
  { shop, actor }: SignedInVisit,
  productId: string,
  { name, encoding }: Source,
  bytes: Buffer,
  dryRun: boolean,
): Promise<Summary> {
  const { readStock, readPastedStock } = await import("../../shop/catalog/files/read-stock.js");
  const items = name ? await readStock({ name, bytes, encoding }) : readPastedStock(bytes.toString());
  const { added, duplicates, duplicatePositions } = await addStock(shop, actor, productId, items, { dryRun });
  const more = duplicates > duplicatePositions.length ? " and more" : "";
  return {
    counts: { "New items": added, Duplicates: duplicates },
    sample: items.slice(0, SAMPLE_SIZE).map((item) => item.text.slice(0, SAMPLE_LENGTH)),
    remark:
      duplicates > 0
        ? `Repeated, or already in the shop, and so left out: item ${duplicatePositions.join(", ")}${more}.`
        : undefined,
  };
}

async function importProducts(
  { shop, actor }: SignedInVisit,
  { name = "", encoding }: Source,
  bytes: Buffer,
  dryRun: boolean,
): Promise<Summary> {
  const { readCatalog } = await import("../../shop/catalog/files/read-catalog.js");
  const { drafts, ignoredColumns } = await readCatalog({ name, bytes, encoding });
  const { created, updated } = await importCatalog(shop, actor, drafts, { dryRun });
  return {
    counts: { "New products": created, "Updated products": updated },
    sample: drafts
      .slice(0, SAMPLE_SIZE)
      .map(({ draft }) => `${draft.sku} · ${draft.name} · ${usd(draft.price)}`),
    remark:
      ignoredColumns.length > 0
        ? `These columns are not known, and are left out: ${ignoredColumns.join(", ")}.`
        : undefined,
  };
}

const runImport = (
  visit: SignedInVisit,
  source: Source,
  bytes: Buffer,
  { dryRun }: { dryRun: boolean },
): Promise<Summary> =>
  source.productId
    ? importItems(visit, source.productId, source, bytes, dryRun)
    : importProducts(visit, source, bytes, dryRun);

export function EncodingField(): VNode {
  return (
    <Select
      name="encoding"
      label="Encoding"
      blank="Detect it"
      options={[
        ["utf-8", "UTF-8"],
        ["windows-1251", "Cyrillic (Windows-1251)"],
        ["windows-1252", "Western (Windows-1252)"],
        ["gbk", "Chinese (GBK)"],
      ]}
    />
  );
}

/** Tries the import without saving, keeps the file, and goes on to its preview. */
export async function startUpload(
  visit: SignedInVisit,
  form: Submission,
  productId?: string,
): Promise<Outcome> {
  const file = form.file("file");
  const pasted = form.text("items");
  if (file && pasted) throw invalid("items", "Give a file or paste the items, not both.");
  if (!file && !pasted) throw invalid("file", "Choose a file.");
  const source = { productId, name: file?.name, encoding: form.text("encoding") || undefined };
  const bytes = file?.bytes ?? Buffer.from(pasted);
  const preview: Preview = { ...source, ...(await runImport(visit, source, bytes, { dryRun: true })) };
  return { to: `/admin/products/uploads/${await keepUpload(visit.shop, visit.account.id, bytes, preview)}` };
}

const previewOf = ({ shop, account, id }: SignedInVisit): Promise<Preview> =>
  readUploadPreview(shop, account.id, id);

const originOf = ({ productId }: Source): string =>
  productId ? `/admin/products/${productId}/stock` : "/admin/products";

export const uploadRoute: StaffRoute = {
  path: "/admin/products/uploads/:id",
  permission: "stock",
  async show(visit) {
    const { productId, name = "Pasted text", counts, sample, remark } = await previewOf(visit);
    return {
      title: "Check before importing",
      lead: `${name}, for ${productId ? (await getProduct(visit.shop, productId)).name : "the catalogue"}. Nothing has changed yet.`,
      body: (
        <>
          <div class="stats">
            {Object.entries(counts).map(([label, count]) => (
              <Stat key={label} label={label} value={countText(count)} />
            ))}
          </div>
          {remark && <Notice tone="warn">{remark}</Notice>}
          <Card title="How the first rows were read">
            {sample.map((text, index) => (
              <pre key={index}>{text}</pre>
            ))}
            <div class="row">
              <Form name="import" submit="Import" tone="primary" />
              <Form name="discard" submit="Discard" />
            </div>
          </Card>
        </>
      ),
    };
  },
  forms: {
    async import(visit) {
      const { shop, account, id } = visit;
      const source = await previewOf(visit);
      const { counts } = await runImport(visit, source, await readUploadBytes(shop, account.id, id), {
        dryRun: false,
      });
      await dropUpload(shop, account.id, id);
      const figures = Object.entries(counts).map(([label, count]) => `${label}: ${countText(count)}.`);
      return { message: `Imported. ${figures.join(" ")}`, to: originOf(source) };
    },
    async discard(visit) {
      const source = await previewOf(visit);
      await dropUpload(visit.shop, visit.account.id, visit.id);
      return { message: "The upload is discarded.", to: originOf(source) };
    },
  },
};
