import { expect, it, onTestFinished, vi } from "vitest";
import { Stallkeeper } from "../../src/client/index.js";
import { parseConfig } from "../../src/config.js";
import { createLogger } from "../../src/logger.js";
import { openShop } from "../../src/open-shop.js";
import { mintKey } from "../../src/shop/accounts/key-minting.js";
import { checkLedger } from "../../src/shop/ledger/check.js";
import { addSupplier } from "../../src/shop/suppliers/supplier-records.js";
import { syncSupplier } from "../../src/shop/suppliers/sync.js";
import { testEnvironment } from "../support/environment.js";
import { balanceOf, CLI, givenAccount } from "../support/fixtures.js";
import { startShopProcess } from "../support/process.js";
import { forward, passOn } from "./fault-proxy.js";
import { startLoopbackServer } from "./loopback-server.js";
import { ordersIn, soldBy, stockUpstream } from "./upstream-shop.js";

/** A dead process's jobs are free again after 8 seconds. */
const PATIENCE = { timeout: 90_000, interval: 100 };

/** A shop's database, open beside its process as the CLI would have it. */
async function newShop() {
  const env = await testEnvironment();
  const config = parseConfig(env);
  const shop = await openShop(config, createLogger(config, process.stderr));
  onTestFinished(() => shop.close());
  async function start() {
    const running = await startShopProcess(env);
    onTestFinished(async () => void (await running.kill()));
    return running;
  }
  return { shop, start };
}

/** Passes requests on, except those that it is told to keep on the way there or on the way back. */
async function startHoldingProxy(targetUrl: string) {
  const held: string[] = [];
  const rules = { there: (_: string) => false, back: (_: string) => false };
  const server = await startLoopbackServer(async (request, response) => {
    const line = `${request.method} ${request.path} ${request.body}`;
    if (rules.there(line)) return held.push(line);
    const reply = await forward(targetUrl + request.target, request);
    return rules.back(line) ? held.push(line) : passOn(response, reply);
  });
  onTestFinished(server.close);
  return { ...server, held, rules };
}

it("buys each order upstream once, when the reseller is killed before, during and after the supplier call", async () => {
  const [upstream, downstream] = [await newShop(), await newShop()];
  const { account: reseller, credentials } = await stockUpstream(upstream.shop, { isSigned: true });
  const proxy = await startHoldingProxy((await upstream.start()).url);
  await addSupplier(downstream.shop, CLI, {
    name: "up",
    type: "stallkeeper",
    url: proxy.url,
    ...credentials,
  });
  await syncSupplier(downstream.shop, CLI, "up", 5000);
  const buyer = await givenAccount(downstream.shop, "100");
  const { key } = await mintKey(downstream.shop, CLI, buyer.id, { readLimit: 0 });

  const first = await downstream.start();
  const ids: string[] = [];
  const buy = async (quantity: number) => {
    const order = await new Stallkeeper({ url: first.url, key }).orders.create({ sku: "KEY", quantity });
    ids.push(order.id);
  };
  const buyUntilHeld = async (quantity: number) => {
    const count = proxy.held.length;
    await buy(quantity);
    await vi.waitFor(() => expect(proxy.held).toHaveLength(count + 1), PATIENCE);
  };
  const isPurchase = (line: string) => line.startsWith("POST /v1/orders ");

  await buy(4); // Bought and delivered before the kill.
  await vi.waitFor(
    async () => expect(await soldBy(downstream.shop)).toEqual([[1, 2, 3, 4].map((n) => `KEY-${n}`)]),
    PATIENCE,
  );
  proxy.rules.back = isPurchase; // The supplier has sold, and its reply is on the way.
  await buyUntilHeld(3);
  proxy.rules.there = isPurchase; // The order is on its way to the supplier.
  await buyUntilHeld(2);
  proxy.rules.there = (line) => line.startsWith("GET /v1/products/KEY"); // Charged, and only the cost is being asked.
  await buyUntilHeld(1);
  await first.kill();
  expect((await soldBy(upstream.shop)).map((keys) => keys.length)).toEqual([4, 3]);
  expect((await ordersIn(downstream.shop)).map((order) => order.status)).toEqual([
    "completed",
    "processing",
    "processing",
    "pending",
  ]);

  Object.assign(proxy.rules, { there: () => false, back: () => false });
  const client = new Stallkeeper({ url: (await downstream.start()).url, key });
  const orders = await vi.waitFor(async () => {
    const all = await Promise.all(ids.map((id) => client.orders.get(id)));
    expect(all.map((order) => order.status)).toEqual(Array(4).fill("completed"));
    return all;
  }, PATIENCE);

  const sold = (await soldBy(upstream.shop)).sort((a, b) => b.length - a.length);
  expect(orders.map((order) => order.items.map((item) => item.text))).toEqual(sold);
  expect(new Set(sold.flat()).size).toBe(10);
  expect(await balanceOf(upstream.shop, reseller)).toBe("989.00");
  expect(await balanceOf(downstream.shop, buyer)).toBe("83.50");
  expect((await checkLedger(upstream.shop)).problems).toEqual([]);
  expect((await checkLedger(downstream.shop)).problems).toEqual([]);
}, 240_000);
