import { describe, expect, it } from "vitest";
import { syncConfiguredOwners } from "../../src/shop/accounts/register.js";
import { changeProduct } from "../../src/shop/catalog/edit-products.js";
import { getProduct } from "../../src/shop/catalog/product.js";
import { formatMoney } from "../../src/shop/money.js";
import { cancelOrder, cancelOrderAsStaff, deliverOrder } from "../../src/shop/orders/by-hand.js";
import { esimStatus, topUpEsim } from "../../src/shop/orders/esims.js";
import { goodsOf } from "../../src/shop/orders/goods.js";
import { getOrder, type Order } from "../../src/shop/orders/order.js";
import { placeOrder } from "../../src/shop/orders/place.js";
import type {
  SupplierAdapter,
  SupplierAnswer,
  SupplierOrder,
  SupplierProduct,
} from "../../src/shop/suppliers/adapter.js";
import { attemptsOf } from "../../src/shop/suppliers/attempts.js";
import {
  listHeldOrders,
  receiveSupplierCallback,
  retrySupplierOrder,
} from "../../src/shop/suppliers/cues.js";
import { pursueSupplierOrder } from "../../src/shop/suppliers/pursue.js";
import { addSupplier, changeSupplier } from "../../src/shop/suppliers/supplier-records.js";
import { syncSupplier } from "../../src/shop/suppliers/sync.js";
import { takeJobs } from "../../src/shop/work/job-leases.js";
import { balanceOf, CLI, givenAccount, givenProduct, queuedNotices, usd } from "../support/fixtures.js";
import { fakeClock, runDueJobs, testShop } from "../support/shop.js";

const exchange = { sent: "request", received: "reply" };
const delivered = (...texts: string[]): SupplierAnswer => ({
  outcome: "delivered",
  items: texts.map((text) => ({ text })),
  exchange,
});
const refused: SupplierAnswer = { outcome: "refused", reason: "Out of stock", exchange };
const unknown: SupplierAnswer = { outcome: "unknown", reason: "Timed out", exchange };
const accepted: SupplierAnswer = { outcome: "accepted", supplierOrderId: "up-1", exchange };

/** Answers from a script, whose last line repeats. The real adapters have their own contract suite. */
function scripted(
  script: (SupplierAnswer | Promise<SupplierAnswer>)[],
  traits: Partial<SupplierAdapter> = {},
) {
  const placed: SupplierOrder[] = [];
  const next = async () => (script.length > 1 ? script.shift() : script[0]) as SupplierAnswer;
  const place = (order: SupplierOrder) => {
    placed.push(order);
    return next();
  };
  return { placed, adapter: { resendAfterMs: null, topsUpEsims: false, place, status: next, ...traits } };
}

async function setUp(main: { adapter: SupplierAdapter }, backup = scripted([delivered("BACKUP")])) {
  const clock = fakeClock();
  const shop = await testShop({
    clock,
    connectSupplier: ({ key }) => (key === "main" ? main : backup).adapter,
  });
  await syncConfiguredOwners(shop, [1]);
  const suppliers = [];
  for (const name of ["main", "backup"])
    suppliers.push(await addSupplier(shop, CLI, { name, type: "http", key: name }));
  await givenProduct(shop, {
    price: "10",
    cost: usd("8"),
    supplier: "main",
    backupSupplier: "backup",
    backupSupplierSku: "B-60",
  });
  const buyer = await givenAccount(shop, "100");
  const buy = async (quantity = 1) =>
    (await placeOrder(shop, buyer.id, { source: "api", product: "GAME-60", quantity })).order;
  async function after(...pauses: number[]) {
    await runDueJobs(shop);
    for (const seconds of pauses) {
      clock.advance(seconds * 1000);
      await runDueJobs(shop);
    }
  }
  async function outcome({ id }: Order) {
    const order = await getOrder(shop, id);
    return [
      order.status,
      (await goodsOf(shop, order)).map((item) => item.text).join(),
      await balanceOf(shop, buyer),
    ];
  }
  return { shop, buyer, backup, suppliers, buy, after, outcome };
}

