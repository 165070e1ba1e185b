import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { type SupplierAdapter, SupplierUnavailable } from "../../src/shop/suppliers/adapter.js";
import { connectSupplier } from "../../src/suppliers/connect.js";
import { answerWith, type FaultProxy, rewrite, startFaultProxy } from "./fault-proxy.js";
import { buy, newOrder } from "./orders.js";
import { FORM_SKUS, startCardForm } from "./stand-ins/card-form.js";
import { GAME_SKUS, PLAYER, startGameTopup } from "./stand-ins/game-topup.js";

describe("game-topup.json", () => {
  let api: Awaited<ReturnType<typeof startGameTopup>>;
  let proxy: FaultProxy;
  let adapter: SupplierAdapter;
  const topup = (quantity = 1) => newOrder(GAME_SKUS.topup, { fields: PLAYER.fields, quantity });
  const edit = (from: string | RegExp, to: string) => proxy.inject(rewrite((body) => body.replace(from, to)));

  beforeEach(async () => {
    api = await startGameTopup();
    proxy = await startFaultProxy(api.url);
    adapter = connectSupplier({ ...api.connection, url: proxy.url });
  });
  afterEach(() => Promise.all([proxy.close(), api.close()]));

  it("gives a receipt for each unit of a top-up", async () => {
    expect(await buy(adapter, topup(2))).toMatchObject({
      items: [
        { text: "Top-up 1 of 2 is done. Receipt 9007199254740993." },
        { text: "Top-up 2 of 2 is done. Receipt 9007199254740993." },
      ],
    });
  });

  it("gives no receipts when the supplier topped up fewer", async () => {
    edit('"quantity":2', '"quantity":1');
    expect((await buy(adapter, topup(2))).outcome).toBe("unknown");
  });

  it("gives no receipt in place of a missing voucher", async () => {
    edit('"goods"', '"other"');
    expect((await buy(adapter, newOrder(GAME_SKUS.voucher))).outcome).toBe("unknown");
  });

  it("finds the order that a hanging supplier took", async () => {
    const order = topup();
    api.hang();
    const placing = adapter.place(order);
    await vi.waitUntil(() => api.bought === 1, { timeout: 30_000 });
    await proxy.close();
    expect((await placing).outcome).toBe("unknown");
    api.resume();
    expect((await connectSupplier(api.connection).place(order)).outcome).toBe("delivered");
    expect(api.bought).toBe(1);
  });

  it("does not take an auth error with HTTP 200, or another order's end, for this order's end", async () => {
    for (const body of ['{"error":{"code":"unauthorized"}}', '{"order":{"id":8,"status":"failed"}}']) {
      proxy.inject(answerWith(200, body));
      expect((await adapter.status?.(topup(), "7"))?.outcome).toBe("unknown");
    }
  });

  it("delivers, but records no cost, when the charge is in another currency", async () => {
    edit("USD", "IDR");
    expect(await buy(adapter, topup())).toMatchObject({ outcome: "delivered", cost: undefined });
    await expect(adapter.balance?.()).rejects.toThrow("IDR");
  });

  it("tells a missing player from a look-up that failed", async () => {
    const verify = (player_id: string) =>
      adapter.verifyRecipient?.(GAME_SKUS.topup, { ...PLAYER.fields, player_id });
    expect(await verify(PLAYER.fields.player_id)).toEqual({ found: true, name: PLAYER.name });
    expect(await verify("1")).toEqual({ found: false });
    proxy.inject(answerWith(404, "{}"));
    await expect(verify("1")).rejects.toThrow(SupplierUnavailable);
  });

  it("reads every page of products, leaving what is missing undefined", async () => {
    const server = { name: "server", label: "Server", options: ["EU", "NA"] };
    expect(await adapter.products?.()).toMatchObject([
      { kind: "recharge", stock: null, requiredFields: [{ name: "player_id", label: "Player ID" }, server] },
      { kind: "code", stock: 40, active: true },
      { stock: 0, active: false },
      { kind: "esim", stock: undefined, active: undefined },
    ]);
    expect(await adapter.cost?.(GAME_SKUS.esim)).toBe(api.unitCost);
  });

  it("stops when the supplier ignores the page number", async () => {
    proxy.inject(answerWith(200, '{"products":[{"code":"A"}]}'));
    await expect(adapter.products?.()).rejects.toThrow("Page 2 of the supplier's products repeats");
  });

  it("sells an eSIM, reports its data and tops it up", async () => {
    const iccid = "8990071992547409930";
    const code = "LPA:1$smdp.example.com$CODE-9007199254740993-1";
    expect(await buy(adapter, newOrder(GAME_SKUS.esim))).toMatchObject({
      items: [{ text: code, fields: { iccid, activation_code: code } }],
    });
    expect((await buy(adapter, newOrder(GAME_SKUS.esim, { iccid }))).outcome).toBe("delivered");
    expect(await adapter.esimStatus?.(iccid)).toEqual({
      status: "active",
      dataTotalMb: 2048,
      dataLeftMb: 1792,
      expiresAt: "2030-01-01T00:00:00.000Z",
      canRenew: true,
    });
    edit("1893456000", '"2030-01-01 08:00:00"');
    expect((await adapter.esimStatus?.(iccid))?.expiresAt).toBe("2030-01-01T08:00:00.000Z");
  });

  it("does not deliver an eSIM without its ICCID", async () => {
    edit(/"iccid":\d+,/, "");
    expect((await buy(adapter, newOrder(GAME_SKUS.esim))).outcome).toBe("unknown");
  });
});

describe("card-form.json", () => {
  let api: Awaited<ReturnType<typeof startCardForm>>;
  let adapter: SupplierAdapter;

  beforeEach(async () => {
    api = await startCardForm();
    adapter = connectSupplier(api.connection);
  });
  afterEach(() => api.close());

  it("offers only the calls that the file has", async () => {
    expect(Object.keys(adapter).sort()).toEqual([
      "balance",
      "place",
      "products",
      "resendAfterMs",
      "topsUpEsims",
    ]);
    expect((await adapter.place(newOrder(FORM_SKUS.card, { iccid: "89" }))).outcome).toBe("refused");
    expect(api.requests).toEqual([]);
  });

  it("does not hand an apology to the buyer, nor call it a refusal", async () => {
    const answer = await adapter.place(newOrder(FORM_SKUS.apology));
    expect(answer).toMatchObject({
      outcome: "unknown",
      exchange: { received: expect.stringContaining("抱歉") },
    });
  });

  it("takes an error for a refusal only when it knows the message", async () => {
    const proxy = await startFaultProxy(api.url);
    onTestFinished(proxy.close);
    proxy.inject(answerWith(200, '{"code":0,"msg":"Database error"}'));
    const answer = await connectSupplier({ ...api.connection, url: proxy.url }).place(
      newOrder(FORM_SKUS.card),
    );
    expect(answer).toMatchObject({ outcome: "unknown", reason: expect.stringContaining("Database error") });
  });

  it.each(["a+b &num=9 100% 好@example.com", ""])(
    "signs the field value %j as the API does",
    async (email) => {
      const { exchange } = await adapter.place(newOrder(FORM_SKUS.card, { fields: { email } }));
      expect(api.purchases).toMatchObject([{ quantity: 1, fields: { contact: email } }]);
      expect(exchange.sent).toMatch(/&app_id=0&sign=HIDDEN$/);
    },
  );
});
