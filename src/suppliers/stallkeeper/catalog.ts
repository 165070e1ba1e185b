import { z } from "zod";
import type { Listing, Stallkeeper } from "../../client/index.js";
import { KINDS, type Kind } from "../../shop/catalog/product-draft.js";
import type { Micros } from "../../shop/money.js";
import type { SupplierProduct } from "../../shop/suppliers/adapter.js";
import { readPages } from "../pages.js";
import { amount } from "./amount.js";
import { ask, patient, type Upstream, valueOrThrow } from "./upstream.js";

const PAGE_SIZE = 200;
/** A file comes as a link that expires, so it cannot be handed on to our buyer. */
const RESOLD_KINDS: string[] = KINDS.filter((kind) => kind !== "file");

/** A category or a group. Its id stands in for the SKU by which `readPages` notices a repeated page. */
const sectionShape = z
  .object({ id: z.string(), name: z.string() })
  .transform(({ id, name }) => ({ sku: id, name }));

const productShape = z.object({
  sku: z.string(),
  name: z.string(),
  description: z.string().optional(),
  category_id: z.string().nullish(),
  group_id: z.string().nullish(),
  kind: z.string(),
  price: amount.optional(),
  stock: z.int().min(0).nullish(),
  min_quantity: z.int().optional(),
  max_quantity: z.int().optional(),
  min_amount: amount.nullish(),
  max_amount: amount.nullish(),
  required_fields: z.array(
    z.object({
      name: z.string(),
      label: z.string(),
      pattern: z.string().optional(),
      options: z.array(z.string()).optional(),
    }),
  ),
});

export async function listProducts(upstream: Upstream): Promise<SupplierProduct[]> {
  const query = { limit: PAGE_SIZE };
  const sections = [
    ...(await readAll(upstream, sectionShape, (client) => client.categories.list(query))),
    ...(await readAll(upstream, sectionShape, (client) => client.productGroups.list(query))),
  ];
  const names = new Map<unknown, string>(sections.map(({ sku, name }) => [sku, name]));
  const products = await readAll(upstream, productShape, (client) =>
    client.products.list({ ...query, include_description: true }),
  );
  return products
    .filter((product) => RESOLD_KINDS.includes(product.kind))
    .map((product) => ({
      sku: product.sku,
      name: product.name,
      description: product.description,
      category: names.get(product.category_id),
      group: names.get(product.group_id),
      kind: product.kind as Kind,
      cost: product.price,
      stock: product.stock,
      requiredFields: product.required_fields,
      minQuantity: product.min_quantity,
      maxQuantity: product.max_quantity,
      minAmount: product.min_amount ?? undefined,
      maxAmount: product.max_amount ?? undefined,
    }));
}

function readAll<T extends { sku: string }>(
  upstream: Upstream,
  shape: z.ZodType<T>,
  list: (client: Stallkeeper) => Listing<unknown>,
): Promise<T[]> {
  const pageShape = z.object({ data: z.array(shape), next_cursor: z.string().nullable() });
  let cursor: string | undefined;
  return readPages(async () => {
    const page = valueOrThrow(await ask(patient(upstream), pageShape, (client) => list(client).page(cursor)));
    cursor = page.next_cursor ?? undefined;
    return { products: page.data, last: !cursor };
  });
}

/** Our own price there. Undefined when the supplier no longer lists the SKU. */
export async function currentCost(upstream: Upstream, sku: string): Promise<Micros | undefined> {
  const outcome = await ask(upstream, productShape, (client) => client.products.get(sku));
  return "failure" in outcome && outcome.errorCode === "not_found" ? undefined : valueOrThrow(outcome).price;
}
