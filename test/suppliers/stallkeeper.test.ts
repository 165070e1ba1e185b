import { describe, expect, it, onTestFinished, vi } from "vitest";
import { getProduct } from "../../src/shop/catalog/product.js";
import { goodsOf } from "../../src/shop/orders/goods.js";
import { getOrder } from "../../src/shop/orders/order.js";
import { placeOrder } from "../../src/shop/orders/place.js";
import { addSupplier } from "../../src/shop/suppliers/supplier-records.js";
import { syncSupplier } from "../../src/shop/suppliers/sync.js";
import { connectSupplier } from "../../src/suppliers/connect.js";
import { balanceOf, CLI, givenAccount, givenProduct, usd } from "../support/fixtures.js";
import { fakeClock, runDueJobs, testShop } from "../support/shop.js";
import * as faults from "./fault-proxy.js";
import { buy, newOrder } from "./orders.js";
import { GAME_SKUS, PLAYER as KNOWN_PLAYER, startGameTopup } from "./stand-ins/game-topup.js";
import { ordersIn, startUpstreamShop } from "./upstream-shop.js";

const PLAYER = [
  { name: "player_id", label: "Player id", pattern: "\\d{6}" },
  { name: "server", label: "Server", options: ["EU", "Asia"] },
];

async function behindProxy(upstream) {
  const proxy = await faults.startFaultProxy(upstream.connection.url);
  onTestFinished(proxy.close);
  const connection = { ...upstream.connection, url: proxy.url };
  return { proxy, connection, adapter: connectSupplier(connection) };
}

describe("a connection", () => {
  const GOOD = {
    type: "stallkeeper",
    url: "http://127.0.0.1:1",
    key: "sk_live_0001",
    timeoutMs: 1000,
  } as const;
  it.each([
    [{ url: undefined }, "--url"],
    [{ key: undefined }, "--key"],
    [{ key: "sk_live 0001" }, "key: Must hold no space"],
    [{ key: "sk_test_0001" }, "Give a live key"],
    [{ config: { encryption_key: "short" } }, "config: For a sealed key"],
    [{ config: { encryption_key: Buffer.alloc(32).toString("base64") } }, "--secret"],
  ])("is refused with %j", (change, text) => {
    expect(() => connectSupplier({ ...GOOD, ...change })).toThrow(text);
  });
});

it("buys with a sealed key, shows staff the plain exchange, and doubts a changed reply", async () => {
  const upstream = await startUpstreamShop({ isSealed: true });
  const { proxy, adapter } = await behindProxy(upstream);
  const answer = await adapter.place(newOrder("KEY"));
  expect(answer).toMatchObject({ outcome: "delivered", items: [{ text: "KEY-1" }] });
  expect(proxy.requests[0]?.body).not.toContain('"KEY"');
  expect(answer.exchange.sent).toContain('"sku":"KEY"');
  expect(answer.exchange.received).toContain("KEY-1");

  proxy.inject(faults.rewrite((body) => `${body} `));
  expect(await adapter.place(newOrder("KEY"))).toMatchObject({
    outcome: "unknown",
    reason: expect.stringContaining("signature"),
  });
});

it("pays no more than the buyer did, and doubts a reference that bought something else", async () => {
  const upstream = await startUpstreamShop();
  const adapter = connectSupplier(upstream.connection);
  const order = newOrder("KEY", { quantity: 2, maxTotal: usd("2.19") });
  expect(await adapter.place(order)).toMatchObject({
    outcome: "refused",
    reason: expect.stringContaining("price_changed"),
  });
  expect((await adapter.place({ ...order, maxTotal: usd("2.20") })).outcome).toBe("delivered");
  expect((await adapter.place({ ...order, quantity: 1 })).outcome).toBe("unknown");
  expect(await upstream.sold()).toEqual([["KEY-1", "KEY-2"]]);
  expect(await adapter.cost?.("KEY")).toBe(usd("1.10"));
  expect(await adapter.cost?.("GONE")).toBeUndefined();
});

it("sits out the supplier's rate limit instead of failing the order", async () => {
  const upstream = await startUpstreamShop();
  const { proxy, adapter } = await behindProxy(upstream);
  const error = { code: "rate_limited", message: "Too many calls.", request_id: "req_1" };
  proxy.inject(
    (response) => response.writeHead(429, { "retry-after": "1" }).end(JSON.stringify({ error })),
    () => proxy.requests.length === 1,
  );
  expect((await adapter.place(newOrder("KEY"))).outcome).toBe("delivered");
  expect(proxy.requests).toHaveLength(2);
});

it("lists every page of products with their groups, kinds and fields, and no file", async () => {
  const upstream = await startUpstreamShop();
  const { shop } = upstream;
  const byHand = { fulfilment: "manual", category: "Games" } as const;
  await givenProduct(shop, {
    ...byHand,
    sku: "GEMS",
    group: "Arena",
    kind: "recharge",
    description: "Shiny",
    requiredFields: PLAYER,
  });
  await givenProduct(shop, {
    ...byHand,
    sku: "CARD",
    price: "0.97",
    kind: "open_amount",
    minAmount: usd("5"),
    maxAmount: usd("50"),
  });
  await givenProduct(shop, { ...byHand, sku: "GUIDE", kind: "file" });
  await Promise.all(Array.from({ length: 200 }, (_, index) => givenProduct(shop, { sku: `MORE-${index}` })));

  const products = (await connectSupplier(upstream.connection).products?.()) ?? [];
  const bySku = Object.fromEntries(products.map((product) => [product.sku, product]));
  expect(products).toHaveLength(205);
  expect(bySku.GEMS).toMatchObject({
    category: "Games",
    group: "Arena",
    kind: "recharge",
    description: "Shiny",
    stock: null,
    requiredFields: PLAYER,
  });
  expect(bySku.CARD).toMatchObject({ cost: usd("0.97"), minAmount: usd("5"), maxAmount: usd("50") });
  expect(bySku.GUIDE).toBeUndefined();
});

