import { execSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pino from "pino";
import { expect, it, onTestFinished } from "vitest";
import { startDemo } from "../../src/demo/index.js";
import { findAccount } from "../../src/shop/accounts/account.js";
import { listProducts } from "../../src/shop/catalog/list-products.js";
import { FULFILMENTS, KINDS } from "../../src/shop/catalog/product-draft.js";
import { checkLedger } from "../../src/shop/ledger/check.js";
import { esimStatus, topUpEsim } from "../../src/shop/orders/esims.js";
import { goodsOf } from "../../src/shop/orders/goods.js";
import { getOrder } from "../../src/shop/orders/order.js";
import { placeOrder } from "../../src/shop/orders/place.js";
import { countWaiting } from "../../src/shop/reports/standing.js";
import type { Shop } from "../../src/shop/shop.js";
import { requestTopup } from "../../src/shop/topups/request.js";
import { getTopup } from "../../src/shop/topups/topup.js";
import { usd } from "../support/fixtures.js";
import { cliJson, spawnCli } from "../support/process.js";

const PATIENTLY = { timeout: 30_000 };

/** The demo always uses SQLite, so it needs no more than a folder. */
function newDataDir() {
  const dataDir = mkdtempSync(join(tmpdir(), "stallkeeper-demo-"));
  onTestFinished(() => rmSync(dataDir, { recursive: true }));
  return dataDir;
}

async function openDemo(dataDir: string) {
  const demo = await startDemo({ dataDir, log: pino({ enabled: false }) });
  let stopping: Promise<void> | undefined;
  const stop = () => (stopping ??= demo.stop());
  onTestFinished(stop);
  return { ...demo, stop, buyerId: (await findAccount(demo.shop, "@demo_buyer")).id };
}

async function runDemo(env: Record<string, string>, ...options: string[]) {
  const child = spawnCli(env, ["demo", "--json", ...options]);
  onTestFinished(async () => void (await child.kill()));
  const printed = JSON.parse((await child.waitFor(/^.*\n/))[0]);
  return { ...printed, stop: child.stop, buy: () => JSON.parse(execSync(`${printed.curl} -s`).toString()) };
}

async function completed(shop: Shop, id: string) {
  await expect.poll(async () => (await getOrder(shop, id)).status, PATIENTLY).toBe("completed");
  return goodsOf(shop, await getOrder(shop, id));
}

it("prints a curl line that buys, on every run, and touches nothing of a live shop", async () => {
  const live = {
    BOT_TOKEN: "not a token",
    DATABASE_URL: "postgres://127.0.0.1:9/live",
    TRON_ADDRESS: "T",
    HOST: "nowhere",
  };
  const env = { DATA_DIR: newDataDir(), PORT: "0", ...live };
  const first = await runDemo(env);
  const order = first.buy();
  expect(order).toMatchObject({
    status: "completed",
    total: "3.50",
    items: [{ text: expect.stringMatching(/^DEMO-/) }],
  });
  for (const url of [first.chat_url, first.docs_url, first.admin_url])
    expect((await fetch(url)).status, url).toBe(200);
  expect((await cliJson(env, ["account", "login-link", "1000", "--demo"])).url).toContain(
    `${first.url}/login/`,
  );
  const [{ fingerprint }] = (await cliJson(env, ["--demo", "key", "list"])).data;
  await cliJson(env, ["--demo", "key", "revoke", fingerprint]);
  expect(await first.stop()).toBe(0);

  const second = await runDemo(env);
  expect(second.buy().items).not.toEqual(order.items);
  const statusOfFirstOrder = async ({ url, api_key }: Record<"url" | "api_key", string>) =>
    (await fetch(`${url}/v1/orders/${order.id}`, { headers: { "x-api-key": api_key } })).status;
  expect(await statusOfFirstOrder(second)).toBe(200);
  await second.stop();
  const afresh = await runDemo(env, "--reset");
  expect(await statusOfFirstOrder(afresh)).toBe(404);
  expect(readdirSync(env.DATA_DIR)).toEqual(["demo"]);
});

it("starts a separate empty shop", async () => {
  const env = { DATA_DIR: newDataDir(), PORT: "0" };
  expect(await runDemo(env, "--empty")).toMatchObject({
    api_key: null,
    data_dir: join(env.DATA_DIR, "demo-empty"),
  });
});

it("sells every kind of goods, and has a past with one payment to review", async () => {
  const { shop, buyerId } = await openDemo(newDataDir());
  const { data: products } = await listProducts(shop, null, {}, { limit: 100 });
  expect(new Set(products.map(({ kind }) => kind))).toEqual(new Set(KINDS));
  expect(new Set(products.map(({ fulfilment }) => fulfilment))).toEqual(new Set(FULFILMENTS));
  expect(
    products.filter(({ stock, translations }) => stock === 0 || !translations.ru || !translations.zh),
  ).toEqual([]);
  expect(await countWaiting(shop)).toMatchObject({ reviews: 1, manualOrders: 0, heldOrders: 0 });

  const buy = async (product: string, inputs = {}) =>
    completed(shop, (await placeOrder(shop, buyerId, { product, source: "bot", ...inputs })).order.id);
  expect(await buy("CARD-ANY", { amount: usd("7") })).toMatchObject([{ fields: { value: "7.00" } }]);
  const [receipt] = await buy("ARENA-500", { fields: { player_id: "123456", server: "Asia" } });
  expect(receipt?.text).toContain("Knight3456");
  const iccid = (await buy("ESIM-1GB"))[0]?.fields?.iccid as string;
  await completed(shop, (await topUpEsim(shop, buyerId, iccid, { source: "bot" })).order.id);
  expect(await esimStatus(shop, buyerId, iccid)).toMatchObject({ dataTotalMb: 2048, canRenew: true });
  expect((await checkLedger(shop)).problems).toEqual([]);
});

it("credits play money that was paid while the demo was down", async () => {
  const dataDir = newDataDir();
  const first = await openDemo(dataDir);
  const { id, payAmount } = await requestTopup(first.shop, first.buyerId, {
    method: "play",
    amount: usd("5"),
  });
  await first.stop();
  await first.shop.rails[0]?.simulatePayment?.({ asset: "USDT", amount: payAmount ?? usd("0"), memo: null });

  const { shop, apiKey } = await openDemo(dataDir);
  await expect
    .poll(() => getTopup(shop, id), PATIENTLY)
    .toMatchObject({ status: "credited", credited: payAmount });
  expect(apiKey).toBe(first.apiKey);
});
