import { onTestFinished } from "vitest";
import { type ClientOptions, Stallkeeper } from "../../src/client/index.js";
import { type KeyDraft, mintKey } from "../../src/shop/accounts/key-minting.js";
import { startFaultProxy } from "../suppliers/fault-proxy.js";
import { testEnvironment } from "../support/environment.js";
import { CLI, givenAccount, givenProduct } from "../support/fixtures.js";
import { runShop } from "../support/shop.js";

/** A running shop with GAME-60 in stock, and a reseller who has 100 USD and a key. */
export async function givenReseller(draft: KeyDraft = {}, surroundings = {}) {
  const env = await testEnvironment({ WEBHOOK_ALLOW_PRIVATE: "true" });
  const running = await runShop(env, surroundings);
  const { shop, url } = running;
  await givenProduct(shop, { keys: 20, category: "Games", group: "Gems", warrantyHours: 24 });
  const account = await givenAccount(shop, "100");
  const { key, secret, encryptionKey } = await mintKey(shop, CLI, account.id, draft);
  const options = { url, key, secret, encryptionKey };
  return { ...running, env, account, options, client: new Stallkeeper(options) };
}

export async function throughProxy(options: ClientOptions) {
  const proxy = await startFaultProxy(options.url);
  onTestFinished(proxy.close);
  return { proxy, client: new Stallkeeper({ ...options, url: proxy.url }) };
}
