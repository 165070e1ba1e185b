import { expect, test } from "vitest";
import { findProduct, getProduct } from "../../src/shop/catalog/product.js";
import { getPromo } from "../../src/shop/catalog/promo-codes.js";
import { HOUR_MS } from "../../src/shop/clock.js";
import { readSettings } from "../../src/shop/settings/read.js";
import { listBonuses } from "../../src/shop/topups/bonuses.js";
import { givenProduct } from "../support/fixtures.js";
import { fakeClock, runShop } from "../support/shop.js";
import { openSite } from "./site.js";
import { visitor } from "./visitor.js";

const STOCK = "/admin/products/GAME-60/stock";

test("stock is previewed, kept encrypted for its uploader alone, and imported once through another process", async () => {
  const clock = fakeClock();
  const { shop, env, staff } = await openSite({ clock });
  const [owner, colleague] = [await staff(), await staff("manager")];
  await givenProduct(shop, { keys: ["OLD"] });
  const preview = await owner.submit(STOCK, "upload", {
    file: new File(["\ufeffNEW-1\r\n\r\nNEW-2\r\nOLD\r\n"], "ключи.txt"),
  });

  expect(preview.text).toMatch(/ключи\.txt.*New items 2 Duplicates 1/);
  expect((await getProduct(shop, "GAME-60")).stock).toBe(1);
  const [kept] = await shop.sql.selectFrom("uploads").selectAll().execute();
  expect(Buffer.concat([kept.sealedBytes, kept.sealedPreview]).includes("NEW-1")).toBe(false);
  expect((await colleague.open(preview.path)).status).toBe(404);

  const elsewhere = visitor((await runShop(env, { clock })).url, owner.cookies);
  const replies = [await elsewhere.submit(preview, "import"), await owner.submit(preview, "import")];
  for (const reply of replies) expect(reply.text).toContain("New items: 2. Duplicates: 1.");
  expect((await owner.open(`${STOCK}/export`)).html).toBe("OLD\nNEW-1\nNEW-2\n");

  const discarded = await owner.submit(STOCK, "upload", { items: "PASTED" });
  await owner.submit(discarded, "discard");
  expect((await owner.open(discarded.path)).status).toBe(404);
  const forgotten = await owner.submit(STOCK, "upload", { items: "PASTED" });
  clock.advance(HOUR_MS);
  expect((await owner.submit(forgotten, "import")).text).toContain("Upload the file again");
  expect((await getProduct(shop, "GAME-60")).stock).toBe(3);
});

test("a missing, oversized or faulty file is refused with its cause, and a good catalogue is imported", async () => {
  const { shop, staff } = await openSite();
  const owner = await staff();
  const upload = (content: string | Buffer) =>
    owner.submit("/admin/products/import", "upload", { file: new File([content], "catalog.csv") });

  expect((await owner.submit("/admin/products/import", "upload")).errorAt("file")).toBe("Choose a file.");
  expect((await upload(Buffer.alloc(50_000_002, "a"))).errorAt("file")).toContain("at most 50 MB");
  expect((await upload("sku,name,price\nA,First,1\nB,Second,free\n")).text).toContain("Row 3, price");
  const preview = await upload("sku,name,price,colour\nA,First,1,red\n");
  expect(preview.text).toMatch(/New products 1 .*left out: colour/);
  expect(await findProduct(shop, "A")).toBeUndefined();
  await owner.submit(preview, "import");
  expect((await owner.open("/admin/products.csv")).html).toContain("A,First,1.00");
});

test("a product is added with its rules, and each mistake is named by its field", async () => {
  const { shop, staff } = await openSite();
  const owner = await staff();
  const draft = { sku: "THING", name: "New thing", price: "2.50", name_ru: "Новинка" };
  const add = (values: Record<string, string | File>) =>
    owner.submit("/admin/products/new", "save", { ...draft, ...values });

  const refused = await add({ cost: "cheap", quantity_discounts: "{" });
  expect(refused.errorAt("cost")).toContain("not an amount");
  expect(refused.errorAt("quantity_discounts")).toContain("not valid JSON");
  expect((await add({ photo: new File(["<svg/>"], "photo.png") })).errorAt("photo")).toContain("JPEG");
  expect((await add({ kind: "recharge" })).errorAt("fulfilment")).not.toBe("");

  expect((await add({ quantity_discounts: '[{"min_quantity": 10, "percent": 5}]' })).path).toMatch(
    /\/stock$/,
  );
  await owner.submit("/admin/products/THING", "save", { visibility: "hidden" });
  expect(await getProduct(shop, "THING")).toMatchObject({
    price: 2_500_000,
    isListed: false,
    translations: { ru: { name: "Новинка" } },
    quantityDiscounts: [{ minQuantity: 10, bps: 500 }],
  });

  await add({
    sku: "BOOK",
    kind: "file",
    fulfilment: "reusable",
    file: new File(["Chapter one"], "book.txt"),
  });
  expect((await owner.submit("/admin/products/BOOK", "save", { price: "3" })).text).toContain(
    "Now book.txt.",
  );
});

test("tiers, own prices, promo codes and bonuses reach the buyer", async () => {
  const { shop, staff, customer, buy } = await openSite();
  const [manager, buyer] = [await staff("manager"), await customer("100")];
  await givenProduct(shop, { price: "10", keys: 5 });
  const [pricing, account] = ["/admin/pricing", `/admin/accounts/${buyer.id}`];

  await manager.submit(pricing, "tier", { name: "Gold", percent: "10" });
  await manager.submit(account, "terms", { tier: "gold", credit_limit: "50" });
  await manager.submit(pricing, "promo", {
    code: "half",
    discount: "50%",
    products: "GAME-60",
    ends_at: "2099-01-31",
  });
  expect((await buy(buyer, "GAME-60", { promoCode: "HALF" })).total).toBe(4_500_000);
  expect((await manager.submit(pricing, "stopPromo")).text).toContain("Until 2099-01-31");
  expect(await getPromo(shop, "HALF")).toMatchObject({ isActive: false, percentBps: 5000 });

  await manager.submit(`${account}?tab=prices`, "price", { sku: "game-60", price: "7" });
  expect((await buy(buyer)).total).toBe(7_000_000);
  await manager.submit(`${account}?tab=prices`, "removePrice");
  await manager.submit(pricing, "removeTier");
  expect((await buy(buyer)).total).toBe(10_000_000);

  await manager.submit(pricing, "bonus", { min_amount: "100", percent: "2,5" });
  expect((await buyer.open("/portal/topup")).text).toContain("2.5% from $100.00");
  await manager.submit(pricing, "removeBonus");
  expect(await listBonuses(shop)).toEqual([]);
});

test("settings are saved together or not at all, and the audit log tells who changed them", async () => {
  const { shop, staff } = await openSite();
  const owner = await staff();
  const refused = await owner.submit("/admin/settings", "save", {
    "shop.name": "Corner",
    "shop.time_zone": "Mars",
    "web.catalog": undefined,
  });
  expect(refused.errorAt("shop.time_zone")).toContain("Must be a time zone");
  expect((await readSettings(shop))["shop.name"]).toBe("Stallkeeper");

  expect((await owner.submit(refused, "save", { "shop.time_zone": "Asia/Shanghai" })).text).toContain(
    "3 settings changed.",
  );
  expect(await readSettings(shop)).toMatchObject({ "shop.name": "Corner", "web.catalog": false });
  expect((await owner.open("/admin/audit?q=shop.name")).text).toContain(
    "setting.change value: Corner The owner (web)",
  );
});
