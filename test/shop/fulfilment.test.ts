import { describe, expect, it } from "vitest";
import { changeProduct } from "../../src/shop/catalog/edit-products.js";
import { getProduct } from "../../src/shop/catalog/product.js";
import { fileLink, fileOfLink, storeFile, streamFile } from "../../src/shop/catalog/stored-files.js";
import { cancelOrder, deliverOrder, takeOrder } from "../../src/shop/orders/by-hand.js";
import { goodsOf } from "../../src/shop/orders/goods.js";
import { getOrder } from "../../src/shop/orders/order.js";
import { type OrderRequest, placeOrder } from "../../src/shop/orders/place.js";
import { refundOrder } from "../../src/shop/orders/refund.js";
import { orderView } from "../../src/shop/orders/view.js";
import { answerClaim, openClaim } from "../../src/shop/orders/warranty.js";
import { balanceOf, CLI, givenAccount, givenProduct, usd } from "../support/fixtures.js";
import { fakeClock, runDueJobs, testShop } from "../support/shop.js";

const HOUR_MS = 3_600_000;

async function setUp(product: Parameters<typeof givenProduct>[1]) {
  const clock = fakeClock();
  const shop = await testShop({ clock });
  const buyer = await givenAccount(shop, "100");
  await givenProduct(shop, { price: "10", ...product });
  return {
    shop,
    clock,
    buyer,
    buy: async (request: Partial<OrderRequest> = {}) =>
      (await placeOrder(shop, buyer.id, { source: "api", product: "GAME-60", ...request })).order,
    balance: () => balanceOf(shop, buyer),
    stock: async () => (await getProduct(shop, "GAME-60")).stock,
    texts: async ({ id }: { id: string }) =>
      (await goodsOf(shop, await getOrder(shop, id))).map((item) => item.text),
  };
}

describe("a manual order", () => {
  it("is delivered once when two admins act at once", async () => {
    const { shop, buy, texts } = await setUp({ fulfilment: "manual" });
    const order = await buy();
    const results = await Promise.allSettled(
      ["ONE", "TWO"].map((text) => deliverOrder(shop, CLI, order.id, { goods: [{ text }] })),
    );
    expect(results.map((result) => result.status).sort()).toEqual(["fulfilled", "rejected"]);
    expect(await texts(order)).toHaveLength(1);
  });

  it("refunds the undelivered part of a partial order, and counts it back into stock", async () => {
    const { shop, buy, balance, stock } = await setUp({ fulfilment: "manual", stock: 3 });
    const order = await buy({ quantity: 3 });
    await expect(buy()).rejects.toMatchObject({ code: "out_of_stock" });
    await expect(deliverOrder(shop, CLI, order.id, { goods: [{ text: "A" }] })).rejects.toMatchObject({
      code: "invalid_request",
    });
    const { status } = await deliverOrder(shop, CLI, order.id, { goods: [{ text: "A" }], quantity: 1 });
    expect([status, await balance(), await stock()]).toEqual(["partially_completed", "90.00", 2]);
  });

  it("can be cancelled until an admin takes it, and is refunded at its deadline", async () => {
    const { shop, clock, buyer, buy, balance } = await setUp({ fulfilment: "manual" });
    const [cancelled, taken] = [await buy(), await buy()];
    await takeOrder(shop, CLI, taken.id);
    await expect(cancelOrder(shop, buyer.id, taken.id)).rejects.toMatchObject({ code: "not_cancellable" });
    await expect(cancelOrder(shop, (await givenAccount(shop)).id, cancelled.id)).rejects.toMatchObject({
      code: "not_found",
    });
    await Promise.all([1, 2].map(() => cancelOrder(shop, buyer.id, cancelled.id)));
    expect(await balance()).toBe("90.00");
    clock.advance(24 * HOUR_MS);
    await runDueJobs(shop);
    expect([(await getOrder(shop, taken.id)).status, await balance()]).toEqual(["expired", "100.00"]);
    await expect(deliverOrder(shop, CLI, taken.id, { goods: [{ text: "LATE" }] })).rejects.toMatchObject({
      code: "wrong_state",
    });
  });
});

