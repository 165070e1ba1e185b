import { readFile } from "node:fs/promises";
import { packagePath } from "../package-path.js";
import { SYSTEM } from "../shop/accounts/actor.js";
import { readCatalog } from "../shop/catalog/files/read-catalog.js";
import { readStock } from "../shop/catalog/files/read-stock.js";
import { importCatalog } from "../shop/catalog/import-catalog.js";
import { setTier } from "../shop/catalog/price-lists.js";
import { savePromo } from "../shop/catalog/promo-codes.js";
import { addStock } from "../shop/catalog/stock.js";
import type { Upload } from "../shop/catalog/stored-files.js";
import { changeSetting } from "../shop/settings/change.js";
import type { Shop } from "../shop/shop.js";
import { addSupplier } from "../shop/suppliers/supplier-records.js";
import { madeUpKey } from "./made-up-key.js";
import { DEMO_SUPPLIER_URL } from "./supplier.js";

/** What the printed curl line buys. */
export const FIRST_SKU = "GAME-60";
export const PROMO_CODE = "WELCOME10";
export const RESELLER_TIER = "wholesale";
const KEYS_PER_PRODUCT = 120;

const SETTINGS = {
  "shop.name": "Stallkeeper Demo",
  "shop.terms": "This shop is a demo. Its goods are made up, and its money is play money.",
  "topup.manual.instructions": "Send any text as the reference. Then switch to Admin and approve it.",
  "topup.contest_seconds": "10",
  "api.read_limit": "600",
  "api.write_limit": "200",
};

const sampleFile = async (name: string): Promise<Upload> => ({
  name,
  bytes: await readFile(packagePath("data", "sample", name)),
});

export async function addMadeUpKeys(shop: Shop, sku: string): Promise<void> {
  const items = Array.from({ length: KEYS_PER_PRODUCT }, () => ({ text: madeUpKey() }));
  await addStock(shop, SYSTEM, sku, items);
}

/** The settings, supplier, catalogue and stock, put in by the same calls that an operator's go through. */
export async function stockSampleShop(shop: Shop): Promise<void> {
  await Promise.all([
    ...Object.entries(SETTINGS).map(([name, value]) => changeSetting(shop, SYSTEM, name, value)),
    addSupplier(shop, SYSTEM, { name: "demo", type: "http", url: DEMO_SUPPLIER_URL }),
    setTier(shop, SYSTEM, RESELLER_TIER, 300),
    savePromo(shop, SYSTEM, { code: PROMO_CODE, percentBps: 1000 }),
  ]);
  const { drafts } = await readCatalog(await sampleFile("catalog.csv"));
  await importCatalog(shop, SYSTEM, drafts, { loadFile: sampleFile });
  await addStock(shop, SYSTEM, FIRST_SKU, await readStock(await sampleFile("keys.txt")));
  const stocked = drafts.filter(({ draft }) => draft.fulfilment === "stock");
  await Promise.all(stocked.map(({ draft }) => addMadeUpKeys(shop, draft.sku)));
}
