import { describe, expect, it } from "vitest";
import { syncConfiguredOwners } from "../../src/shop/accounts/register.js";
import { changeProduct } from "../../src/shop/catalog/edit-products.js";
import { changeSection, moveInList } from "../../src/shop/catalog/edit-sections.js";
import { readCatalog } from "../../src/shop/catalog/files/read-catalog.js";
import { readStock } from "../../src/shop/catalog/files/read-stock.js";
import { writeCatalogCsv } from "../../src/shop/catalog/files/write.js";
import { exportCatalog, importCatalog } from "../../src/shop/catalog/import-catalog.js";
import { listProducts, type ProductFilter } from "../../src/shop/catalog/list-products.js";
import { setAccountPrice } from "../../src/shop/catalog/price-lists.js";
import { getProduct } from "../../src/shop/catalog/product.js";
import { setRestockRequest } from "../../src/shop/catalog/restock.js";
import { listSections, sectionTotals } from "../../src/shop/catalog/sections.js";
import { addStock, exportStock, withdrawStock } from "../../src/shop/catalog/stock.js";
import { placeOrder } from "../../src/shop/orders/place.js";
import { lastDays } from "../../src/shop/reports/calendar.js";
import { salesReport } from "../../src/shop/reports/sales.js";
import { liabilities } from "../../src/shop/reports/standing.js";
import type { Shop } from "../../src/shop/shop.js";
import { CLI, givenAccount, givenProduct, queuedNotices, usd } from "../support/fixtures.js";
import { fakeClock, runDueJobs, testShop } from "../support/shop.js";

const CATALOG = `sku,name,price,category,group,fulfilment,content,name_ru,category_ru,attributes
VPN-1,VPN 1 month,4,Software,VPN,stock,,ВПН на месяц,Программы,"{""region"":""EU""}"
VPN-12,VPN 12 months,30,Software,VPN,manual,,,,"{""region"":""US""}"
GUIDE,100% guide,2.5,Books,,reusable,"=the, text",,,
`;

const load = async (shop: Shop, text: string, dryRun = false) =>
  importCatalog(shop, CLI, (await readCatalog({ name: "catalog.csv", bytes: Buffer.from(text) })).drafts, {
    dryRun,
  });

const skus = async (
  shop: Shop,
  filter: ProductFilter = {},
  buyer: Parameters<typeof listProducts>[1] = null,
) => (await listProducts(shop, buyer, filter, { limit: 50 })).data.map((product) => product.sku);

describe("the catalogue", () => {
  it("imports, updates by SKU keeping what a file leaves out, and exports what imports again unchanged", async () => {
    const clock = fakeClock();
    const shop = await testShop({ clock });
    expect([await load(shop, CATALOG, true), await skus(shop)]).toEqual([{ created: 3, updated: 0 }, []]);
    await load(shop, CATALOG);
    expect(await load(shop, "SKU;Name;Price\nvpn-1;VPN, one month;4,50\n")).toEqual({
      created: 0,
      updated: 1,
    });
    expect(await getProduct(shop, "VPN-1")).toMatchObject({
      price: usd("4.5"),
      translations: { ru: { name: "ВПН на месяц" } },
    });

    const exported = writeCatalogCsv(await exportCatalog(shop, CLI));
    clock.advance(1000);
    await load(shop, exported);
    expect(await skus(shop, { updatedSince: clock.now() })).toEqual([]);
    const copy = await testShop();
    await load(copy, exported);
    expect(writeCatalogCsv(await exportCatalog(copy, CLI))).toBe(exported);
  });

  it("imports nothing of a file with a bad row, and names the row and the cause", async () => {
    const shop = await testShop();
    const text =
      "sku,name,price,kind,supplier,content\nOK,Fine,1,,,\nA,No range,1,open_amount,,\nB,Lost,1,,nobody,\nC,Book,1,file,,/etc/hostname\n";
    await expect(load(shop, text)).rejects.toThrow(/row 3, min_amount.*row 4, supplier.*row 5, content/s);
    expect(await skus(shop)).toEqual([]);
  });

  it("filters by section, words in any case and language, stock and the buyer's own price", async () => {
    const shop = await testShop();
    await load(shop, CATALOG);
    const buyer = await givenAccount(shop);
    await setAccountPrice(shop, CLI, buyer.id, "VPN-12", usd("3"));
    expect(await skus(shop, { category: "software" })).toEqual(["VPN-1", "VPN-12"]);
    expect(await skus(shop, { search: "программы 12" })).toEqual(["VPN-12"]);
    expect(await skus(shop, { group: null })).toEqual(["GUIDE"]);
    expect([
      await skus(shop, { search: "МЕСЯЦ впн" }),
      await skus(shop, { search: "%" }),
      await skus(shop, { search: "_" }),
    ]).toEqual([["VPN-1"], ["GUIDE"], []]);
    expect(await skus(shop, { minStock: 1 })).toEqual(["VPN-12", "GUIDE"]);
    expect(await skus(shop, { minPrice: usd("2.75"), maxPrice: usd("3") }, buyer)).toEqual(["VPN-12"]);
    const groups = (await listSections(shop, { level: "group" }, { limit: 5 })).data;
    expect(await sectionTotals(shop, buyer, groups)).toEqual([
      { productCount: 2, inStockCount: 1, lowestPrice: usd("3"), attributes: { region: ["EU", "US"] } },
    ]);
  });

  it("keeps the operator's order, and takes a hidden category's products off sale", async () => {
    const shop = await testShop();
    await load(shop, CATALOG);
    const { id, categoryId } = await getProduct(shop, "VPN-12");
    await moveInList(shop, CLI, id, "up");
    expect(await skus(shop)).toEqual(["VPN-12", "VPN-1", "GUIDE"]);
    await changeSection(shop, CLI, categoryId as string, { visibility: "hidden" });
    await changeProduct(shop, CLI, id, { name: "Still hidden" });
    expect([
      await skus(shop),
      (await listSections(shop, { level: "category" }, { limit: 5 })).data.map((section) => section.name),
    ]).toEqual([["GUIDE"], ["Books"]]);
    await expect(
      placeOrder(shop, (await givenAccount(shop, "50")).id, { source: "api", product: id }),
    ).rejects.toMatchObject({ code: "not_found" });
  });
});

