import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { storeFile } from "../../src/shop/catalog/stored-files.js";
import { HOUR_MS, SECOND_MS } from "../../src/shop/clock.js";
import type { SupplierAdapter } from "../../src/shop/suppliers/adapter.js";
import { addSupplier } from "../../src/shop/suppliers/supplier-records.js";
import { eventually, runApi } from "../support/api.js";
import { balanceOf, CLI, givenProduct } from "../support/fixtures.js";
import { fakeClock } from "../support/shop.js";

const sku = "GAME-60";
const exchange = { sent: "order", received: "answer" };
const requiredFields = [
  { name: "player_id", label: "Player id", pattern: "\\d+" },
  { name: "server", label: "Server", options: ["EU", "US"] },
];

async function shopWithSupplier(adapter: Partial<SupplierAdapter>) {
  const connectSupplier = () => ({ resendAfterMs: null, topsUpEsims: true, ...adapter }) as SupplierAdapter;
  const clock = fakeClock();
  const api = await runApi({ clock, connectSupplier });
  const supplier = await addSupplier(api.shop, CLI, { name: "upstream", type: "http" });
  return { ...api, clock, supplier, buyer: await api.reseller() };
}

test("a manual order is waited for, delivered in part or cancelled before dispatch", async () => {
  const { shop, reseller, admin } = await runApi();
  await givenProduct(shop, { fulfilment: "manual" });
  const [buyer, staff] = [await reseller(), await admin()];
  const waiting = buyer.post("/orders", { sku, quantity: 2, wait: 90 });
  const queue = async () => (await staff.get("/admin/orders?fulfilment=manual&status=pending")).body.data;
  await eventually(queue).toMatchObject([{ account_id: buyer.id }]);
  const [{ id }] = await queue();
  expect((await staff.post(`/admin/orders/${id}/deliver`, { items: ["ONE"], quantity: 1 })).status).toBe(200);
  expect((await waiting).body).toMatchObject({
    status: "partially_completed",
    refunded: "3.50",
    items: [{ text: "ONE" }],
  });
  expect((await staff.post(`/admin/orders/${id}/deliver`, { items: ["TWO"] })).outcome).toBe(
    "409 wrong_state",
  );
  expect((await buyer.post(`/orders/${id}/cancel`)).outcome).toBe("409 not_cancellable");

  const slow = (await buyer.post("/orders", { sku, wait: 0.05 })).body;
  expect(slow.status).toBe("pending");
  expect((await buyer.post(`/orders/${slow.id}/cancel`)).body.status).toBe("cancelled");
  expect(await balanceOf(shop, buyer)).toBe("96.50");
});

test("a stop answers those who wait with their order as it stands", async () => {
  const { shop, reseller, stop } = await runApi();
  await givenProduct(shop, { fulfilment: "manual" });
  const buyer = await reseller();
  const waiting = buyer.post("/orders", { sku, wait: 90 });
  await eventually(() => balanceOf(shop, buyer)).toBe("96.50");
  await stop();
  expect(await waiting).toMatchObject({ status: 201, body: { status: "pending" } });
});

test("a top-up's fields are checked and its player looked up before any charge", async () => {
  const { shop, buyer } = await shopWithSupplier({
    verifyRecipient: async (_, fields) =>
      fields.player_id === "7" ? { found: true, name: "Seven" } : { found: false },
    place: async ({ fields }) => ({
      outcome: "delivered",
      items: [{ text: `To ${fields.player_id}` }],
      exchange,
    }),
  });
  await givenProduct(shop, { kind: "recharge", supplier: "upstream", requiredFields });
  const verify = async (player_id) =>
    (await buyer.post(`/products/${sku}/verify-recipient`, { fields: { player_id, server: "eu" } })).body;
  expect(await verify(7)).toEqual({ supported: true, found: true, name: "Seven" });
  expect(await verify("8")).toEqual({ supported: true, found: false, name: null });
  const refused = await buyer.post("/orders", { sku, fields: { player_id: "7", server: "Mars" } });
  expect(refused.body.error.details.fields).toMatchObject([
    { field: "fields.server", options: ["EU", "US"] },
  ]);

  const order = await buyer.form(
    "/orders",
    `sku=${sku}&quantity=1&wait=30&fields[player_id]=007&fields[server]=EU`,
  );
  expect(order.body).toMatchObject({
    status: "completed",
    items: [{ text: "To 007" }],
    balance_after: "96.50",
  });
});

test("a supplier's callback, in its own bytes, is a cue to ask", async () => {
  let reference = "";
  const { shop, anyone, buyer, admin, supplier } = await shopWithSupplier({
    async place(order) {
      reference = order.reference;
      return { outcome: "accepted", supplierOrderId: "1", exchange };
    },
    status: async () => ({ outcome: "delivered", items: [{ text: "LATE" }], exchange }),
    readCallback: ({ headers, body }) =>
      headers["x-token"] === "good" ? { reference: body.toString().slice(1) } : undefined,
  });
  await givenProduct(shop, { supplier: "upstream" });
  const staff = await admin();
  const { id } = (await buyer.post("/orders", { sku })).body;
  await eventually(async () => (await staff.get(`/admin/orders/${id}`)).body.supplier_attempts).toMatchObject(
    [{ state: "accepted", exchange }],
  );
  expect((await staff.post(`/admin/orders/${id}/cancel`)).outcome).toBe("409 wrong_state");
  const callBack = (token: string) =>
    anyone.post(`/supplier-callbacks/${supplier.id}`, undefined, {
      raw: ` ${reference}`,
      headers: { "x-token": token },
    });
  expect((await callBack("bad")).status).toBe(404);
  expect((await callBack("good")).text).toBe('{"ok":true}');
  expect((await buyer.get(`/orders/${id}?wait=30`)).body.items).toEqual([{ text: "LATE" }]);
});

