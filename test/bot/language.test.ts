import { expect, test } from "vitest";
import { runBot } from "../support/bot.js";

test("speaks Telegram's language until another is chosen, even across a restart", async () => {
  const bot = await runBot();
  const buyer = await bot.buyer("5", { languageCode: "ru-RU", firstName: "<b>>_<</b>" });
  await buyer.send("/start");
  expect((await buyer.sees("Баланс: $5.00")).text).toContain("<b>>_<</b>");
  await buyer.send("/language");
  await buyer.sees("Выберите язык");
  await buyer.send("Klingon");
  await buyer.sees("Нажмите одну из кнопок");
  await bot.restart();
  await buyer.tap("简体中文");
  await buyer.sees("余额：$5.00");
  expect(buyer.person.commands.map(({ description }) => description)).toContain("浏览商店");
});
