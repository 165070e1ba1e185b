import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { parseConfig } from "../src/config.js";
import { createLogger } from "../src/logger.js";
import { type OpenShop, openShop } from "../src/open-shop.js";
import { mintKey } from "../src/shop/accounts/key-minting.js";
import { addAccount } from "../src/shop/accounts/register.js";
import { importCatalog } from "../src/shop/catalog/import-catalog.js";
import { getProduct } from "../src/shop/catalog/product.js";
import { addStock } from "../src/shop/catalog/stock.js";
import { checkLedger } from "../src/shop/ledger/check.js";
import { adjustBalance } from "../src/shop/ledger/direct.js";
import { dollars } from "../src/shop/money.js";
import { placeOrder } from "../src/shop/orders/place.js";

export const CLI = { via: "cli" } as const;
/** One for each connection of the load. */
const RESELLERS = 64;
/** The products that the load buys. */
export const STOCKED = Array.from({ length: 10 }, (_, index) => `SKU-${index}`);
const ORDERS_AT_ONCE = 512;

export interface BenchShop {
  env: Record<string, string>;
  shop: OpenShop;
  resellers: { accountId: string; key: string }[];
  /** Tops the stocked products up to this many items in all. */
  restock(total: number): Promise<void>;
}

export const madeUpKeys = (count: number): string[] =>
  Array.from({ length: count }, () => randomBytes(12).toString("hex").toUpperCase());

async function onServer(url: string, statement: string): Promise<void> {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

/** A new shop, filled through the shop's own functions. Its ledger is checked after `use`, and then it is removed. */
export async function withShop<T>(
  size: { products: number; orders?: number },
  postgresUrl: string | undefined,
  use: (bench: BenchShop) => Promise<T>,
): Promise<T> {
  const database = `bench_${randomBytes(6).toString("hex")}`;
  if (postgresUrl) await onServer(postgresUrl, `create database ${database}`);
  const env = {
    DATA_DIR: mkdtempSync(join(tmpdir(), "stallkeeper-bench-")),
    PORT: "0",
    SHOP_SECRET: "a secret for the benchmark",
    WEBHOOK_ALLOW_PRIVATE: "true",
    ...(postgresUrl && { DATABASE_URL: new URL(`/${database}`, postgresUrl).href }),
  };
  const config = parseConfig(env);
  const shop = await openShop(config, createLogger(config, process.stderr));
  try {
    await addProducts(shop, size.products);
    const bench = {
      env,
      shop,
      resellers: await addResellers(shop),
      restock: (total: number) => restock(shop, total),
    };
    await addOrders(bench, size.orders ?? 0);
    const result = await use(bench);
    const { problems, checked } = await checkLedger(shop);
    if (problems.length > 0) throw new Error(`ledger check failed:\n${problems.join("\n")}`);
    console.log(`ledger check: clean, over ${checked.orders} orders and ${checked.stock_items} stock items`);
    return result;
  } finally {
    await shop.close();
    rmSync(env.DATA_DIR, { recursive: true });
    if (postgresUrl) await onServer(postgresUrl, `drop database ${database} with (force)`);
  }
}

async function addProducts(shop: OpenShop, count: number): Promise<void> {
  const rows = Array.from({ length: count }, (_, index) => ({
    row: index + 1,
    draft: {
      sku: `SKU-${index}`,
      name: `Licence number ${index}`,
      price: dollars(1),
      category: `Category ${index % 20}`,
    },
  }));
  await importCatalog(shop, CLI, rows);
}

async function addResellers(shop: OpenShop): Promise<BenchShop["resellers"]> {
  const resellers = [];
  while (resellers.length < RESELLERS) {
    const { id } = await addAccount(shop, CLI, { name: "Reseller" });
    await adjustBalance(shop, CLI, id, { amount: dollars(10_000_000), reason: "Benchmark" });
    resellers.push({
      accountId: id,
      key: (await mintKey(shop, CLI, id, { readLimit: 0, writeLimit: 0 })).key,
    });
  }
  return resellers;
}

async function restock(shop: OpenShop, total: number): Promise<void> {
  for (const sku of STOCKED) {
    const missing = Math.ceil(total / STOCKED.length) - ((await getProduct(shop, sku)).stock ?? 0);
    if (missing > 0)
      await addStock(
        shop,
        CLI,
        sku,
        madeUpKeys(missing).map((text) => ({ text })),
      );
  }
}

async function addOrders({ shop, resellers, restock }: BenchShop, count: number): Promise<void> {
  await restock(count);
  let placed = 0;
  async function keepBuying(): Promise<void> {
    for (let index = placed++; index < count; index = placed++) {
      const request = {
        source: "api",
        product: STOCKED[index % STOCKED.length],
        externalId: `past-${index}`,
      } as const;
      await placeOrder(shop, resellers[index % RESELLERS].accountId, request);
    }
  }
  await Promise.all(Array.from({ length: ORDERS_AT_ONCE }, keepBuying));
}
