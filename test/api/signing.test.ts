import { expect, test } from "vitest";
import { signatureOf } from "../../src/api/keys/signing.js";
import { apiClient, hmac, runApi } from "../support/api.js";
import { balanceOf, givenProduct } from "../support/fixtures.js";
import { fakeClock } from "../support/shop.js";

const ORDER = { sku: "GAME-60" };

test("signs as OpenSSL does", () => {
  const lines = [1780315200, "4f1c2a9e", "POST", "/v1/orders?x=1"];
  expect(signatureOf("example-secret", lines, '{"sku":"GAME-60","metadata":{"note":"é"}}')).toBe(
    "cea609e7f637fda9032f1850af31c7f418775a0609791f863120d7c60f78f3a1",
  );
});

test("a signed key's replies are signed for their request, refusals too", async () => {
  const { shop, reseller } = await runApi();
  await givenProduct(shop, { keys: 1 });
  const buyer = await reseller("100", { isSigned: true });
  for (const [nonce, status] of [
    ["first", 201],
    ["second", 409],
    ["second", 401],
  ] as const) {
    const { headers, text } = await buyer.post("/orders", ORDER, { headers: { "x-nonce": nonce } });
    const signed = `${headers.get("x-timestamp")}\n${nonce}\n${status}\n${text}`;
    expect(headers.get("x-signature")).toBe(hmac(buyer.secret, signed));
  }
  const { headers } = await buyer.get("/products?limit=1&search=%D0%AF");
  expect(headers.get("cache-control")).toBe("no-store");
  const again = await buyer.get("/products?limit=1&search=%D0%AF", {
    headers: { "if-none-match": headers.get("etag") },
  });
  expect(again.status).toBe(304);
});

test("a missing, changed, old or repeated request is refused, and buys nothing", async () => {
  const clock = fakeClock();
  const api = await runApi({ clock });
  await givenProduct(api.shop, { keys: 9 });
  const buyer = await api.reseller("100", { isSigned: true, writeLimit: 5 });
  const now = clock.now() / 1000;
  const order = async (headers, body: object = ORDER, path = "/orders") =>
    (await buyer.post(path, body, { headers })).outcome;

  expect((await apiClient(api, { key: buyer.key }).get("/balance")).outcome).toBe("401 missing_signature");
  const headers = {
    "x-nonce": "once",
    "x-signature": hmac(buyer.secret, `${now}\nonce\nPOST\n/v1/orders\n${JSON.stringify(ORDER)}`),
  };
  expect(await order(headers, { ...ORDER, quantity: 2 })).toBe("401 invalid_signature");
  expect(await order(headers, ORDER, "/orders?x=1")).toBe("401 invalid_signature");
  expect(await order({ "x-signature": "é" })).toBe("401 invalid_signature");
  for (const timestamp of [now - 301, now + 301, now * 1000, "soon"])
    expect(await order({ "x-timestamp": String(timestamp) })).toBe("401 timestamp_expired");
  expect(await balanceOf(api.shop, buyer)).toBe("100.00");

  const outcomes = await Promise.all([order(headers), order(headers), order(headers)]);
  expect(outcomes.sort()).toEqual(["201", "401 nonce_reused", "401 nonce_reused"]);
  expect(await order({ "x-timestamp": String(now - 300) })).toBe("201");
  expect((await buyer.get("/balance", { headers: { "x-nonce": "once" } })).body.balance).toBe("93.00");
});

test("a sealed key's bodies are unreadable both ways", async () => {
  const { shop, reseller } = await runApi();
  await givenProduct(shop, { keys: ["SECRET-KEY"] });
  const buyer = await reseller("100", { isSealed: true });
  const bought = await buyer.post("/orders", ORDER, { headers: { "x-nonce": "n" } });
  expect(bought.body.items).toEqual([{ text: "SECRET-KEY" }]);
  const signed = `${bought.headers.get("x-timestamp")}\nn\n201\n${bought.text}`;
  expect(bought.headers.get("x-signature")).toBe(hmac(buyer.secret, signed));

  const refused = await buyer.post("/orders", ORDER);
  const prices = await buyer.get("/pricelist?format=csv");
  const stream = await buyer.get("/events/stream");
  expect([refused.outcome, stream.outcome]).toEqual(["409 out_of_stock", "403 forbidden"]);
  expect(prices.body).toContain("GAME-60,60 Gems,3.50,0");
  for (const { text } of [bought, refused, prices, stream]) expect(text).toMatch(/^\{"data":"[\w+/=]+"\}$/);
  expect((await buyer.post(`/orders/${bought.body.id}/cancel`)).outcome).toBe("409 not_cancellable");
});

test("a broken or missing seal is refused in words that the caller can read", async () => {
  const { reseller } = await runApi();
  const buyer = await reseller("100", { isSealed: true });
  for (const body of [
    { amount: 1 },
    { data: 5 },
    { data: "AAAA" },
    { data: Buffer.alloc(60).toString("base64") },
  ]) {
    const { text } = await buyer.post("/balance/consume", undefined, { raw: JSON.stringify(body) });
    expect(JSON.parse(text).error.code).toBe("decryption_failed");
  }
});

test("a rotated secret stops working at once", async () => {
  const api = await runApi();
  const buyer = await api.reseller("100", { isSealed: true });
  expect((await buyer.get("/balance")).status).toBe(200);
  const { body } = await (await api.admin()).post(`/admin/api-keys/${buyer.fingerprint}/rotate-secret`);
  expect((await buyer.get("/balance")).outcome).toBe("401 invalid_signature");
  const renewed = apiClient(api, { key: buyer.key, secret: body.secret, encryptionKey: body.encryption_key });
  expect((await renewed.post("/balance/check", { amount: 1 })).body.sufficient).toBe(true);
});
