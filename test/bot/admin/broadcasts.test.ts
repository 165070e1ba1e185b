import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { listBroadcasts } from "../../../src/shop/broadcasts/broadcast.js";
import { chunksOf } from "../../../src/shop/chunks.js";
import { transact } from "../../../src/shop/shop.js";
import { jobTopic } from "../../../src/shop/work/jobs.js";
import { runBot } from "../../support/bot.js";
import { givenProduct } from "../../support/fixtures.js";
import { fakeClock } from "../../support/shop.js";
import { buy, goTo, PICTURE, say, taps } from "./desk.js";

/** A shop with a crowd of customers, on a clock that moves only when the test lets the broadcast go on. */
async function shopWithCrowd(size: number) {
  const clock = fakeClock();
  const bot = await runBot({ surroundings: { clock } });
  const crowd = Array.from({ length: size }, (_, at) =>
    bot.telegram.addUser({ id: 100_000 + at, firstName: "Reader" }),
  );
  await transact(bot.shop, async (tx) => {
    for (const people of chunksOf(crowd, 500)) {
      const rows = people.map(({ user }) => ({
        id: tx.newId("acc"),
        name: "Reader",
        searchText: "",
        telegramId: user.id,
        createdAt: tx.now,
      }));
      await tx.sql.insertInto("accounts").values(rows).execute();
    }
  });

  /** Waits until the broadcast rests, and tells until when. Undefined once it has ended. */
  async function restsUntil(): Promise<number | undefined> {
    for (; ; await sleep(2)) {
      const job = await bot.shop.sql
        .selectFrom("jobs")
        .selectAll()
        .where("kind", "=", "broadcast")
        .executeTakeFirst();
      if (!job || (job.leaseHolder === null && job.runAt > clock.now())) return job?.runAt;
    }
  }
  async function nextRound(): Promise<boolean> {
    const wakeAt = await restsUntil();
    if (wakeAt === undefined) return false;
    clock.advance(wakeAt - clock.now());
    bot.shop.db.signals.emit([jobTopic("broadcast")]);
    return (await restsUntil()) !== undefined;
  }
  const reached = () => crowd.filter(({ chat }) => chat.revision > 0).length;
  return { bot, owner: bot.owner, clock, crowd, reached, restsUntil, nextRound };
}

test("a broadcast to 5,000 honours a 429, marks 50 who blocked the bot, resumes after a restart and holds up no delivery", async () => {
  const { bot, owner, clock, crowd, reached, restsUntil, nextRound } = await shopWithCrowd(5000);
  const blockers = crowd.filter((_, at) => at % 100 === 7);
  // Not by `block()`: the bot must find out by sending.
  for (const { chat } of blockers) chat.blocked = true;
  await givenProduct(bot.shop, { keys: 50 });
  await say(owner, "/broadcast Big <b>sale</b>", "Who should get it?");
  await taps(owner, "Everyone", "Confirm");
  const startedAt = clock.now();
  while (reached() < 1000) await nextRound();

  bot.telegram.faults.fail("sendMessage", 429, { after: 2, retryAfterSeconds: 30 });
  await nextRound();
  expect(await restsUntil()).toBe(clock.now() + 30_000);
  const beforePause = reached();
  clock.advance(29_000);
  const buyer = await bot.buyer("10");
  await buy(bot, buyer);
  await buyer.sees("GAME-60-1");
  expect(reached()).toBe(beforePause);

  while (reached() < 2500) await nextRound();
  const round = nextRound();
  await buy(bot, buyer);
  await buyer.sees("GAME-60-2");
  await round;
  await bot.restart();
  expect(reached()).toBeLessThan(2600);
  while (await nextRound());

  expect(crowd.filter(({ chat }) => chat.entries.length !== (chat.blocked ? 0 : 1))).toEqual([]);
  expect(crowd[0].chat.entries[0].message).toMatchObject({ text: "Big sale", entities: [{ type: "bold" }] });
  const marked = await bot.shop.sql
    .selectFrom("accounts")
    .select("telegramId")
    .where("isUnreachable", "=", true)
    .orderBy("telegramId")
    .execute();
  expect(marked.map(({ telegramId }) => telegramId)).toEqual(blockers.map(({ user }) => user.id));
  expect(5000 / ((clock.now() - startedAt - 29_000) / 1000)).toBeLessThanOrEqual(20.1);
  await owner.sees(/Finished.*Sent: 4,951 of 5,001\nHave blocked the bot: 50/s);
}, 300_000);

test("only one broadcast goes out at a time, and Stop ends it", async () => {
  const { bot, owner, reached, restsUntil, nextRound } = await shopWithCrowd(200);
  await say(owner, "/broadcast First", "Who should get it?");
  await taps(owner, "Everyone", "Confirm");
  await restsUntil();
  await nextRound();
  await say(owner, "/broadcast Second", "Who should get it?");
  expect((await taps(owner, "Everyone", "Confirm")).text).toContain("Another broadcast is going out");
  expect((await taps(owner, "Stop")).text).toContain("Stopped");
  const sent = reached();
  expect(await nextRound()).toBe(false);
  expect([reached(), sent > 0 && sent < 200]).toEqual([sent, true]);
  expect((await listBroadcasts(bot.shop, { limit: 9 })).data).toHaveLength(1);
});

test("a photo is previewed as it will look, and goes only to the chosen audience", async () => {
  const bot = await runBot();
  const { owner } = bot;
  await givenProduct(bot.shop, { keys: 50 });
  const [regular, browser] = [await bot.buyer("5"), await bot.buyer()];
  await buy(bot, regular);
  await goTo(owner, "Broadcasts", "New broadcast");
  await owner.sendFile("news.pdf", "%PDF");
  await owner.sees("Send a text, or a photo");
  await owner.sendPhoto(PICTURE, "For our regulars");
  expect((await owner.sees("Who should get it?")).photo).toEqual(PICTURE);
  await taps(owner, "Have bought · 1", "Confirm");
  expect((await regular.sees("For our regulars")).photo).toEqual(PICTURE);
  await owner.sees("Sent: 1 of 1");
  expect(browser.screens).toEqual([]);
});