it("passes on an amount, fields and an address, and spreads one receipt over its units", async () => {
  const upstream = await startUpstreamShop();
  const adapter = connectSupplier(upstream.connection);
  const range = { minAmount: usd("5"), maxAmount: usd("50") };
  await givenProduct(upstream.shop, {
    sku: "CARD",
    price: "0.97",
    fulfilment: "manual",
    kind: "open_amount",
    ...range,
    requiredFields: PLAYER,
  });
  await givenProduct(upstream.shop, { sku: "MUG", fulfilment: "manual", kind: "physical" });

  const card = newOrder("CARD", {
    quantity: 2,
    amount: usd("10"),
    fields: { player_id: "123456", server: "EU" },
  });
  await adapter.place(card);
  await upstream.deliver(["Sent"]);
  expect(await buy(adapter, card)).toMatchObject({
    items: [{ text: "Sent" }, { text: "Sent" }],
    cost: usd("19.40"),
  });

  const shippingAddress = { name: "A", phone: "1", address: "2 Main St", city: "Riga", country: "LV" };
  const mug = newOrder("MUG", { shippingAddress });
  await adapter.place(mug);
  await upstream.deliver(["TRACK-1"]);
  expect(await buy(adapter, mug)).toMatchObject({ items: [{ fields: { tracking_number: "TRACK-1" } }] });
});

it("looks up players, and reads and tops up eSIMs, through the supplier's own supplier", async () => {
  const [upstream, games] = [await startUpstreamShop(), await startGameTopup()];
  onTestFinished(games.close);
  await addSupplier(upstream.shop, CLI, { ...games.connection, name: "games" });
  await syncSupplier(upstream.shop, CLI, "games", 0);
  const adapter = connectSupplier(upstream.connection);
  const lookUp = (sku: string, fields = {}) => adapter.verifyRecipient?.(sku, fields);
  const { fields, name } = KNOWN_PLAYER;
  expect(await lookUp(GAME_SKUS.topup, fields)).toEqual({ found: true, name });
  expect(await lookUp(GAME_SKUS.topup, { ...fields, player_id: "1" })).toEqual({ found: false });
  expect(await lookUp("BY-HAND")).toBeUndefined();

  const itemsOf = (order) =>
    vi.waitFor(
      async () => {
        const answer = await adapter.place(order);
        if (answer.outcome !== "delivered") throw new Error(JSON.stringify(answer));
        return answer.items;
      },
      { timeout: 30_000, interval: 200 },
    );
  const iccid = (await itemsOf(newOrder(GAME_SKUS.esim)))[0]?.fields?.iccid ?? "";
  expect(await adapter.esimStatus?.(iccid)).toMatchObject({
    status: "active",
    dataLeftMb: 768,
    canRenew: true,
  });
  await itemsOf(newOrder(GAME_SKUS.esim, { iccid }));
  expect(await adapter.esimStatus?.(iccid)).toMatchObject({ dataTotalMb: 2048 });
  expect(games.bought).toBe(2);
});

it.each(["failed", "expired"])("is refused when the order has %s upstream", async (status) => {
  const upstream = await startUpstreamShop();
  const { proxy, adapter } = await behindProxy(upstream);
  proxy.inject(faults.rewrite((body) => body.replace('"pending"', `"${status}"`)));
  expect(await adapter.place(newOrder("BY-HAND"))).toMatchObject({
    outcome: "refused",
    supplierOrderId: expect.any(String),
  });
});

describe("a shop that resells", () => {
  async function reselling() {
    const upstream = await startUpstreamShop();
    const { proxy, connection } = await behindProxy(upstream);
    const clock = fakeClock();
    const shop = await testShop({ clock });
    await addSupplier(shop, CLI, { ...connection, name: "up" });
    await syncSupplier(shop, CLI, "up", 5000);
    const buyer = await givenAccount(shop, "100");
    async function later(orderId: string) {
      for (let round = 0; round < 3; round++) {
        clock.advance(10_000);
        await runDueJobs(shop);
      }
      return getOrder(shop, orderId);
    }
    const order = async () =>
      (await placeOrder(shop, buyer.id, { product: "BY-HAND", quantity: 3, source: "api" })).order;
    return { upstream, proxy, shop, buyer, order, later };
  }

  it("passes on a partial delivery, refunds the rest and records what it cost", async () => {
    const { upstream, shop, buyer, order, later } = await reselling();
    expect((await getProduct(shop, "BY-HAND")).price).toBe(usd("3"));
    const { id } = await order();
    await later(id);
    await upstream.deliver(["A", "B"], 2);
    const ended = await later(id);
    expect(ended).toMatchObject({ status: "partially_completed", cost: usd("4") });
    expect(await goodsOf(shop, ended)).toEqual([{ text: "A" }, { text: "B" }]);
    expect(await balanceOf(shop, buyer)).toBe("94.00");
  });

  it("refunds an order that was cancelled upstream after its reply was lost", async () => {
    const { upstream, proxy, shop, buyer, order, later } = await reselling();
    const { id } = await order();
    proxy.inject(faults.reset, ({ path }) => path === "/v1/orders");
    await runDueJobs(shop);
    proxy.heal();
    await upstream.cancel();
    expect((await later(id)).status).toBe("failed");
    expect(await ordersIn(upstream.shop)).toHaveLength(1);
    expect(await balanceOf(shop, buyer)).toBe("100.00");
  });
});
