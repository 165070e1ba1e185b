import { expect, test } from "vitest";
import { changeProduct } from "../../src/shop/catalog/edit-products.js";
import { setAccountPrice } from "../../src/shop/catalog/price-lists.js";
import { addStock } from "../../src/shop/catalog/stock.js";
import { HOUR_MS } from "../../src/shop/clock.js";
import { eventually, runApi } from "../support/api.js";
import { CLI, givenProduct, givenSettings, usd } from "../support/fixtures.js";
import { fakeClock } from "../support/shop.js";

async function stockedShop() {
  const clock = fakeClock();
  const api = await runApi({ clock });
  const gems = { category: "Games", group: "Gems" };
  await givenProduct(api.shop, {
    ...gems,
    keys: 3,
    description: "Shiny",
    translations: { ru: { name: "60 гемов" } },
  });
  await givenProduct(api.shop, {
    ...gems,
    sku: "GAME/300",
    name: "300 Gems",
    price: "15",
    attributes: { region: "EU" },
  });
  await givenProduct(api.shop, { sku: "HIDDEN", active: false });
  clock.advance(HOUR_MS);
  await givenProduct(api.shop, {
    sku: "COINS",
    name: "=Coins, 100",
    price: "0.0035",
    kind: "recharge",
    category: "Other",
  });
  return { ...api, buyer: await api.reseller() };
}

const skusOf = ({ body }) => body.data.map((product) => product.sku);

test("lists what is on sale, by every filter", async () => {
  const { buyer } = await stockedShop();
  const found = {
    "": ["GAME-60", "GAME/300", "COINS"],
    "search=gems+300": ["GAME/300"],
    "search=%25": [],
    "category=other": ["COINS"],
    "group=Gems&min_stock=1": ["GAME-60"],
    "sku=coins&sku=game-60": ["GAME-60", "COINS"],
    "sku[]=coins&sku%5B1%5D=game-60": ["GAME-60", "COINS"],
    "kind=recharge": ["COINS"],
    "fulfilment=stock&min_price=4": ["GAME/300"],
    "max_price=3.50&cursor=&unknown=1": ["GAME-60", "COINS"],
    "updated_since=2026-06-01T12:30:00Z": ["COINS"],
    "updated_since=2026-06-01T15:30:00+03:00": ["COINS"],
    "updated_since=2026-06-01T12:30:00.123456": ["COINS"],
  };
  for (const [query, skus] of Object.entries(found))
    expect(skusOf(await buyer.get(`/products?${query}`)), query).toEqual(skus);

  const [plain] = (await buyer.get("/products")).body.data;
  expect(plain).not.toHaveProperty("description");
  const [full] = (await buyer.get("/products?locale=ru&include_description=true")).body.data;
  expect(full).toMatchObject({ name: "60 гемов", description: "Shiny", stock: 3 });
  const nameIn = async (locale) => (await buyer.get(`/products/GAME-60?locale=${locale}`)).body.name;
  expect([await nameIn("RU-ru"), await nameIn("de")]).toEqual(["60 гемов", "60 Gems"]);
  expect((await buyer.get(`/products/${plain.id}`)).body.sku).toBe("GAME-60");
  expect((await buyer.get("/products/game%2F300")).body.price).toBe("15.00");
  expect((await buyer.get("/products/HIDDEN")).outcome).toBe("404 not_found");
  expect(
    (await buyer.get("/products?limit=201&kind=cake&min_price=-1&updated_since=2026-02-30")).fields,
  ).toEqual(["limit", "kind", "min_price", "updated_since"]);
});

test("a cursor leads on through its own list, and nowhere else", async () => {
  const { buyer, reseller } = await stockedShop();
  const cursor = (await buyer.get("/products?limit=2")).body.next_cursor;
  const rest = await buyer.get(`/products?limit=2&cursor=${cursor}`);
  expect([skusOf(rest), rest.body.next_cursor]).toEqual([["COINS"], null]);
  for (const path of [`/products?cursor=9${cursor}`, "/products?cursor=2", `/categories?cursor=${cursor}`])
    expect((await buyer.get(path)).fields, path).toEqual(["cursor"]);
  expect((await (await reseller()).get(`/products?cursor=${cursor}`)).fields).toEqual(["cursor"]);
});

