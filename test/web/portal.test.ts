import { parse } from "csv-parse/sync";
import { expect, test, vi } from "vitest";
import { mintKey } from "../../src/shop/accounts/key-minting.js";
import { getKey, listKeys } from "../../src/shop/accounts/keys.js";
import { changeAccount } from "../../src/shop/accounts/manage.js";
import { setTier } from "../../src/shop/catalog/price-lists.js";
import { consumeBalance } from "../../src/shop/ledger/direct.js";
import { startLocalServer } from "../rails/local-server.js";
import { started } from "../rails/open-rail.js";
import { balanceOf, CLI, givenProduct, usd } from "../support/fixtures.js";
import { openSite } from "./site.js";

test("orders, goods and keys are their owner's alone", async () => {
  const { shop, customer, buy } = await openSite();
  const [buyer, other] = [await customer("20"), await customer()];
  await givenProduct(shop, { keys: ["000123", "A<B&C_1"] });
  await givenProduct(shop, { sku: "BY-HAND", fulfilment: "manual" });
  const order = `/portal/orders/${(await buy(buyer, "GAME-60", { quantity: 2 })).id}`;
  const open = `/portal/orders/${(await buy(buyer, "BY-HAND")).id}`;
  const { fingerprint } = (await mintKey(shop, CLI, buyer.id)).record;

  expect((await buyer.open(order)).text).toContain("A<B&C_1");
  expect((await buyer.open(`${order}/goods`)).html).toBe("000123\nA<B&C_1\n");
  for (const path of [order, `${order}/goods`, `/portal/keys/${fingerprint}`])
    expect((await other.open(path)).status).toBe(404);
  expect((await other.open("/portal/orders.csv")).html).not.toContain("ord_");
  const { _token } = (await other.open("/portal")).form("signOut").values;
  expect((await other.post(open, { _form: "cancel", _token })).status).toBe(404);
  expect((await other.post(`/portal/keys/${fingerprint}`, { _form: "revoke", _token })).status).toBe(404);
  expect((await getKey(shop, fingerprint)).revokedAt).toBeNull();

  await buyer.submit(open, "cancel");
  expect(await balanceOf(shop, buyer)).toBe("13.00");
});

test("paging meets each order once while new ones arrive, and filters narrow the list", async () => {
  const { shop, customer, buy } = await openSite();
  const buyer = await customer("500");
  await givenProduct(shop, { keys: 70 });
  const placed = await Promise.all(
    Array.from({ length: 60 }, (_, index) => buy(buyer, "GAME-60", { externalId: `inv-${index}` })),
  );
  const idsOn = (links: string[]) => links.flatMap((link) => /ord_\w+$/.exec(link.split("?")[0]) ?? []);

  const seen: string[][] = [];
  for (let path = "/portal/orders?status=completed"; path; await buy(buyer)) {
    const page = await buyer.open(path);
    seen.push(idsOn(page.links));
    path = page.next;
  }
  expect(seen.map((ids) => ids.length)).toEqual([25, 25, 10]);
  expect(seen.flat().sort()).toEqual(placed.map((order) => order.id).sort());
  expect(idsOn((await buyer.open("/portal/orders?q=inv-7")).links)).toEqual([placed[7].id]);
  expect((await buyer.open("/portal/orders?to=2020-01-01")).text).toContain("No orders to show.");
});

test("exports hold every row once, at the account's prices, with formulas made harmless", async () => {
  const { shop, customer } = await openSite();
  const buyer = await customer("100");
  await Promise.all(
    Array.from({ length: 520 }, () =>
      consumeBalance(shop, buyer.id, { amount: usd("0.01"), description: "=1+1" }),
    ),
  );
  await givenProduct(shop, { price: "10" });
  await setTier(shop, CLI, "gold", 1000);
  await changeAccount(shop, CLI, buyer.id, { tier: "gold" });
  const read = async (path: string) =>
    parse<Record<string, string>>((await buyer.open(path)).html, { columns: true });

  const rows = await read("/portal/transactions.csv?type=consume");
  expect(rows).toHaveLength(520);
  expect(rows.filter((row) => !/^\w+$/.test(row.id))).toEqual([]);
  expect(rows[0]).toMatchObject({
    amount: "-0.01",
    balance_before: "94.81",
    balance_after: "94.80",
    description: "'=1+1",
  });
  expect(await read("/portal/prices.csv")).toMatchObject([
    { sku: "GAME-60", price: "9.00", list_price: "10.00" },
  ]);
});

test("a key that is made here works, and follows each restriction until it is revoked", async () => {
  const { shop, url, customer } = await openSite();
  const buyer = await customer();
  const [key] = /sk_live_\w+/.exec((await buyer.submit("/portal/keys", "mint")).text) ?? [""];
  const path = `/portal/keys/${(await listKeys(shop, {}, { limit: 1 })).data[0].fingerprint}`;
  const answer = async () =>
    (await (await fetch(`${url}/v1/me`, { headers: { "x-api-key": key } })).json()).error?.code ?? "ok";

  expect(await answer()).toBe("ok");
  await vi.waitFor(
    async () => expect((await buyer.open("/portal/calls")).text).toContain("GET /v1/me"),
    30_000,
  );
  await buyer.submit(path, "restrict", { allowed_ips: "203.0.113.7" });
  expect(await answer()).toBe("ip_not_allowed");
  await buyer.submit(path, "restrict", { allowed_ips: "" });
  await buyer.submit(path, "disable");
  expect(await answer()).toBe("key_disabled");
  await buyer.submit(path, "enable");
  expect((await buyer.submit(path, "rotate")).text).toMatch(/Signing secret [\da-f]{64}/);
  expect(await answer()).toBe("missing_signature");
  await buyer.submit(path, "revoke");
  expect(await answer()).toBe("invalid_key");
});

test("a webhook is set, tested, retried, given a new secret and removed", async () => {
  const { customer } = await openSite({}, { WEBHOOK_ALLOW_PRIVATE: "true" });
  const ids: unknown[] = [];
  const receiver = await started(
    startLocalServer(({ headers }) => {
      ids.push(headers["webhook-id"]);
      return { body: {} };
    }),
  );
  const buyer = await customer();
  const path = "/portal/webhooks";

  expect((await buyer.submit(path, "save", { url: "nonsense" })).errorAt("url")).not.toBe("");
  const [secret] = /whsec_\S+/.exec((await buyer.submit(path, "save", { url: receiver.url })).text) ?? [];
  await buyer.submit(path, "test");
  await vi.waitFor(async () => expect((await buyer.open(path)).text).toContain("Delivered"), 30_000);
  await buyer.submit(path, "retry");
  await vi.waitFor(() => expect(ids).toEqual([ids[0], ids[0]]), 30_000);
  const [rotated] = /whsec_\S+/.exec((await buyer.submit(path, "rotate")).text) ?? [];
  expect(new Set([secret, rotated, undefined]).size).toBe(3);
  await buyer.submit(path, "remove");
  expect((await buyer.account()).webhookUrl).toBeNull();
});
