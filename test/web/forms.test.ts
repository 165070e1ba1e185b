import { expect, test } from "vitest";
import { listKeys } from "../../src/shop/accounts/keys.js";
import { getProduct } from "../../src/shop/catalog/product.js";
import { DAY_MS } from "../../src/shop/clock.js";
import { readSettings } from "../../src/shop/settings/read.js";
import { pruneWeb } from "../../src/shop/web-forms/prune.js";
import { balanceOf, givenProduct, givenSettings } from "../support/fixtures.js";
import { fakeClock, runShop } from "../support/shop.js";
import { openSite } from "./site.js";
import { visitor } from "./visitor.js";

test("a refused form comes back with its values and the message by the field, and can then be mended", async () => {
  const { shop, customer } = await openSite();
  const buyer = await customer();
  const refused = await buyer.submit("/portal/keys", "mint", {
    name: 'My "shop"',
    allowed_ips: "not-an-ip",
    signed: "true",
  });

  expect(refused.status).toBe(422);
  expect(refused.errorAt("allowed_ips")).toContain('"not-an-ip" is not an IP address');
  expect(refused.form("mint").values).toMatchObject({
    name: 'My "shop"',
    allowed_ips: "not-an-ip",
    signed: "true",
  });
  await buyer.submit(refused, "mint", { allowed_ips: "203.0.113.0/24" });
  expect((await listKeys(shop, {}, { limit: 5 })).data).toMatchObject([
    { name: 'My "shop"', isSigned: true, allowedIps: ["203.0.113.0/24"] },
  ]);
});

test("a form sent five times, to two shops on one database, acts once and shows its secret once", async () => {
  const { shop, env, customer } = await openSite();
  const buyer = await customer();
  const elsewhere = visitor((await runShop(env)).url, buyer.cookies);
  const page = await buyer.open("/portal/keys");

  const replies = await Promise.all(
    [buyer, elsewhere, buyer, elsewhere].map((one) => one.submit(page, "mint")),
  );
  replies.push(await buyer.submit(page, "mint"));

  expect(replies.map((reply) => reply.status)).toEqual([200, 200, 200, 200, 200]);
  expect((await listKeys(shop, {}, { limit: 5 })).data).toHaveLength(1);
  expect(replies.filter((reply) => reply.html.includes("sk_live_"))).toHaveLength(1);
});

test("a secret is in no address or cookie, and only its own session can collect it", async () => {
  const { url, customer } = await openSite();
  const [buyer, other] = [await customer(), await customer()];
  const body = new URLSearchParams(
    (await buyer.open("/portal/keys")).form("mint").values as Record<string, string>,
  );
  const reply = await buyer.request("/portal/keys", { method: "POST", headers: { origin: url }, body });
  expect(JSON.stringify([...reply.headers])).not.toContain("sk_live_");

  other.cookies.set("stallkeeper_flash", buyer.cookies.get("stallkeeper_flash") as string);
  expect((await other.open("/portal/keys")).html).not.toContain("sk_live_");
  expect((await buyer.open("/portal/keys")).html).toContain("sk_live_");
  expect((await buyer.open("/portal/keys")).html).not.toContain("sk_live_");
});

test("a credit sent again moves nothing, even after its record is pruned; a new page credits again", async () => {
  const clock = fakeClock();
  const { shop, staff, customer } = await openSite({ clock });
  const [owner, buyer] = [await staff(), await customer()];
  const page = await owner.open(`/admin/accounts/${buyer.id}`);
  const gift = { amount: "5", reason: "Gift" };
  await Promise.all([owner.submit(page, "adjust", gift), owner.submit(page, "adjust", gift)]);

  clock.advance(DAY_MS);
  await pruneWeb(shop);
  expect(await shop.sql.selectFrom("spentForms").selectAll().execute()).toEqual([]);
  const stale = await owner.submit(page, "adjust", gift);
  expect(stale.text).toContain("open for over a day");
  expect(await balanceOf(shop, buyer)).toBe("5.00");
  expect((await owner.submit(stale, "adjust")).text).toContain("The balance is now $10.00.");
});

test("saving an old page changes only what was edited on it", async () => {
  const { shop, staff, customer, buy } = await openSite();
  const owner = await staff();
  await givenProduct(shop, { fulfilment: "manual", stock: 10, description: "Two\nlines" });
  const [product, settings] = [
    await owner.open("/admin/products/GAME-60"),
    await owner.open("/admin/settings?group=topups"),
  ];
  await buy(await customer("10"));
  await givenSettings(shop, { "topup.claims_enabled": false });

  await owner.submit(product, "save", { price: "4,25" });
  await owner.submit(settings, "save", { "topup.minimum": "5" });
  expect(await getProduct(shop, "GAME-60")).toMatchObject({
    price: 4_250_000,
    stock: 9,
    description: "Two\nlines",
  });
  expect(await readSettings(shop)).toMatchObject({
    "topup.minimum": 5_000_000,
    "topup.claims_enabled": false,
  });
});

test("bad requests get a page that says what is wrong", async () => {
  const { url, customer } = await openSite();
  const buyer = await customer();
  const send = (type: string, body: string) =>
    buyer.open("/portal/account", { method: "POST", headers: { origin: url, "content-type": type }, body });

  expect((await buyer.submit("/portal/account", "details", { company: "x".repeat(2_100_000) })).status).toBe(
    413,
  );
  for (const page of [
    await send("application/json", "{}"),
    await send("multipart/form-data", "x"),
    await send("multipart/form-data; boundary=b", "--b\r\nbroken"),
  ])
    expect(page.text).toContain("The form did not arrive whole");
  expect((await buyer.submit("/portal/account", "details", { _form: "constructor" })).status).toBe(404);
  expect((await buyer.open("/portal/transactions?after=x")).text).toContain("not a cursor");
  expect((await buyer.open("/portal/orders?from=soon")).text).toContain("Must be a date");
  expect((await buyer.open("/p/%E0")).status).toBe(400);
  expect((await buyer.open("/?q=%00")).status).toBe(404);
  expect((await buyer.open("/nowhere")).text).toContain("No such page.");
});
