import { type Actor, authorize, SYSTEM } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { editCatalog } from "../catalog/edit-sections.js";
import { PRODUCTS_PER_COMMIT } from "../catalog/import-catalog.js";
import { findProduct } from "../catalog/product.js";
import { type ProductChanges, reviewProduct, saveProduct } from "../catalog/save-product.js";
import { requireWhole } from "../checks.js";
import { chunksOf } from "../chunks.js";
import { MINUTE_MS } from "../clock.js";
import { FULL_BPS, type Micros, shareUp } from "../money.js";
import { invalid, Refusal } from "../refusal.js";
import { type Shop, type Tx, transact } from "../shop.js";
import type { JobOutcome } from "../work/jobs.js";
import { notifyStaff } from "../work/notices.js";
import { type SupplierProduct, SupplierUnavailable } from "./adapter.js";
import { adapterOf, getSupplier, type Supplier } from "./supplier-records.js";

export const MAX_MARKUP_BPS = 100 * FULL_BPS;
const REFRESH_MS = 5 * MINUTE_MS;
const MAX_NAMED_SKUS = 10;

export interface SyncResult {
  created: number;
  updated: number;
  /** No longer offered by the supplier, and so out of stock here. */
  withdrawn: number;
  /** The supplier's SKUs that came without a cost: their prices were left alone. */
  missingCost: string[];
  skipped: { sku: string; reason: string }[];
}

/**
 * Brings in the supplier's products. Of those already here only cost, price and stock follow the
 * supplier: names and texts are the operator's. The markup is kept for the scheduled syncs.
 */
export async function syncSupplier(
  shop: Shop,
  actor: Actor,
  idOrName: string,
  newMarkupBps?: number,
): Promise<SyncResult> {
  await authorize(shop, actor, "suppliers");
  const supplier = await getSupplier(shop, idOrName);
  const markupBps = newMarkupBps ?? supplier.markupBps;
  if (markupBps === null) throw invalid("markup", "The first sync needs a markup.");
  requireWhole("markup", markupBps, 0, MAX_MARKUP_BPS);
  const offered = await fetchProducts(shop, supplier);

  const linked = await shop.sql
    .selectFrom("products")
    .select(["id", "sku", "supplierSku"])
    .where("supplierId", "=", supplier.id)
    .where("fulfilment", "=", "supplier")
    .execute();
  const idsBySku = new Map<string, string[]>();
  for (const { id, sku, supplierSku } of linked)
    idsBySku.set(supplierSku ?? sku, [...(idsBySku.get(supplierSku ?? sku) ?? []), id]);
  const gone = [...idsBySku.keys()]
    .filter((sku) => !offered.has(sku))
    .map((sku): SupplierProduct => ({ sku, name: sku, active: false }));

  const result: SyncResult = { created: 0, updated: 0, withdrawn: gone.length, missingCost: [], skipped: [] };
  for (const chunk of chunksOf([...offered.values(), ...gone], PRODUCTS_PER_COMMIT)) {
    const outcomes = await editCatalog(shop, actor, async (tx) => {
      const all: Outcome[] = [];
      for (const offer of chunk) {
        for (const id of idsBySku.get(offer.sku) ?? [undefined])
          all.push(await syncProduct(tx, supplier, markupBps, offer, id));
      }
      return all;
    });
    for (const outcome of outcomes) {
      if (outcome === "created" || outcome === "updated") result[outcome]++;
      else if (outcome) result.skipped.push(outcome);
    }
  }
  result.missingCost = [...offered.values()]
    .filter((offer) => !offer.cost && offer.active !== false)
    .map((offer) => offer.sku);
  await transact(shop, (tx) => finishSync(tx, actor, supplier, markupBps, result));
  return result;
}

async function fetchProducts(shop: Shop, supplier: Supplier): Promise<Map<string, SupplierProduct>> {
  const adapter = adapterOf(shop, supplier);
  if (!adapter.products)
    throw invalid(
      "supplier",
      `${supplier.name} has no product list. Import a catalogue that names it instead.`,
    );
  try {
    return new Map((await adapter.products()).map((offer) => [offer.sku, offer]));
  } catch (error) {
    if (error instanceof SupplierUnavailable)
      throw new Refusal("unavailable", `${supplier.name}: ${error.message}`);
    throw error;
  }
}

