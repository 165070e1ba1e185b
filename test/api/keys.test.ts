import { expect, test } from "vitest";
import { listCalls } from "../../src/shop/accounts/call-log.js";
import { revokeKey, setKeyEnabled } from "../../src/shop/accounts/key-changes.js";
import { changeAccount } from "../../src/shop/accounts/manage.js";
import { DAY_MS, SECOND_MS } from "../../src/shop/clock.js";
import { apiClient, runApi } from "../support/api.js";
import { CLI, givenProduct, givenSettings } from "../support/fixtures.js";
import { fakeClock, runShop } from "../support/shop.js";

const from = (address: string) => ({ headers: { "x-forwarded-for": address } });

test("takes the key from a header, a bearer token or a form, and never from the URL", async () => {
  const { anyone, reseller } = await runApi();
  const { key } = await reseller();
  expect((await anyone.get("/balance", { headers: { "x-api-key": key } })).status).toBe(200);
  expect((await anyone.get("/balance", { headers: { authorization: `bearer ${key}` } })).status).toBe(200);
  expect((await anyone.form("/balance/check", `api_key=${key}&amount=5`)).body.sufficient).toBe(true);

  const inUrl = await anyone.get(`/balance?api_key=${key}`);
  expect(inUrl.outcome).toBe("401 missing_key");
  expect(inUrl.body.error.message).toContain("URL");
  expect(inUrl.body.error.request_id).toBe(inUrl.headers.get("x-request-id"));
  expect((await anyone.post("/balance/check", { api_key: key, amount: 5 })).outcome).toBe("401 missing_key");
  expect((await anyone.get("/balance", { headers: { "x-api-key": " " } })).outcome).toBe("401 missing_key");
  expect((await anyone.get("/balance", { headers: { "x-api-key": `${key}x` } })).outcome).toBe(
    "401 invalid_key",
  );
});

test("a disabled, expired, banned or revoked key is refused from the very next request", async () => {
  const clock = fakeClock();
  const { shop, reseller, keyFor } = await runApi({ clock });
  const buyer = await reseller();
  const brief = await keyFor(buyer, { expiresInDays: 1 });
  const sandbox = await keyFor(buyer, { isTest: true });
  const outcomeOf = async (client) => (await client.get("/balance")).outcome;

  expect(await outcomeOf(brief)).toBe("200");
  clock.advance(DAY_MS);
  expect(await outcomeOf(brief)).toBe("403 key_expired");
  await setKeyEnabled(shop, CLI, buyer.fingerprint, false);
  expect(await outcomeOf(buyer)).toBe("403 key_disabled");
  await setKeyEnabled(shop, CLI, buyer.fingerprint, true);
  expect(await outcomeOf(buyer)).toBe("200");
  await changeAccount(shop, CLI, buyer.id, { isBanned: true });
  expect([await outcomeOf(buyer), await outcomeOf(sandbox)]).toEqual([
    "403 account_banned",
    "403 account_banned",
  ]);
  await revokeKey(shop, CLI, buyer.fingerprint);
  expect(await outcomeOf(buyer)).toBe("401 invalid_key");
});

test("a read-only key may read, quote and check, and nothing else", async () => {
  const { shop, reseller } = await runApi();
  await givenProduct(shop, { keys: 1 });
  const reader = await reseller("100", { isReadOnly: true });
  expect((await reader.post("/orders/quote", { sku: "GAME-60" })).status).toBe(200);
  expect((await reader.post("/balance/check", { amount: 1 })).status).toBe(200);
  expect((await reader.post("/products/GAME-60/verify-recipient", { fields: {} })).status).toBe(200);
  expect((await reader.post("/orders", { sku: "GAME-60" })).outcome).toBe("403 forbidden");
  expect((await reader.delete("/developer/webhook")).outcome).toBe("403 forbidden");
});

test("with no proxy in front, a forged X-Forwarded-For counts for nothing", async () => {
  const { anyone, reseller } = await runApi();
  expect((await anyone.get("/my-ip", from("203.0.113.7"))).body).toEqual({ ip: "127.0.0.1" });
  const remote = await reseller("0", { allowedIps: ["203.0.113.0/24"] });
  expect((await remote.get("/balance", from("203.0.113.7"))).outcome).toBe("403 ip_not_allowed");
  expect((await (await reseller("0", { allowedIps: ["127.0.0.1"] })).get("/balance")).status).toBe(200);
});

test("behind a proxy, an allow-list reads the address that the proxy saw", async () => {
  const { anyone, reseller } = await runApi({}, { TRUST_PROXY: "1" });
  const buyer = await reseller("0", { allowedIps: ["203.0.113.0/24", "2001:db8::/32", "::ffff:192.0.2.1"] });
  const allowed = ["203.0.113.7", "::ffff:203.0.113.7", "2001:db8::5", "192.0.2.1", "10.0.0.1, 203.0.113.7"];
  for (const address of allowed)
    expect((await buyer.get("/balance", from(address))).status, address).toBe(200);
  for (const address of ["203.0.114.7", "2001:db9::5", "203.0.113.7, 198.51.100.1", "nonsense"])
    expect((await buyer.get("/balance", from(address))).outcome, address).toBe("403 ip_not_allowed");
  expect((await anyone.get("/my-ip", from("::ffff:203.0.113.7"))).body.ip).toBe("203.0.113.7");
});

