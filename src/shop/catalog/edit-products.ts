import type { Actor } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { formatMoney } from "../money.js";
import { invalid } from "../refusal.js";
import type { Shop } from "../shop.js";
import { editCatalog } from "./edit-sections.js";
import { findProduct, getProduct, type Product } from "./product.js";
import type { ProductDraft } from "./product-draft.js";
import { type ProductChanges, saveProduct } from "./save-product.js";

export function addProduct(shop: Shop, actor: Actor, draft: ProductDraft & ProductChanges): Promise<Product> {
  return editCatalog(shop, actor, async (tx) => {
    if (await findProduct(tx, draft.sku)) throw invalid("sku", "Another product has this SKU.", "taken");
    const id = await saveProduct(tx, undefined, draft);
    await audit(tx, actor, "product.add", id, { sku: draft.sku, price: formatMoney(draft.price) });
    return getProduct(tx, id);
  });
}

export function changeProduct(
  shop: Shop,
  actor: Actor,
  idOrSku: string,
  changes: ProductChanges,
): Promise<Product> {
  return editCatalog(shop, actor, async (tx) => {
    const stored = await getProduct(tx, idOrSku);
    await saveProduct(tx, stored, changes);
    const product = await getProduct(tx, stored.id);
    const changed = Object.entries(changes).flatMap(([field, value]) => (value === undefined ? [] : [field]));
    await audit(tx, actor, "product.change", product.id, {
      sku: product.sku,
      changed,
      price: formatMoney(product.price),
    });
    return product;
  });
}
