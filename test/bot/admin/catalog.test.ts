import { expect, test } from "vitest";
import { listProducts } from "../../../src/shop/catalog/list-products.js";
import { getProduct } from "../../../src/shop/catalog/product.js";
import { runBot, toCheckout } from "../../support/bot.js";
import { givenProduct, usd } from "../../support/fixtures.js";
import { buy, goTo, PICTURE, say, taps } from "./desk.js";

test("a category, a group and a product are made, moved, hidden, archived and restored", async () => {
  const bot = await runBot();
  const { owner } = bot;
  const onSale = async () =>
    (await listProducts(bot.shop, null, {}, { limit: 9 })).data.map(({ name }) => name);
  await goTo(owner, "Catalogue", "➕ Category");
  await say(owner, "Music", "Buyers can see this");
  await taps(owner, "➕ Group");
  await say(owner, "Premium", "Buyers can see this");
  for (const name of ["Месяц", "Год"]) {
    await goTo(owner, "Catalogue", "Music", "Premium", "➕ Product");
    await say(owner, name, "What does the buyer get?");
    await taps(owner, "Key or account");
    await say(owner, "5", "How is an order filled?");
    await taps(owner, "By hand");
  }
  expect(await owner.tap("Lower")).toBe("It can go no further.");
  expect(await owner.tap("Higher")).toContain("Moved");
  expect(await onSale()).toEqual(["Год", "Месяц"]);

  await taps(owner, "Hide");
  expect(await onSale()).toEqual(["Месяц"]);
  expect((await taps(owner, "🗄 Archive", "Back")).buttons.join()).not.toContain("Год");
  await goTo(owner, "Catalogue", "Archived", "Год", "Restore", "Show");
  expect(await onSale()).toEqual(["Год", "Месяц"]);

  await goTo(owner, "Catalogue", "Music", "Edit", "Hide");
  expect(await onSale()).toEqual([]);
  expect((await taps(owner, "Back", "Premium", "Год")).text).toContain("its category or group is hidden");
});

test("what staff edit is what a buyer sees, in the buyer's language", async () => {
  const bot = await runBot();
  const { owner } = bot;
  const product = await givenProduct(bot.shop, { keys: 50 });
  const edit = async (field: string, typed: string, shown: string) => {
    await taps(owner, field);
    await say(owner, typed, shown);
  };
  await goTo(owner, "Catalogue", "60 Gems", "Texts");
  await edit("Description", "Shiny <b>gems</b>", "Description: Shiny");
  await edit("Note after purchase", "Redeem in the game", "purchase: Redeem");
  await edit("Photo", "no photo", "Please send a photo");
  await owner.sendPhoto(PICTURE);
  await owner.sees("Photo: 🖼");
  await taps(owner, "Translations", "Russian");
  await edit("Name", "60 кристаллов", "Translations: ru");
  await taps(owner, "Back", "Prices");
  await edit("Price", "1,000", "⚠️");
  await say(owner, "4 usdt", "Price: $4.00");
  await edit("Quantity discounts", "10 5%\n50 12,5%", "10 5% 50 12.5%");
  await edit("Most per order", "20", "Most per order: 20");
  await edit("Fewest per order", "21", "⚠️");
  await taps(owner, "Cancel", "Back", "Delivery");
  await edit("Warranty", "48", "hours: 48");

  const card = await say(
    await bot.buyer("0", { languageCode: "ru" }),
    `/start p_${product.id}`,
    "60 кристаллов",
  );
  expect(card.text).toContain("Shiny gems");
  expect(card.photo).toEqual(PICTURE);
  const buyer = await bot.buyer("100");
  expect((await toCheckout(buyer, product, 10)).text).toContain("Total: $38.00");
  await buyer.tap("Confirm");
  expect((await buyer.sees("Redeem in the game")).text).toContain("Warranty until");
  expect(await getProduct(bot.shop, product.id)).toMatchObject({
    minQuantity: 1,
    maxQuantity: 20,
    warrantyHours: 48,
  });
});