test("a key with domains needs one of them, and only their pages may read its replies", async () => {
  const { anyone, reseller } = await runApi();
  const site = await reseller("0", { allowedDomains: ["shop.example", "*.partner.example"] });
  const at = (origin: string) => ({ headers: { origin } });
  const own = await site.get("/balance", at("https://shop.example"));
  expect([own.status, own.headers.get("access-control-allow-origin")]).toEqual([200, "https://shop.example"]);
  expect(
    (await site.get("/balance", { headers: { referer: "https://a.partner.example/cart" } })).status,
  ).toBe(200);
  expect((await site.get("/balance")).outcome).toBe("403 domain_not_allowed");
  for (const origin of ["https://evilpartner.example", "https://shop.example.evil.example", "null"]) {
    const other = await site.get("/balance", at(origin));
    expect([other.outcome, other.headers.get("access-control-allow-origin")]).toEqual([
      "403 domain_not_allowed",
      null,
    ]);
  }
  const plain = await (await reseller()).get("/balance", at("https://shop.example"));
  expect(plain.headers.get("access-control-allow-origin")).toBeNull();
  const asked = await anyone.send("OPTIONS", "/orders", undefined, at("https://shop.example"));
  expect([asked.status, asked.headers.get("access-control-allow-methods")]).toEqual([204, "POST, GET"]);
});

test("reads and writes have a sliding minute each", async () => {
  const clock = fakeClock("2026-06-01T12:00:50Z");
  const { shop, reseller } = await runApi({ clock });
  await givenSettings(shop, { "api.read_limit": 2 });
  const buyer = await reseller("100", { readLimit: null, writeLimit: 1 });
  expect((await buyer.get("/balance")).headers.get("ratelimit")).toBe('"reads";r=1;t=60');
  clock.advance(20 * SECOND_MS);
  expect((await buyer.post("/balance/check", { amount: 1 })).headers.get("ratelimit-remaining")).toBe("0");
  const refused = await buyer.get("/balance");
  expect([refused.outcome, refused.headers.get("retry-after")]).toEqual(["429 rate_limited", "40"]);

  expect((await buyer.post("/balance/consume", { amount: 1 })).status).toBe(201);
  expect((await buyer.post("/balance/consume", { amount: 1 })).status).toBe(429);
  clock.advance(40 * SECOND_MS);
  expect((await buyer.get("/balance")).body.balance).toBe("99.00");
  expect((await buyer.get("/balance")).status).toBe(429);
  expect((await (await reseller()).get("/balance")).headers.get("ratelimit")).toBeNull();
});

test("an address that guesses keys is slowed down, and a good key there still works", async () => {
  const api = await runApi({ clock: fakeClock() }, { TRUST_PROXY: "1" });
  const buyer = await api.reseller();
  const guess = (address: string) => apiClient(api, { key: "sk_live_guess" }).get("/balance", from(address));
  for (let tries = 1; tries <= 30; tries++) expect((await guess(`2001:db8::${tries}`)).status).toBe(401);
  expect((await guess("2001:db8::99")).outcome).toBe("429 rate_limited");
  expect((await guess("203.0.113.7")).outcome).toBe("401 invalid_key");
  expect((await buyer.get("/balance", from("2001:db8::99"))).status).toBe(200);
});

test("an address reads the public price list only as often as a key would", async () => {
  const { shop, anyone, reseller } = await runApi({ clock: fakeClock() });
  await givenSettings(shop, { "api.public_pricelist": true, "api.read_limit": 2 });
  const read = async (client) => (await client.get("/pricelist")).outcome;
  expect([await read(anyone), await read(anyone), await read(anyone), await read(await reseller())]).toEqual([
    "200",
    "200",
    "429 rate_limited",
    "200",
  ]);
});

test("with the API off, only admin keys and what needs no key work", async () => {
  const { shop, anyone, reseller, admin } = await runApi();
  await givenSettings(shop, { "api.enabled": false, "api.public_pricelist": true });
  expect((await (await reseller()).get("/balance")).outcome).toBe("503 api_disabled");
  expect((await anyone.get("/pricelist")).status).toBe(401);
  expect((await anyone.get("/health")).body).toMatchObject({ status: "ok", api_enabled: false });
  expect((await (await admin()).get("/admin/accounts")).status).toBe(200);
});

test("every call is counted and logged by its route, the last ones as the shop stops", async () => {
  const api = await runApi();
  const buyer = await api.reseller();
  await buyer.get("/balance");
  await buyer.get("/orders/ord_private", { headers: { referer: "https://shop.example/secret?token=1" } });
  expect((await buyer.get("/usage")).body).toMatchObject({
    calls: 2,
    errors: 1,
    by_route: [
      { route: "GET /v1/balance", calls: 1, errors: 0 },
      { route: "GET /v1/orders/{id}", calls: 1, errors: 1 },
    ],
  });
  expect((await buyer.get("/me")).body).toMatchObject({ id: buyer.id, balance: "100.00", api: { calls: 3 } });
  await api.anyone.get("/balance");
  await api.stop();

  const { shop } = await runShop(api.env);
  const calls = (await listCalls(shop, {}, { limit: 10 })).data;
  expect(calls).toHaveLength(5);
  expect(calls[0]).toMatchObject({ fingerprint: null, status: 401, address: "127.0.0.1" });
  expect(calls[3]).toMatchObject({ fingerprint: buyer.fingerprint, origin: "https://shop.example" });
});