describe("stock", () => {
  it("adds 50,000 keys and reports 100 repeats, then adds none of the same file, sold ones included", async () => {
    const shop = await testShop();
    await givenProduct(shop);
    await givenProduct(shop, { sku: "OTHER" });
    const keys = Array.from({ length: 50_000 }, (_, index) => String(index).padStart(8, "0"));
    const items = await readStock({
      name: "keys.txt",
      bytes: Buffer.from(`\uFEFF${[...keys, "", ...keys.slice(0, 100), ""].join("\r\n")}`),
    });
    expect(await addStock(shop, CLI, "GAME-60", items)).toMatchObject({ added: 50_000, duplicates: 100 });
    const { goods } = await placeOrder(shop, (await givenAccount(shop, "5")).id, {
      source: "api",
      product: "GAME-60",
    });
    expect(goods).toEqual([{ text: "00000000" }]);
    expect(await addStock(shop, CLI, "OTHER", items)).toMatchObject({ added: 0, duplicates: 50_100 });
  });

  it("is encrypted, and is withdrawn only once it has been kept", async () => {
    const shop = await testShop();
    await givenProduct(shop, { keys: ["SECRET-1", "SECRET-2", "SECRET-3"] });
    const rows = await shop.sql.selectFrom("stockItems").selectAll().execute();
    expect(rows.some((row) => row.sealedItem.includes("SECRET") || row.digest.includes("SECRET"))).toBe(
      false,
    );
    await expect(
      withdrawStock(shop, CLI, "GAME-60", { count: 2 }, () => Promise.reject(new Error("Disk full"))),
    ).rejects.toThrow();
    expect(await withdrawStock(shop, CLI, "GAME-60", { items: [{ text: "SECRET-2" }] })).toEqual([
      { text: "SECRET-2" },
    ]);
    expect(await exportStock(shop, CLI, "GAME-60")).toEqual([{ text: "SECRET-1" }, { text: "SECRET-3" }]);
  });

  it("warns staff as it runs low and out, and tells once those who asked when it is back", async () => {
    const shop = await testShop();
    await syncConfiguredOwners(shop, [1]);
    await givenProduct(shop, { keys: 7, price: "1" });
    const { id } = await givenAccount(shop, "10", { telegramId: 2 });
    for (let count = 0; count < 7; count++) await placeOrder(shop, id, { source: "api", product: "GAME-60" });
    expect(await queuedNotices(shop, "stock.low")).toMatchObject([{ stock: 5 }, { stock: 0 }]);
    await setRestockRequest(shop, id, "GAME-60", true);
    for (const text of ["NEW-1", "NEW-2"])
      await addStock(shop, CLI, "GAME-60", [{ text }]).then(() => runDueJobs(shop));
    expect(await queuedNotices(shop, "product.restocked")).toHaveLength(1);
  });
});

describe("the sales report", () => {
  it("counts an order on its day in the shop's time zone, with its profit", async () => {
    const clock = fakeClock("2026-06-01T15:59:00Z");
    const shop = await testShop({ clock });
    await givenProduct(shop, { keys: 3, cost: usd("2") });
    const { id } = await givenAccount(shop, "20");
    await placeOrder(shop, id, { source: "api", product: "GAME-60" });
    clock.set("2026-06-01T16:01:00Z");
    await placeOrder(shop, id, { source: "api", product: "GAME-60", quantity: 2 });
    const today = await salesReport(shop, lastDays("day", clock.now(), "Asia/Shanghai"));
    expect(today.days).toMatchObject([
      { date: "2026-06-02", orders: 1, revenue: usd("7"), profit: usd("3") },
    ]);
    const week = await salesReport(shop, lastDays("week", clock.now(), "Asia/Shanghai"));
    expect([week.days.length, week.bestSellers]).toMatchObject([
      7,
      [{ name: "60 Gems", units: 3, revenue: usd("10.50") }],
    ]);
    expect(await liabilities(shop)).toEqual({
      accounts: 1,
      owedToCustomers: usd("9.50"),
      owedByCustomers: 0,
    });
  });
});
