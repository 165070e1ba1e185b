/** Orders name a site's SKU id but prices are found by product id, so our SKU holds both: `12-34`. */
export interface SkuIds {
  productId: string;
  skuId: string;
}

export function formatSku({ productId, skuId }: SkuIds): string {
  return `${productId}-${skuId}`;
}

export function parseSku(sku: string): SkuIds | undefined {
  const [, productId, skuId] = /^([1-9]\d{0,19})-([1-9]\d{0,19})$/.exec(sku) ?? [];
  return productId && skuId ? { productId, skuId } : undefined;
}
