import { SupplierUnavailable } from "../shop/suppliers/adapter.js";

const MAX_PAGES = 2000;
const MAX_PRODUCTS = 100_000;

interface Page<T> {
  products: T[];
  last: boolean;
}

/** The whole catalogue or an error, never a part: a product that is left out would look withdrawn. */
export async function readPages<T extends { sku: string }>(
  readPage: (page: number) => Promise<Page<T>>,
): Promise<T[]> {
  const bySku = new Map<string, T>();
  for (let page = 1; page <= MAX_PAGES && bySku.size <= MAX_PRODUCTS; page++) {
    const { products, last } = await readPage(page);
    const known = bySku.size;
    for (const product of products) bySku.set(product.sku, product);
    if (last) return [...bySku.values()];
    if (products.length > 0 && bySku.size === known) {
      throw new SupplierUnavailable(`Page ${page} of the supplier's products repeats an earlier page.`);
    }
  }
  throw new SupplierUnavailable(
    `The supplier lists more than ${MAX_PRODUCTS} products or ${MAX_PAGES} pages.`,
  );
}
