import { getAccount, isLive } from "../accounts/account.js";
import { getListedProduct } from "../catalog/product.js";
import { requireRate } from "../checks.js";
import { MINUTE_MS } from "../clock.js";
import { checkFields } from "../orders/buyer-inputs.js";
import type { Shop } from "../shop.js";
import type { Recipient } from "./adapter.js";
import { adapterOf, askSupplier, getSupplier } from "./supplier-records.js";

const LOOKUPS = { limit: 60, windowMs: MINUTE_MS };

/** Checks the fields, and looks up the player they name. Undefined where the supplier cannot look. */
export async function verifyRecipient(
  shop: Shop,
  accountId: string,
  idOrSku: string,
  given: Record<string, string>,
): Promise<Recipient | undefined> {
  const account = await getAccount(shop, accountId);
  const product = await getListedProduct(shop, idOrSku, account);
  const fields = checkFields(product, given) ?? {};
  if (product.fulfilment !== "supplier" || !product.supplierId) return undefined;
  const adapter = adapterOf(shop, await getSupplier(shop, product.supplierId));
  if (!adapter.verifyRecipient) return undefined;
  if (!isLive(account)) return { found: true, name: "Test player" };
  await requireRate(shop, `recipient:${accountId}`, LOOKUPS, "look-ups");
  return askSupplier(shop, async () => adapter.verifyRecipient?.(product.supplierSku ?? product.sku, fields));
}