test("each kind is asked for what it cannot do without", async () => {
  const bot = await runBot();
  const { owner } = bot;
  const begin = async (name: string, kind: string) => {
    await goTo(owner, "Catalogue", "➕ Product");
    await say(owner, name, "What does the buyer get?");
    return taps(owner, kind);
  };
  await begin("Diamonds", "Game top-up");
  await say(owner, "-2", "⚠️");
  await say(owner, "2", "What must the buyer tell you");
  await say(owner, "Player ID: 6-12 digits\n区服：欧服，亚服", "Buyers can see this");
  expect((await getProduct(bot.shop, "DIAMONDS")).requiredFields).toEqual([
    { name: "player_id", label: "Player ID", pattern: "\\d{6,12}" },
    { name: "field_2", label: "区服", options: ["欧服", "亚服"] },
  ]);

  expect((await begin("Gift", "Amount they choose")).text).toContain("for each $1");
  await say(owner, "1.05", "Smallest value");
  await say(owner, "10", "Largest value");
  await say(owner, "5", "⚠️");
  await say(owner, "500", "Buyers can see this");
  expect(await getProduct(bot.shop, "GIFT")).toMatchObject({
    price: usd("1.05"),
    minAmount: usd("10"),
    maxAmount: usd("500"),
  });

  await begin("Guide", "File");
  await say(owner, "3", "How is an order filled?");
  await taps(owner, "The same for every buyer");
  await owner.sendFile("guide.txt", "Chapter one");
  await owner.sees("Buyers can see this");
  const buyer = await bot.buyer("3");
  await buy(bot, buyer, { product: "GUIDE" });
  expect((await buyer.sees("Delivered")).document?.bytes.toString()).toBe("Chapter one");
});

test("a catalogue file is previewed before it is saved, and its export imports unchanged", async () => {
  const bot = await runBot();
  const { owner } = bot;
  const all = async () =>
    (await listProducts(bot.shop, null, {}, { limit: 9 })).data.map(({ sku, name, price }) => [
      sku,
      name,
      price,
    ]);
  await goTo(owner, "Import");
  await owner.sendFile("shop.csv", "sku;name;price\nA;Alpha;2,50\nB;Beta;soon");
  await owner.sees(/none of it was used.*Row 3, price/s);
  await owner.sendFile("shop.csv", "SKU;Name;Price;Colour\n007;=Alpha;2,50;red\nB;Beta;$3;blue");
  await owner.sees(/New products: 2.*007 · =Alpha · \$2\.50.*leave out: Colour/s);
  expect(await all()).toEqual([]);
  await taps(owner, "Save");
  const imported = [
    ["007", "=Alpha", usd("2.50")],
    ["B", "Beta", usd("3")],
  ];
  expect(await all()).toEqual(imported);

  const { document } = await taps(owner, "Back", "Export");
  await goTo(owner, "Catalogue", "Import");
  await owner.sendFile("catalog.csv", document?.bytes ?? "");
  await owner.sees("New products: 0");
  await taps(owner, "Save");
  expect(await all()).toEqual(imported);
});

test("a tier, a customer's own price and a promo code each reach the checkout", async () => {
  const bot = await runBot();
  const { owner } = bot;
  const product = await givenProduct(bot.shop, { price: "10", keys: 9 });
  const buyer = await bot.buyer("100");
  const total = async () => /Total: (\S+)/.exec((await toCheckout(buyer, product, 1)).text)?.[1];
  await goTo(owner, "Discounts", "Add or change a tier");
  await say(owner, "Gold", "What percentage");
  await say(owner, "20", "gold −20%");
  await goTo(owner, "Customers", "Buyer", "Tier", "gold");
  expect(await total()).toBe("$8.00");

  await taps(owner, "Own prices");
  await say(owner, "gems", "costs $10.00");
  await say(owner, "6", "Saved");
  expect(await total()).toBe("$6.00");

  await goTo(owner, "Discounts", "Promo codes", "Add");
  await say(owner, "half", "Send a percentage");
  await say(owner, "50", "a percentage or an amount?");
  await say(owner, "50%", "Discount: 50%");
  await taps(owner, "Last day");
  await say(owner, "2099-12-31", "Last day: 2099-12-31");
  await taps(buyer, "Promo code");
  await say(buyer, "HALF", "Total: $3.00");
  await taps(owner, "Switch off");
  expect((await taps(buyer, "Confirm")).text).toContain("Total: $6.00");
});

test("with a greeting of `Hi<br><b>sale` and a buyer named `>_<`, screens open and the key arrives unchanged", async () => {
  const bot = await runBot();
  const { owner } = bot;
  const awkward = "Hi<br><b>sale";
  await givenProduct(bot.shop, { name: awkward, description: awkward });
  await goTo(owner, "Settings", "🏪 Shop", "Greeting");
  await say(owner, awkward, "Tap a setting");
  await goTo(owner, "Catalogue", awkward, "Add stock");
  expect((await say(owner, "A<B&C_1", "New items: 1")).code).toEqual(["A<B&C_1"]);
  await taps(owner, "Save");

  const buyer = await bot.buyer("5", { firstName: ">_<" });
  await say(buyer, "/start", awkward);
  await taps(buyer, "Shop", awkward, "Buy", /^1$/, "Confirm");
  expect((await buyer.sees("Delivered")).code).toContain("A<B&C_1");
  await owner.sees(`${awkward} is sold out`);
  expect((await goTo(owner, "Customers", ">_<", "📦 Orders", awkward)).text).toContain("Customer: >_<");
});
