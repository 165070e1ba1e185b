import { getAccount } from "../../src/shop/accounts/account.js";
import { type KeyDraft, mintKey } from "../../src/shop/accounts/key-minting.js";
import { cancelOrderAsStaff, deliverOrder } from "../../src/shop/orders/by-hand.js";
import { goodsOf } from "../../src/shop/orders/goods.js";
import type { Shop } from "../../src/shop/shop.js";
import type { SupplierConnection } from "../../src/shop/suppliers/adapter.js";
import { testEnvironment } from "../support/environment.js";
import { CLI, givenAccount, givenProduct } from "../support/fixtures.js";
import { runShop } from "../support/shop.js";

export const ordersIn = (shop: Shop) => shop.sql.selectFrom("orders").selectAll().orderBy("id").execute();

/** The codes of each order, oldest first. */
export async function soldBy(shop: Shop) {
  const goods = await Promise.all((await ordersIn(shop)).map((order) => goodsOf(shop, order)));
  return goods.map((items) => items.map((item) => item.text));
}

/** Gives a shop goods, and a reseller with 1000 USD and a key. */
export async function stockUpstream(shop: Shop, draft: KeyDraft = {}) {
  await givenProduct(shop, { sku: "KEY", price: "1.10", keys: 10 });
  await givenProduct(shop, { sku: "SOLD-OUT", price: "1.10" });
  await givenProduct(shop, { sku: "BY-HAND", price: "2.00", fulfilment: "manual" });
  const account = await givenAccount(shop, "1000");
  const { key, secret, encryptionKey } = await mintKey(shop, CLI, account.id, {
    readLimit: 0,
    writeLimit: 0,
    ...draft,
  });
  return {
    account,
    credentials: { key, secret, config: encryptionKey && { encryption_key: encryptionKey } },
  };
}

/** A real shop in the supplier's place, stopped when the test ends. */
export async function startUpstreamShop(draft: KeyDraft = {}, surroundings = {}) {
  const { shop, url, stop } = await runShop(await testEnvironment(), surroundings);
  const { account, credentials } = await stockUpstream(shop, draft);
  const connection: SupplierConnection = { type: "stallkeeper", url, ...credentials, timeoutMs: 30_000 };
  const lastOrderId = async () => (await ordersIn(shop)).at(-1)?.id ?? "";
  return {
    shop,
    connection,
    sold: () => soldBy(shop),
    balance: async () => (await getAccount(shop, account.id)).balance,
    async deliver(texts: string[], quantity?: number) {
      await deliverOrder(shop, CLI, await lastOrderId(), {
        goods: texts.map((text) => ({ text })),
        quantity,
      });
    },
    async cancel() {
      await cancelOrderAsStaff(shop, CLI, await lastOrderId());
    },
    close: stop,
  };
}