test("an order of unknown outcome waits for staff to retry or cancel it", async () => {
  let sends = 0;
  const { shop, clock, buyer, admin } = await shopWithSupplier({
    place: async () => ({ outcome: "unknown", reason: `No answer to send ${++sends}`, exchange }),
  });
  await givenProduct(shop, { supplier: "upstream" });
  const staff = await admin();
  const { id } = (await buyer.post("/orders", { sku })).body;
  async function held() {
    // Time passes only between tries: a send that outlived its lease would count as a crash.
    const { supplier_attempts } = (await staff.get(`/admin/orders/${id}`)).body;
    if (supplier_attempts[0].state === "unknown") clock.advance(SECOND_MS / 2);
    return (await staff.get("/admin/orders/held")).body.data;
  }
  await eventually(held).toMatchObject([{ id }]);
  expect((await staff.post(`/admin/orders/${id}/retry`)).status).toBe(202);
  await eventually(held).toMatchObject([{ id }]);
  expect(sends).toBe(2);
  expect((await staff.post(`/admin/orders/${id}/cancel`, { reason: "Gone" })).body.refunded).toBe("3.50");
});

test("an eSIM shows its data and takes a package, for its buyer alone", async () => {
  const iccid = "8900000000000000001";
  const { shop, buyer, reseller } = await shopWithSupplier({
    place: async (order) => ({
      outcome: "delivered",
      items: [{ text: order.iccid ? "Added" : "LPA:1$a.example$1", fields: { iccid } }],
      exchange,
    }),
    esimStatus: async () => ({
      status: "active",
      dataTotalMb: 1024,
      dataLeftMb: 10.5,
      expiresAt: null,
      canRenew: true,
    }),
  });
  await givenProduct(shop, { kind: "esim", supplier: "upstream" });
  await buyer.post("/orders", { sku, wait: 30 });
  expect((await buyer.get(`/esims/${iccid}`)).body).toMatchObject({ data_left_mb: 10.5, can_renew: true });
  const renew = (client) =>
    client.post(`/esims/${iccid}/topup`, { wait: 30 }, { headers: { "idempotency-key": "r" } });
  expect(await renew(buyer)).toMatchObject({ status: 201, body: { items: [{ text: "Added" }] } });
  expect((await renew(buyer)).status).toBe(200);
  expect((await renew(await reseller())).status).toBe(404);
  expect(await balanceOf(shop, buyer)).toBe("93.00");
});

test("a file is downloaded whole or in ranges, by a link that expires", async () => {
  const clock = fakeClock();
  const { shop, anyone, reseller } = await runApi({ clock });
  const bytes = randomBytes(600_000);
  const fileId = await storeFile(shop, { name: 'Гид "1".html', bytes });
  await givenProduct(shop, { kind: "file", fileId });
  const { items } = (await (await reseller()).post("/orders", { sku })).body;
  const path = items[0].file.url.split("/v1")[1];
  const ranged = (range: string, headers = {}) => anyone.get(path, { headers: { range, ...headers } });

  const whole = await anyone.get(path);
  expect(whole.bytes.equals(bytes)).toBe(true);
  expect(whole.headers.get("content-disposition")).toMatch(
    /^attachment; .*filename\*=UTF-8''%D0%93%D0%B8%D0%B4%20%221%22.html$/,
  );
  const part = await ranged("bytes=262000-530000");
  expect([part.status, part.headers.get("content-range")]).toEqual([206, "bytes 262000-530000/600000"]);
  expect(part.bytes.equals(bytes.subarray(262_000, 530_001))).toBe(true);
  expect((await ranged("bytes=-10")).bytes).toEqual(bytes.subarray(-10));
  expect((await ranged("bytes=0-9", { "if-range": '"other"' })).status).toBe(200);
  expect((await ranged("bytes=600000-")).outcome).toBe("416 range_not_satisfiable");
  expect((await anyone.send("HEAD", path)).headers.get("content-length")).toBe("600000");
  expect((await anyone.get(path.replace(".", ".9"))).status).toBe(404);
  clock.advance(HOUR_MS);
  expect((await anyone.get(path)).body.error.message).toContain("expired");
});

test("a warranty claim is answered with a replacement, and staff refund once", async () => {
  const { shop, reseller, admin } = await runApi();
  await givenProduct(shop, { keys: 3, warrantyHours: 24 });
  const [buyer, staff] = [await reseller(), await admin()];
  const { id } = (await buyer.post("/orders", { sku, quantity: 2 })).body;
  const claim = () => buyer.form(`/orders/${id}/warranty-claims`, "reason=Used+before&items[]=2");
  const opened = (await claim()).body;
  expect((await claim()).outcome).toBe("409 already_processing");
  expect((await staff.get("/admin/warranty-claims?status=open")).body.data).toEqual([opened]);
  await staff.post(`/admin/warranty-claims/${opened.id}/answer`, { decision: "replace", message: "Sorry" });
  expect((await buyer.get(`/orders/${id}/warranty-claims`)).body.data).toMatchObject([
    { status: "replaced", reason: "Used before", answer: "Sorry" },
  ]);
  expect((await buyer.get(`/orders/${id}`)).body.items).toEqual([
    { text: "GAME-60-1" },
    { text: "GAME-60-3" },
  ]);

  const refund = () =>
    staff.post(
      `/admin/orders/${id}/refund`,
      { amount: 1, reason: "Goodwill" },
      { headers: { "idempotency-key": "g" } },
    );
  expect([(await refund()).body.refunded, (await refund()).body.refunded]).toEqual(["1.00", "1.00"]);
});
