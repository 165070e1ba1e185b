import { expect, test } from "vitest";
import { getProduct } from "../../../src/shop/catalog/product.js";
import { runBot } from "../../support/bot.js";
import { givenProduct, givenSettings } from "../../support/fixtures.js";
import { buy, goTo, hire, PICTURE, say, taps } from "./desk.js";

async function shopWith(keys: number | string[]) {
  const bot = await runBot();
  await givenProduct(bot.shop, { keys });
  return { bot, owner: bot.owner, stock: async () => (await getProduct(bot.shop, "GAME-60")).stock };
}

test("a paste in several messages is previewed, survives a restart, and skips repeats, sold ones too", async () => {
  const { bot, owner, stock } = await shopWith(["SOLD-1"]);
  await buy(bot, await bot.buyer("5"));
  await owner.sees("sold out");
  await taps(owner, "Add stock");
  await owner.sendPhoto(PICTURE);
  await owner.sees("cannot read keys from a photo");
  const first = await say(owner, "007-1\nSOLD-1", "New items: 1");
  await bot.restart();
  await say(owner, "007-2\n007-1", /New items: 2.*skipped: 2.*list: 2, 4/s);
  expect(await owner.tap("Save", { on: first })).toContain("out of date");
  expect(await stock()).toBe(0);
  expect((await taps(owner, "Save")).text).toContain("Added: 2. Repeats skipped: 2");
  expect(await stock()).toBe(2);
});

test("a large file is saved under a count of its progress, and the same file again adds nothing", async () => {
  const { owner, stock } = await shopWith(0);
  const file = `\ufeff${Array.from({ length: 5000 }, (_, at) => `KEY-${at}\r\n\r\n`).join("")}`;
  const shown = new Set<string>();
  await goTo(owner, "Catalogue", "60 Gems", "Add stock");
  owner.person.chat.onChange(() => shown.add(owner.screen.text));
  await owner.sendFile("keys.txt", file);
  await owner.sees("New items: 5,000");
  await taps(owner, "Save");
  expect([...shown].join()).toMatch(/Saving: [\d,]+ of 5,000/);
  expect(owner.screen.text).toContain("Added: 5,000");

  await taps(owner, "Add stock");
  await owner.sendFile("keys.txt", file);
  await owner.sees(/New items: 0.*skipped: 5,000/s);
  expect(await stock()).toBe(5000);
});

test("a key that a spreadsheet spoiled is named by row and cause, in the reader's language", async () => {
  const { bot, stock } = await shopWith(0);
  const manager = await hire(bot, "manager", { languageCode: "ru" });
  await goTo(manager, "Каталог", "60 Gems", "Пополнить склад");
  await manager.sendFile("keys.csv", "key\nGOOD-1\n1.23E+15");
  expect((await manager.sees(/Строка 3.*потеряла цифры/s)).buttons).toEqual(["✖ Отмена"]);
  expect(await stock()).toBe(0);
});

test("an export leaves the stock on sale, and a withdrawal hands it over first", async () => {
  const { bot, owner, stock } = await shopWith(["K-1", "K-2", "K-3", "K-4"]);
  const lastFile = () =>
    owner.screens
      .findLast((screen) => screen.document)
      ?.document?.bytes.toString()
      .trim()
      .split(/\s+/);
  await goTo(owner, "Catalogue", "60 Gems", "📦 Stock", "Export");
  expect(lastFile()).toEqual(["K-1", "K-2", "K-3", "K-4"]);
  expect(await stock()).toBe(4);

  await taps(owner, "Back", "Withdraw", "The ones that I send");
  await say(owner, "K-3\nNOT-OURS", "off sale?");
  await taps(owner, "Confirm");
  expect(lastFile()).toEqual(["K-3"]);

  await taps(owner, "Withdraw", "A number of them");
  await say(owner, "9", "from 1 to 3");
  await say(owner, "1", "Take 1 of 60 Gems off sale?");
  // The update is handled three times: the file fails, then the answer after it does.
  bot.telegram.faults.fail("sendDocument", 502);
  bot.telegram.faults.fail("sendMessage", 502);
  // On a slow machine the tap itself may be too old to answer by then.
  await owner.tap("Confirm").catch(() => undefined);
  await owner.sees("Taken off sale: 1");
  expect(lastFile()).toEqual(["K-1"]);
  expect(await stock()).toBe(2);
});

test("low stock is told once at the threshold and again when sold out, to those who can refill it", async () => {
  const { bot, owner } = await shopWith(3);
  await givenSettings(bot.shop, { "stock.low_threshold": 2 });
  const [support, buyer] = [await hire(bot, "support"), await bot.buyer("20")];
  await buy(bot, buyer);
  expect((await owner.sees("60 Gems is running low. Left: 2")).buttons).toContain("➕ Add stock");
  await buy(bot, buyer);
  await buy(bot, buyer);
  await owner.sees("60 Gems is sold out");
  expect(owner.screens).toHaveLength(2);
  expect(support.screens).toEqual([]);
});