describe("each kind of goods", () => {
  it("recharge: names a missing or ill-formed field and its options, before any charge", async () => {
    const requiredFields = [
      { name: "player_id", label: "Player ID", pattern: "\\d{5,12}" },
      { name: "server", label: "Server", options: ["EU", "NA"] },
      { name: "code", label: "Code", pattern: "(a+)+b|ok" },
    ];
    const { shop, buy, balance } = await setUp({ kind: "recharge", requiredFields });
    await expect(buy({ fields: { player_id: "12345x", code: "a".repeat(60) } })).rejects.toMatchObject({
      details: {
        fields: [
          { field: "fields.player_id" },
          { field: "fields.server", options: ["EU", "NA"] },
          { field: "fields.code" },
        ],
      },
    });
    expect(await balance()).toBe("100.00");
    const order = await buy({ fields: { player_id: " 12345 ", server: "eu", code: "ok" } });
    expect((await orderView(shop, order)).fields).toEqual({ player_id: "12345", server: "EU", code: "ok" });
  });

  it("open amount: charges by the chosen value, within its range", async () => {
    const { buy, balance } = await setUp({
      kind: "open_amount",
      price: "0.97",
      minAmount: usd("5"),
      maxAmount: usd("50"),
    });
    for (const amount of [undefined, usd("4.99"), usd("50.01")])
      await expect(buy({ amount })).rejects.toMatchObject({ code: "invalid_request" });
    await buy({ amount: usd("20"), quantity: 2 });
    expect(await balance()).toBe("61.20");
  });

  it("physical: takes an address and delivers a tracking number", async () => {
    const { shop, buy } = await setUp({ kind: "physical" });
    await expect(buy()).rejects.toThrow("shipping_address.name");
    const order = await buy({
      quantity: 2,
      shippingAddress: { name: "A", phone: "1", address: "Street", city: "Town", country: "DE" },
    });
    const shipped = await deliverOrder(shop, CLI, order.id, { goods: [{ text: "TRACK-1" }] });
    expect(await orderView(shop, shipped)).toMatchObject({
      status: "completed",
      items: [{ fields: { tracking_number: "TRACK-1" } }],
    });
  });

  it("reusable and file: never run out, and a link serves any range for an hour", async () => {
    const { shop, clock, buy, texts, stock } = await setUp({ fulfilment: "reusable", content: "The invite" });
    expect([await texts(await buy()), await texts(await buy()), await stock()]).toEqual([
      ["The invite"],
      ["The invite"],
      null,
    ]);

    const bytes = Buffer.from(Array.from({ length: 600_000 }, (_, index) => index % 251));
    const fileId = await storeFile(shop, { name: "../books/guide.pdf", bytes });
    await changeProduct(shop, CLI, "GAME-60", { kind: "file", fileId });
    expect(await texts(await buy())).toEqual(["guide.pdf"]);
    const token = fileLink(shop, fileId).url.split("/").at(-1) as string;
    const chunks = [];
    for await (const chunk of streamFile(shop, await fileOfLink(shop, token), 262_000, 525_000))
      chunks.push(chunk);
    expect(Buffer.concat(chunks).equals(bytes.subarray(262_000, 525_001))).toBe(true);
    await expect(fileOfLink(shop, token.replace(".1", ".2"))).rejects.toThrow("No such file");
    clock.advance(HOUR_MS);
    await expect(fileOfLink(shop, token)).rejects.toThrow("expired");
  });
});

describe("after delivery", () => {
  it("the price and name stay frozen, while the note is read live", async () => {
    const { shop, buy } = await setUp({ keys: 1, afterNote: "Old" });
    const order = await buy();
    await changeProduct(shop, CLI, "GAME-60", { name: "New name", price: usd("99"), afterNote: "New" });
    expect(await orderView(shop, await getOrder(shop, order.id))).toMatchObject({
      product_name: "60 Gems",
      total: "10.00",
      after_note: "New",
    });
  });

  it("refunds never add up to more than the charge, and a repeated one moves nothing", async () => {
    const { shop, buy, balance } = await setUp({ keys: 1 });
    const { id } = await buy();
    const refund = (amount?: string, idempotencyKey?: string) =>
      refundOrder(shop, CLI, id, {
        amount: amount ? usd(amount) : undefined,
        reason: "Goodwill",
        idempotencyKey,
      });
    await Promise.all([refund("4", "tap"), refund("4", "tap")]);
    await expect(refund("6.01")).rejects.toThrow("At most 6.00");
    expect(await refund()).toMatchObject({ status: "completed", refunded: usd("10") });
    await expect(refund()).rejects.toThrow("Nothing");
    expect(await balance()).toBe("100.00");
  });

  it("a warranty claim is replaced, refunded or declined, within its hours", async () => {
    const { shop, clock, buyer, buy, balance, texts } = await setUp({ keys: 3, warrantyHours: 24 });
    const order = await buy({ quantity: 2 });
    const claim = (positions: number[]) =>
      openClaim(shop, buyer.id, order.id, { reason: "It does not work", positions });
    const first = await claim([1]);
    await expect(claim([2])).rejects.toMatchObject({ code: "already_processing" });
    await Promise.allSettled([1, 2].map(() => answerClaim(shop, CLI, first.id, { decision: "replace" })));
    expect(await texts(order)).toEqual(["GAME-60-2", "GAME-60-3"]);

    await answerClaim(shop, CLI, (await claim([1])).id, { decision: "refund" });
    await expect(claim([1])).rejects.toMatchObject({ code: "invalid_request" });
    const last = await claim([2]);
    await expect(answerClaim(shop, CLI, last.id, { decision: "replace" })).rejects.toMatchObject({
      code: "out_of_stock",
    });
    expect(
      await answerClaim(shop, CLI, last.id, { decision: "decline", message: "It works." }),
    ).toMatchObject({ status: "declined", answer: "It works." });
    clock.advance(24 * HOUR_MS);
    await expect(claim([2])).rejects.toThrow("not under warranty");
    expect(await balance()).toBe("90.00");
  });
});