type Outcome = "created" | "updated" | SyncResult["skipped"][number] | undefined;

async function syncProduct(
  tx: Tx,
  supplier: Supplier,
  markupBps: number,
  offer: SupplierProduct,
  productId: string | undefined,
): Promise<Outcome> {
  const stored = productId === undefined ? undefined : await findProduct(tx, productId);
  const { cost, stock, active = true } = offer;
  if (!stored && (!cost || !active)) return undefined;
  const price: Micros | undefined = cost ? shareUp(cost, FULL_BPS + markupBps, FULL_BPS) : undefined;
  const changes: ProductChanges = { cost: cost || undefined, price, stock: active ? stock : 0 };
  // A supplier that lists no stock figures has goods again once it lists the product again.
  if (active && stock === undefined && stored?.countedStock === 0) changes.stock = null;
  if (!stored) {
    const sku = (await findProduct(tx, offer.sku)) ? `${supplier.name}-${offer.sku}` : offer.sku;
    if (await findProduct(tx, sku)) return { sku: offer.sku, reason: `The SKU ${sku} is taken.` };
    const source = { fulfilment: "supplier", supplier: supplier.name, supplierSku: offer.sku } as const;
    Object.assign(changes, offer, source, { sku });
  }
  const [problem] = (await reviewProduct(tx, stored, changes)).problems;
  if (problem) return { sku: offer.sku, reason: `${problem.field}: ${problem.message}` };
  await saveProduct(tx, stored, changes);
  return stored ? (active ? "updated" : undefined) : "created";
}

async function finishSync(
  tx: Tx,
  actor: Actor,
  supplier: Supplier,
  markupBps: number,
  result: SyncResult,
): Promise<void> {
  const { created, updated, missingCost } = result;
  const missingCosts = missingCost.length;
  await tx.sql
    .updateTable("suppliers")
    .set({ markupBps, syncedAt: tx.now, missingCosts })
    .where("id", "=", supplier.id)
    .execute();
  if (actor.via !== "system" || created > 0)
    await audit(tx, actor, "supplier.sync", supplier.name, { created, updated });
  if (missingCosts > supplier.missingCosts) {
    const skus = missingCost.slice(0, MAX_NAMED_SKUS);
    await notifyStaff(tx, "catalog", {
      type: "supplier.missing_cost",
      supplier: supplier.name,
      count: missingCosts,
      skus,
    });
  }
}

/** A supplier's standing job: reads our balance there, and syncs when one is due. */
export async function refreshSupplier(shop: Shop, supplierId: string): Promise<JobOutcome> {
  const supplier = await getSupplier(shop, supplierId);
  const { markupBps, syncMinutes, syncedAt } = supplier;
  try {
    const balance = await adapterOf(shop, supplier).balance?.();
    if (balance !== undefined && balance !== supplier.balance)
      await transact(shop, (tx) => recordBalance(tx, supplier, balance));
    const isDue = syncMinutes > 0 && shop.clock.now() >= (syncedAt ?? 0) + syncMinutes * MINUTE_MS;
    if (markupBps !== null && isDue) await syncSupplier(shop, SYSTEM, supplierId);
  } catch (error) {
    if (!(error instanceof SupplierUnavailable || error instanceof Refusal)) throw error;
    shop.log.warn({ supplier: supplier.name, reason: error.message }, "A supplier could not be refreshed");
    await transact(shop, (tx) =>
      tx.sql
        .updateTable("suppliers")
        .set({ lastError: error.message })
        .where("id", "=", supplierId)
        .execute(),
    );
  }
  return { retryAt: shop.clock.now() + Math.min(REFRESH_MS, (syncMinutes || Infinity) * MINUTE_MS) };
}

async function recordBalance(tx: Tx, supplier: Supplier, balance: Micros): Promise<void> {
  await tx.sql.updateTable("suppliers").set({ balance }).where("id", "=", supplier.id).execute();
  const threshold = supplier.lowBalance;
  if (threshold !== null && balance < threshold && (supplier.balance ?? threshold) >= threshold) {
    await notifyStaff(tx, "refunds", { type: "supplier.low_balance", supplier: supplier.name, balance });
  }
}