describe("a supplier's order", () => {
  it("is polled until it is delivered, and records its cost", async () => {
    const main = scripted([
      accepted,
      accepted,
      { ...delivered("A", "B"), cost: usd("15.50") } as SupplierAnswer,
    ]);
    const { shop, buyer, buy, after, outcome } = await setUp(main);
    const order = await buy(2);
    await after(1);
    expect(await outcome(order)).toEqual(["processing", "", "80.00"]);
    await expect(cancelOrder(shop, buyer.id, order.id)).rejects.toMatchObject({ code: "not_cancellable" });
    await after(1);
    expect([...(await outcome(order)), main.placed.length, (await getOrder(shop, order.id)).cost]).toEqual([
      "completed",
      "A,B",
      "80.00",
      1,
      usd("15.50"),
    ]);
  });

  it("cancelled before dispatch is refunded and never sent", async () => {
    const main = scripted([delivered("A")]);
    const { shop, buyer, buy, after, outcome } = await setUp(main);
    const order = await buy();
    await cancelOrder(shop, buyer.id, order.id);
    await after();
    expect([...(await outcome(order)), main.placed]).toEqual(["cancelled", "", "100.00", []]);
  });

  it("goes to the backup after a definite refusal, and is refunded when both refuse", async () => {
    const { buy, after, outcome, backup } = await setUp(
      scripted([refused]),
      scripted([delivered("BACKUP"), refused]),
    );
    const first = await buy();
    await after();
    const second = await buy();
    await after();
    expect([await outcome(first), await outcome(second)]).toEqual([
      ["completed", "BACKUP", "90.00"],
      ["failed", "", "90.00"],
    ]);
    expect(backup.placed[0].sku).toBe("B-60");
  });

  it("delivered in part refunds the rest", async () => {
    const { buy, after, outcome } = await setUp(
      scripted([{ ...delivered("A"), partial: true } as SupplierAnswer]),
    );
    const order = await buy(3);
    await after();
    expect(await outcome(order)).toEqual(["partially_completed", "A", "90.00"]);
  });

  it.each([
    ["no answer", unknown],
    ["the wrong number of items", delivered("A", "B")],
  ])("with %s goes to an admin, and is neither resent, rerouted nor refunded", async (_, answer) => {
    const main = scripted([answer]);
    const { shop, backup, buy, after, outcome } = await setUp(main);
    const order = await buy();
    await after(1, 3600, 3 * 86_400);
    expect([...(await outcome(order)), main.placed.length, backup.placed.length]).toEqual([
      "processing",
      "",
      "90.00",
      1,
      0,
    ]);
    expect(await attemptsOf(shop, order.id)).toMatchObject([{ state: "held", supplier: "main", exchange }]);
    expect([
      (await listHeldOrders(shop, { limit: 5 })).data.length,
      (await queuedNotices(shop, "order.held")).length,
    ]).toEqual([1, 1]);
  });

  it("that is held can be retried, delivered or refunded by an admin", async () => {
    const { shop, buy, after, outcome } = await setUp(
      scripted([unknown, unknown, unknown, delivered("AGAIN")]),
    );
    const orders = [await buy(), await buy(), await buy()];
    await after(1);
    await retrySupplierOrder(shop, CLI, orders[0].id);
    await deliverOrder(shop, CLI, orders[1].id, { goods: [{ text: "BY HAND" }] });
    await cancelOrderAsStaff(shop, CLI, orders[2].id);
    await after();
    expect(await Promise.all(orders.map(outcome))).toEqual([
      ["completed", "AGAIN", "80.00"],
      ["completed", "BY HAND", "80.00"],
      ["cancelled", "", "80.00"],
    ]);
  });

  it("is resent under the same reference where that is safe, and a refusal after silence is not believed", async () => {
    const main = scripted([unknown, refused, delivered("A")], { resendAfterMs: 120_000 });
    const { buy, after, outcome, backup } = await setUp(main);
    const order = await buy();
    await after(119);
    expect(main.placed).toHaveLength(1);
    await after(1, 120);
    expect([...(await outcome(order)), backup.placed.length]).toEqual(["completed", "A", "90.00", 0]);
    expect(new Set(main.placed.map((sent) => sent.reference)).size).toBe(1);
  });

  it("that the shop died in the middle of sending counts as unanswered, while local stock still sells", async () => {
    const main = scripted([new Promise<SupplierAnswer>(() => {})]);
    const { shop, buyer, buy, after } = await setUp(main);
    const order = await buy();
    void pursueSupplierOrder(shop, (await attemptsOf(shop, order.id))[0].reference);
    await expect.poll(() => main.placed.length).toBe(1);
    await expect(cancelOrderAsStaff(shop, CLI, order.id)).rejects.toMatchObject({ code: "wrong_state" });
    await givenProduct(shop, { sku: "LOCAL", keys: 1 });
    expect((await placeOrder(shop, buyer.id, { source: "api", product: "LOCAL" })).order.status).toBe(
      "completed",
    );
    await after(1);
    expect([(await attemptsOf(shop, order.id))[0].state, main.placed.length]).toEqual(["held", 1]);
  });

  it("is not bought when today's cost is above our price", async () => {
    const main = scripted([delivered("A")], { cost: async () => usd("10.01") });
    const { shop, buy, after, outcome } = await setUp(main, scripted([refused]));
    const order = await buy();
    await after();
    expect([
      ...(await outcome(order)),
      main.placed,
      (await queuedNotices(shop, "supplier.below_cost")).length,
    ]).toEqual(["failed", "", "100.00", [], 1]);
  });

  it("is not touched by another supplier's well-signed callback", async () => {
    const readCallback = ({ body }: { body: Buffer }) => ({
      reference: String(body),
      supplierOrderId: "up-9",
    });
    const { shop, suppliers, buy, after, outcome } = await setUp(
      scripted([unknown, delivered("A")], { readCallback }),
      scripted([], { readCallback }),
    );
    const order = await buy();
    await after(1);
    const before = await attemptsOf(shop, order.id);
    const callback = { headers: {}, body: Buffer.from(before[0].reference) };
    await expect(receiveSupplierCallback(shop, suppliers[1].id, callback)).rejects.toMatchObject({
      code: "not_found",
    });
    expect(await attemptsOf(shop, order.id)).toEqual(before);
    await receiveSupplierCallback(shop, suppliers[0].id, callback);
    await after();
    expect(await outcome(order)).toEqual(["completed", "A", "90.00"]);
  });
});

