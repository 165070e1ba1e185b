import { expect, test } from "vitest";
import { SECOND_MS } from "../../src/shop/clock.js";
import { addBonus } from "../../src/shop/topups/bonuses.js";
import { eventually, runApi } from "../support/api.js";
import { balanceOf, CLI, givenProduct, givenSettings, usd } from "../support/fixtures.js";
import { scriptedRail } from "../support/scripted-rail.js";
import { fakeClock } from "../support/shop.js";

async function shopOnChain() {
  const clock = fakeClock();
  const chain = scriptedRail(clock, { scanIntervalSeconds: 1 });
  const api = await runApi({ clock, rails: [chain.rail] });
  const pay = (amount: string) => {
    const txid = chain.pay(amount);
    clock.advance(2 * SECOND_MS);
    return txid;
  };
  return { ...api, chain, pay, buyer: await api.reseller("0") };
}

test("a request quotes an amount, and paying it credits the wallet once", async () => {
  const { shop, buyer, pay } = await shopOnChain();
  await addBonus(shop, CLI, { minAmount: usd("100"), bps: 250 });
  expect((await buyer.get("/topup/addresses")).body.data).toMatchObject([
    { method: "tron", enabled: true, address: "shop-address", minimum: "1.00", bonus: [{ percent: 2.5 }] },
  ]);
  const { status, body } = await buyer.post("/balance/topup", { method: "usdt_trc_20", amount: 30 });
  expect([status, body.status, body.address]).toEqual([201, "pending", "shop-address"]);
  expect((await buyer.post("/balance/topup", { method: "tron", amount: "30" })).body.id).toBe(body.id);

  const txid = pay(body.pay_amount);
  await eventually(async () => (await buyer.get(`/topup/${body.id}`)).body.status).toBe("credited");
  expect((await buyer.post("/topup/submit_txid", { method: "tron", txid })).outcome).toBe(
    "409 already_credited",
  );
  expect(await balanceOf(shop, buyer)).toBe(body.pay_amount);
  expect((await buyer.get("/topup?status=credited")).body.data).toMatchObject([{ id: body.id, txid }]);
  expect((await buyer.get("/events?type=topup.completed")).body.data).toMatchObject([{ data: { txid } }]);
});

test("Binance's Pay ID comes with the payee's name, for a live key alone", async () => {
  const traits = { method: "binance", address: "123456789", payeeName: "Pixel Bazaar" } as const;
  const { reseller } = await runApi({ rails: [scriptedRail(fakeClock(), traits).rail] });
  const methodsFor = async (draft) => (await (await reseller("0", draft)).get("/topup/addresses")).body.data;
  expect(await methodsFor({})).toMatchObject([{ address: "123456789", name: "Pixel Bazaar" }]);
  expect(await methodsFor({ isTest: true })).toMatchObject([{ address: null, name: null }]);
});

test("each bad request or submission has its own code", async () => {
  const { buyer, chain } = await shopOnChain();
  const ask = async (method, amount, asset?) =>
    (await buyer.post("/balance/topup", { method, amount, asset })).outcome;
  expect(await ask("tron", "0.50")).toBe("422 below_minimum");
  expect(await ask("bsc", "5")).toBe("403 method_disabled");
  expect(await ask("cheque", "5")).toBe("422 invalid_request");
  expect(await ask("tron", "5", "TRX")).toBe("503 unavailable");
  const submit = async (txid) => (await buyer.post("/topup/submit_txid", { method: "tron", txid })).outcome;
  const txid = chain.newTxid();
  expect([await submit("hello"), await submit(txid), await submit(txid)]).toEqual([
    "422 invalid_txid",
    "202",
    "409 already_processing",
  ]);
});

test("an order with a payment method is placed when the money arrives", async () => {
  const { shop, buyer, pay } = await shopOnChain();
  await givenProduct(shop, { keys: 1 });
  const { body } = await buyer.post("/orders", {
    sku: "GAME-60",
    payment_method: "trc20",
    payment_asset: "USDC",
  });
  expect(body).toMatchObject({ status: "awaiting_payment", items: [], payment: { asset: "USDC" } });
  pay(body.payment.pay_amount);
  expect((await buyer.get(`/orders/${body.id}?wait=30`)).body.items).toEqual([{ text: "GAME-60-1" }]);
});

test("staff credit, reverse and reject a manual payment", async () => {
  const { shop, buyer, admin } = await shopOnChain();
  await givenSettings(shop, { "topup.manual.instructions": "Pay by bank." });
  const staff = await admin();
  await buyer.post("/balance/topup", { method: "manual", amount: 20 });
  expect((await buyer.post("/topup/submit_txid", { method: "manual", txid: "REF 1" })).body.status).toBe(
    "in_review",
  );
  expect((await staff.get(`/admin/topups?account_id=${buyer.id}`)).body.data).toHaveLength(1);
  const [{ id }] = (await staff.get("/admin/transfers?status=in_review,unclaimed")).body.data;
  expect((await staff.get(`/admin/transfers/${id}`)).body.candidates).toMatchObject([
    { account_id: buyer.id },
  ]);

  const credit = () => staff.post(`/admin/transfers/${id}/credit`, { account_id: buyer.id, amount: "19" });
  expect((await credit()).body.credited).toBe("19.00");
  expect((await credit()).outcome).toBe("409 already_credited");
  expect((await staff.post(`/admin/transfers/${id}/reverse`)).body.status).toBe("reversed");
  expect((await staff.post(`/admin/transfers/${id}/reject`)).body.status).toBe("rejected");
  expect(await balanceOf(shop, buyer)).toBe("0.00");
});
