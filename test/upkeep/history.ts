import { randomBytes } from "node:crypto";
import { sql } from "kysely";
import { onTestFinished } from "vitest";
import { parseConfig } from "../../src/config.js";
import { createLogger } from "../../src/logger.js";
import { openShop, type Surroundings } from "../../src/open-shop.js";
import { mintKey } from "../../src/shop/accounts/key-minting.js";
import { storeFile } from "../../src/shop/catalog/stored-files.js";
import { getOrder } from "../../src/shop/orders/order.js";
import { placeOrder } from "../../src/shop/orders/place.js";
import { orderView } from "../../src/shop/orders/view.js";
import type { Shop } from "../../src/shop/shop.js";
import { CLI, givenAccount, givenProduct } from "../support/fixtures.js";

/** The first two arguments of `backUp`, `restore` and `openShop`. */
export function setupOf(env: Record<string, string>) {
  const config = parseConfig(env);
  return [config, createLogger(config, process.stderr)] as const;
}

/** Opens the shop for as long as `work` takes. */
export async function inShop<T>(env: Record<string, string>, work: (shop: Shop) => Promise<T>): Promise<T> {
  const shop = await openShop(...setupOf(env));
  return work(shop).finally(() => shop.close());
}

/** Opens the shop until the test ends. */
export async function keepOpen(env: Record<string, string>, surroundings: Surroundings = {}) {
  const shop = await openShop(...setupOf(env), surroundings);
  onTestFinished(() => shop.close());
  return shop;
}

export const buy = async (shop: Shop, accountId: string) =>
  (await placeOrder(shop, accountId, { source: "api", product: "GAME-60" })).order;

export const goodsOfOrder = async (shop: Shop, id: string) =>
  (await orderView(shop, await getOrder(shop, id))).items.map((item) => item.text);

/** One order, and the rows that are hard to copy: a reference to a later row of the same table, a large file. */
export async function givenHistory(shop: Shop, keys = 5) {
  const buyer = await givenAccount(shop, "10000", { name: "Ольга 李 🙂", telegramId: 7_000_000_001 });
  const referrer = await givenAccount(shop);
  await shop.db.write((writer) =>
    writer.sql.updateTable("accounts").set({ referrerId: referrer.id }).where("id", "=", buyer.id).execute(),
  );
  await mintKey(shop, CLI, buyer.id, { isTest: true, isSealed: true });
  await storeFile(shop, { name: "guide.pdf", bytes: randomBytes(600_000) });
  await givenProduct(shop, { keys, price: "0.0035" });
  return { buyer, order: await buy(shop, buyer.id) };
}

/** Every row of these tables, in a form that is the same on both databases. */
export async function rowsOf(shop: Shop, tables: string[]) {
  const all: Record<string, string[]> = {};
  for (const table of tables) {
    const { rows } = await sql`select * from ${sql.id(table)}`.execute(shop.sql);
    all[table] = rows.map((row) => JSON.stringify(row)).sort();
  }
  return all;
}

export const breakLedger = (shop: Shop) =>
  shop.db.write((writer) => sql`update accounts set balance = balance + 1`.execute(writer.sql));

export const markAsNewer = (shop: Shop) =>
  shop.db.write((writer) =>
    sql`insert into kysely_migration values ('9999-future', '2099-01-01T00:00:00.000Z')`.execute(writer.sql),
  );
