import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../../src/package-path.js";
import { LOCALES, type Locale } from "../../../src/shop/catalog/product-draft.js";
import type { ChatDriver } from "../../support/chat.js";
import { busyShop } from "./busy-shop.js";
import { Crawler, routeOf } from "./crawler.js";
import { type Bot, deedsOf, hire, say } from "./desk.js";

const SUPPORT_ROUTES =
  "a.close a.customer a.customers a.deliver a.find a.history a.message a.order a.orders a.reply a.thread a.threads a.web admin".split(
    " ",
  );
const SUPPORT_DEEDS = ["account.login_link", "order.take", "order.deliver", "support.reply", "support.close"];
/** Two are on no button. The others need a long search result and a long broadcast, and have tests of their own. */
const OUT_OF_REACH = ["txid", "a.deliver.goods", "search", "a.broadcast.stop"];

function routesInSource(): string[] {
  const files = readdirSync(packagePath("src/bot"), { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".ts"),
  );
  const source = files.map((name) => readFileSync(packagePath("src/bot", name), "utf8")).join();
  return [...source.matchAll(/= route\("([\w.-]+)"/g)].map((match) => match[1]);
}

async function idsIn({ shop }: Bot): Promise<Set<string>> {
  const tables = ["products", "sections", "orders", "transfers"] as const;
  const rows = await Promise.all(tables.map((table) => shop.sql.selectFrom(table).select("id").execute()));
  return new Set(rows.flat().map(({ id }) => id));
}

const isForStaff = (data: string): boolean => /^a\.|^admin$/.test(routeOf(data));

async function expectRefused(bot: Bot, chat: ChatDriver, buttons: string[]): Promise<void> {
  await say(chat, "/start", "Balance");
  for (const data of buttons) {
    const answer = await chat.person.tap(chat.screen.message, data);
    expect(answer?.text, data).toContain("out of date");
  }
  expect(await deedsOf(bot, chat)).toEqual([]);
}

async function crawlIn(locale: Locale): Promise<void> {
  const { bot, buyer, support, owner } = await busyShop(locale);
  const ids = await idsIn(bot);
  const asBuyer = await new Crawler(bot, buyer, locale, ids).crawl();
  const asSupport = await new Crawler(bot, support, locale, ids, asBuyer.tapped).crawl();
  const asOwner = await new Crawler(bot, owner, locale, ids, asBuyer.tapped).crawl();
  const crawlers = [asBuyer, asSupport, asOwner];
  expect(
    crawlers.flatMap(({ faults }) => faults),
    locale,
  ).toEqual([]);

  const routesOf = ({ tapped }: Crawler) => [...new Set([...tapped.values()].map(routeOf))].sort();
  const reached = [...crawlers.flatMap(routesOf), ...OUT_OF_REACH];
  expect(routesInSource().filter((name) => !reached.includes(name))).toEqual([]);
  expect(routesOf(asBuyer).filter(isForStaff)).toEqual([]);
  expect(routesOf(asSupport).filter(isForStaff)).toEqual(SUPPORT_ROUTES);
  expect((await deedsOf(bot, support)).filter((deed) => !SUPPORT_DEEDS.includes(deed))).toEqual([]);

  // New people, because the owner has by now banned and promoted the others.
  const ownersButtons = [
    ...new Map([...asOwner.tapped.values()].map((data) => [routeOf(data), data])).values(),
  ].filter(isForStaff);
  await expectRefused(bot, await bot.buyer(), ownersButtons);
  await expectRefused(
    bot,
    await hire(bot, "support"),
    ownersButtons.filter((data) => !SUPPORT_ROUTES.includes(routeOf(data))),
  );
}

test("in each language, every button works for a buyer, support and the owner, and for nobody beyond their role", async () => {
  // A shop for each, side by side, because much of a crawl is waiting.
  const crawls = LOCALES.map(crawlIn);
  await Promise.allSettled(crawls);
  await Promise.all(crawls);
}, 600_000);
