import { expect, test } from "vitest";
import { qrCode } from "../../src/bot/screens/qr-code.js";
import { changeProduct } from "../../src/shop/catalog/edit-products.js";
import { addStock } from "../../src/shop/catalog/stock.js";
import { storeFile, type Upload } from "../../src/shop/catalog/stored-files.js";
import { runBot } from "../support/bot.js";
import { CLI, givenProduct, givenSettings } from "../support/fixtures.js";

test("pages through categories, groups and products as one list, and leads back", async () => {
  const bot = await runBot();
  for (let at = 1; at <= 7; at++) await givenProduct(bot.shop, { sku: `C${at}`, category: `Category ${at}` });
  await givenProduct(bot.shop, {
    sku: "M1",
    name: "1 month",
    group: "VPN",
    price: "4",
    keys: 2,
    warrantyHours: 48,
  });
  await givenProduct(bot.shop, { sku: "M6", name: "6 months", group: "VPN", price: "19" });
  for (let at = 1; at <= 9; at++)
    await givenProduct(bot.shop, { sku: `L${at}`, name: `Loose ${at}`, keys: 1 });
  const buyer = await bot.buyer();

  await buyer.send("/shop");
  expect((await buyer.sees("Choose below")).buttons.slice(6, 9)).toEqual([
    "Category 7",
    "VPN · from $4.00",
    "Next »",
  ]);
  await buyer.tap("Next");
  expect(buyer.screen.buttons.slice(0, 8)).toEqual(
    [1, 2, 3, 4, 5, 6, 7, 8].map((at) => `Loose ${at} · $3.50`),
  );
  await buyer.tap("Next");
  expect(buyer.screen.buttons).toEqual(["Loose 9 · $3.50", "« Previous", "🏠 Home"]);

  await buyer.send("/shop");
  await buyer.tap("VPN");
  expect(buyer.screen.buttons.slice(0, 2)).toEqual(["1 month · $4.00", "6 months · sold out"]);
  await buyer.tap("1 month");
  expect(buyer.screen.text).toBe("1 month\n\nPrice: $4.00\nIn stock: 2\nWarranty: 2 days");
  await buyer.tap("Back");
  await buyer.tap("Back");
  await buyer.sees("Choose below");
  expect(buyer.screens).toHaveLength(2);
});

test("finds products by typing, in any language, a page at a time", async () => {
  const bot = await runBot();
  for (let at = 1; at <= 10; at++)
    await givenProduct(bot.shop, {
      sku: `G${at}`,
      name: `Gems ${at}`,
      translations: { ru: { name: `Кристаллы ${at}` } },
    });
  const buyer = await bot.buyer("0", { languageCode: "ru" });
  await buyer.send("КРИСТАЛЛ");
  await buyer.tap("Следующие");
  expect(buyer.screen.buttons.slice(0, 2)).toEqual([
    "Кристаллы 9 · нет в наличии",
    "Кристаллы 10 · нет в наличии",
  ]);
  await buyer.send("100% <b>");
  await buyer.sees("По запросу «100% <b>» ничего нет");
});

test("share links open a product or a group, and a hidden one is not found", async () => {
  const bot = await runBot();
  const product = await givenProduct(bot.shop, { group: "Gems", keys: 1 });
  const buyer = await bot.buyer();
  await buyer.send(`/start p_${product.id}`);
  const share = (await buyer.sees("Price: $3.50")).keyboard.find((button) => "url" in button);
  expect(decodeURIComponent(JSON.stringify(share))).toContain(`?start=p_${product.id}`);
  await buyer.send(`/start g_${product.groupId}`);
  const group = await buyer.sees("Choose below");

  await changeProduct(bot.shop, CLI, product.id, { active: false });
  await buyer.tap("60 Gems", { on: group });
  expect((await buyer.sees("not found")).buttons).toEqual(["🏠 Home"]);
});

test("tells a buyer once when what they asked for is back", async () => {
  const bot = await runBot();
  const product = await givenProduct(bot.shop);
  const buyer = await bot.buyer();
  await buyer.send(`/start p_${product.id}`);
  expect(await buyer.tap("Tell me")).toBe("You will get a message when it is back.");
  await addStock(bot.shop, CLI, product.id, [{ text: "K1" }]);
  expect((await buyer.sees("It is back in stock")).buttons).toContain("🛒 Buy");
});

test("splits long terms and a long caption into valid parts, with the buttons on the last", async () => {
  const bot = await runBot();
  await givenSettings(bot.shop, {
    "shop.terms": `${"plain ".repeat(600)}<b>${"bold ".repeat(200)}</b>${"end ".repeat(1100)}`,
  });
  const photoId = await storeFile(bot.shop, (await qrCode("a picture")) as Upload);
  const product = await givenProduct(bot.shop, { photoId, description: "word ".repeat(300) });
  const buyer = await bot.buyer();

  await buyer.send("/terms");
  await expect.poll(() => buyer.screens.at(-1)?.buttons.length).toBe(2);
  const parts = buyer.screens;
  expect(parts.map((part) => part.buttons.length)).toEqual([0, 0, 2]);
  const inBold = parts.flatMap(({ text, message }) =>
    (message.entities ?? []).map(({ offset, length }) => text.substr(offset, length)),
  );
  expect(inBold).toHaveLength(2);
  expect(inBold.join(" ").match(/bold/g)).toHaveLength(200);

  await buyer.send(`/start p_${product.id}`);
  expect((await buyer.sees("Price: $3.50")).buttons).toContain("‹ Back");
  expect(buyer.screens.at(-2)).toMatchObject({ photo: expect.any(Buffer), buttons: [] });
});

test("greets the owner of an empty shop with the next steps, and gives only staff their commands", async () => {
  const bot = await runBot();
  const buyer = await bot.buyer();
  await bot.owner.send("/start");
  await bot.owner.sees("Your shop is empty");
  await buyer.send("/start");
  expect((await buyer.sees("Welcome")).text).not.toContain("empty");
  const names = (chat: typeof bot.owner) => chat.person.commands.map(({ command }) => command);
  await expect.poll(() => names(buyer)).toContain("paysupport");
  expect(names(buyer)).not.toContain("admin");
  expect(names(bot.owner)).toContain("admin");
});