test("shows categories and groups with their counts, prices and variants", async () => {
  const { buyer } = await stockedShop();
  const [games] = (await buyer.get("/categories")).body.data;
  expect(games).toMatchObject({ name: "Games", product_count: 2, in_stock_count: 1, lowest_price: "3.50" });
  const [group] = (await buyer.get(`/product-groups?category=${games.id}`)).body.data;
  expect(group).toMatchObject({ name: "Gems", attributes: { region: ["EU"] } });
  expect(group).not.toHaveProperty("variants");
  expect((await buyer.get("/product-groups?category=games")).body.data).toEqual([group]);
  expect((await buyer.get("/product-groups?category=other")).body.data).toEqual([]);
  expect((await buyer.get("/product-groups?include_variants=1")).body.data[0].variants).toHaveLength(2);
  expect((await buyer.get(`/product-groups/${group.id}`)).body.variants).toHaveLength(2);
  expect((await buyer.get(`/product-groups/${games.id}`)).status).toBe(404);
});

test("a catalogue reply is never stale and never another buyer's, and a balance is never cached", async () => {
  const { shop, buyer, reseller } = await stockedShop();
  const favourite = await reseller();
  await setAccountPrice(shop, CLI, favourite.id, "GAME-60", usd("3"));
  const first = await buyer.get("/products/GAME-60");
  expect([first.body.price, (await favourite.get("/products/GAME-60")).body.price]).toEqual(["3.50", "3.00"]);
  expect(first.headers.get("cache-control")).toBe("private, no-cache");

  const again = () =>
    buyer.get("/products/GAME-60", { headers: { "if-none-match": `W/${first.headers.get("etag")}` } });
  expect((await again()).status).toBe(304);
  const order = await buyer.post("/orders", { sku: "GAME-60" });
  expect((await again()).body.stock).toBe(2);
  await changeProduct(shop, CLI, "GAME-60", { price: usd("4") });
  expect((await again()).body.price).toBe("4.00");
  for (const { headers } of [order, await buyer.get("/balance")])
    expect([headers.get("cache-control"), headers.get("etag")]).toEqual(["no-store", null]);
});

test("the price list comes as JSON or as CSV that runs no formula, and with no key only if it is public", async () => {
  const { shop, anyone, buyer } = await stockedShop();
  await setAccountPrice(shop, CLI, buyer.id, "GAME-60", usd("3"));
  const csv = (await buyer.get("/pricelist?format=csv")).text;
  expect((await buyer.get("/pricelist")).body.data).toHaveLength(3);
  expect((await buyer.get("/pricelist", { headers: { accept: "text/csv" } })).text).toBe(csv);
  expect(csv).toBe(
    'sku,name,price,stock\r\nGAME-60,60 Gems,3.00,3\r\nGAME/300,300 Gems,15.00,0\r\nCOINS,"\'=Coins, 100",0.0035,\r\n',
  );
  expect((await anyone.get("/pricelist")).outcome).toBe("401 missing_key");
  await givenSettings(shop, { "api.public_pricelist": true });
  expect((await buyer.get("/pricelist")).body.data[0].price).toBe("3.00");
  expect((await anyone.get("/pricelist")).body.data[0].price).toBe("3.50");
});

test("a restock is told to those who still ask for it", async () => {
  const { shop, buyer, reseller } = await stockedShop();
  const undecided = await reseller();
  for (const client of [buyer, undecided]) await client.post("/products/GAME%2F300/restock-alert");
  await undecided.delete("/products/GAME%2F300/restock-alert");
  await addStock(shop, CLI, "GAME/300", [{ text: "NEW" }]);
  const told = async (client) => (await client.get("/events?type=product.restocked")).body.data;
  await eventually(() => told(buyer)).toMatchObject([{ data: { sku: "GAME/300", stock: 1 } }]);
  expect(await told(undecided)).toEqual([]);
});