describe("a supplier", () => {
  it("with a concurrency of 1 gets one order at a time, oldest first", async () => {
    const { shop, buy } = await setUp(scripted([delivered("A")]));
    await changeSupplier(shop, CLI, "main", { concurrency: 1 });
    const [first] = [await buy(), await buy()];
    const taken = [
      ...(await takeJobs(shop, "supplier.order", "one", 10)),
      ...(await takeJobs(shop, "supplier.order", "another", 10)),
    ];
    expect(taken.map((job) => job.key)).toEqual([(await attemptsOf(shop, first.id))[0].reference]);
  });

  it("is paused after five failures in a row, with one alert", async () => {
    const main = scripted([unknown, unknown, unknown, unknown, unknown, delivered("A")]);
    const { shop, buy, after, outcome } = await setUp(main);
    for (let count = 0; count < 5; count++) await buy();
    await after(1);
    const waiting = await buy();
    await after(60);
    expect([(await outcome(waiting))[0], (await queuedNotices(shop, "supplier.paused")).length]).toEqual([
      "pending",
      1,
    ]);
    await after(300);
    expect((await outcome(waiting))[0]).toBe("completed");
  });

  it("is synced on a schedule with its markup; a missing cost is not zero, and a low balance is told once", async () => {
    const offers: SupplierProduct[] = [
      { sku: "CARD", name: "Card", cost: usd("8"), stock: 5 },
      { sku: "TAKEN", name: "Theirs", cost: usd("1") },
    ];
    const { shop, after } = await setUp(
      scripted([], { products: async () => offers, balance: async () => usd("19") }),
    );
    await givenProduct(shop, { sku: "TAKEN", name: "Ours" });
    await changeSupplier(shop, CLI, "main", { lowBalance: usd("20") });
    const priceOf = async (sku: string) => formatMoney((await getProduct(shop, sku)).price);
    expect(await syncSupplier(shop, CLI, "main", 2500)).toMatchObject({ created: 2, withdrawn: 1 });
    expect([
      await priceOf("CARD"),
      await priceOf("TAKEN"),
      await priceOf("main-TAKEN"),
      (await getProduct(shop, "GAME-60")).stock,
    ]).toEqual(["10.00", "3.50", "1.25", 0]);

    await changeProduct(shop, CLI, "CARD", { name: "Renamed" });
    offers[0] = { sku: "CARD", name: "Card" };
    offers[1].cost = usd("2");
    await after(31 * 60, 31 * 60);
    expect([await getProduct(shop, "CARD"), await priceOf("main-TAKEN")]).toMatchObject([
      { name: "Renamed", price: usd("10"), cost: usd("8"), stock: 5 },
      "2.50",
    ]);
    expect(await queuedNotices(shop)).toMatchObject([
      { type: "supplier.low_balance" },
      { type: "supplier.missing_cost", skus: ["CARD"] },
    ]);
  });

  it("reports on and tops up an eSIM for its buyer alone", async () => {
    const iccid = "8944500000000000017";
    const status = { status: "active", dataTotalMb: 1024, dataLeftMb: 100, expiresAt: null, canRenew: true };
    const main = scripted([delivered(`ICCID ${iccid}\nLPA:1$smdp.example$CODE`), delivered("Added")], {
      topsUpEsims: true,
      esimStatus: async () => status,
    });
    const { shop, buyer, buy, after } = await setUp(main);
    await changeProduct(shop, CLI, "GAME-60", { kind: "esim" });
    const order = await buy();
    await after();
    expect((await goodsOf(shop, await getOrder(shop, order.id)))[0].fields).toEqual({
      iccid,
      activation_code: "LPA:1$smdp.example$CODE",
    });
    expect(await esimStatus(shop, buyer.id, iccid)).toMatchObject(status);
    await expect(
      topUpEsim(shop, (await givenAccount(shop, "50")).id, iccid, { source: "api" }),
    ).rejects.toMatchObject({ code: "not_found" });
    await topUpEsim(shop, buyer.id, iccid, { source: "api" });
    await after();
    expect(main.placed[1].iccid).toBe(iccid);
  });
});
