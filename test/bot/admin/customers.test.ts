import { expect, test } from "vitest";
import { changeAccount } from "../../../src/shop/accounts/manage.js";
import { DEFINITIONS } from "../../../src/shop/settings/definitions.js";
import { readSettings } from "../../../src/shop/settings/read.js";
import { runBot } from "../../support/bot.js";
import { CLI, givenProduct } from "../../support/fixtures.js";
import { buy, deedsOf, goTo, hire, say, taps, walletOf } from "./desk.js";

test("/credit reads amounts as people type them, and refuses what it cannot be sure of", async () => {
  const bot = await runBot();
  const { owner } = bot;
  const buyer = await bot.buyer("0", { username: "Regular" });
  await say(buyer, "/start", "Welcome");
  await say(owner, "/credit @regular 10,5 Welcome gift", "Balance: $10.50");
  await buyer.sees(/\+\$10\.50.*Welcome gift/s);
  bot.telegram.redeliver();
  await say(owner, `/credit ${buyer.id} 10 usdt`, "Balance: $20.50");
  await say(owner, `/credit ${buyer.accountId} -$0.50 Fee`, "Balance: $20.00");
  await say(owner, "/credit @regular -100", "more than they have");
  await say(owner, "/credit @regular 1,000", /1000|two ways/);
  await say(owner, "/credit @regular 10 100 free spins", "Send who, how much");
  await say(owner, "/credit @nobody 5", "No account is known as @nobody");
  expect((await say(owner, "/credit", "Send who, how much")).code).toContain(`/credit ${owner.id} 10`);
  expect(await walletOf(bot, buyer)).toBe("20.00");
});

test("a customer is found by name, debited after a confirmation, and given credit", async () => {
  const bot = await runBot();
  const { owner } = bot;
  await givenProduct(bot.shop, { price: "10", keys: 20 });
  const buyer = await bot.buyer("5", { firstName: "Большой клиент" });
  await goTo(owner, "Find");
  await say(owner, "nobody at all", "Nothing matches");
  await say(owner, "КЛИЕНТ", "what matches");
  await taps(owner, "Большой", "Take money");
  await say(owner, "2", "What is the reason?");
  await say(owner, "Paid twice", "Take $2.00");
  await taps(owner, "Confirm", "Back", "Credit limit");
  await say(owner, "7", "Credit limit: $7.00");
  await buy(bot, buyer);
  expect((await taps(owner, "Wallet history")).text).toMatch(/−\$10\.00.*→ −\$7\.00.*−\$2\.00.*Paid twice/s);
});

test("/ban, /unban and /maintenance stop and resume sales, and /api_audit tells of them", async () => {
  const bot = await runBot();
  const { owner } = bot;
  await givenProduct(bot.shop, { keys: 20 });
  const buyer = await bot.buyer("50");
  await say(owner, "/ban", "Say who");
  await say(owner, `/ban ${owner.id}`, "named in ADMIN_IDS");
  await say(owner, `/ban ${buyer.id}`, "Banned");
  await expect(buy(bot, buyer)).rejects.toMatchObject({ code: "account_banned" });
  await say(owner, `/unban ${buyer.id}`, "Balance");

  await say(owner, "/maintenance", "The shop is open");
  await buy(bot, buyer);
  await taps(owner, "Close for maintenance");
  await expect(buy(bot, buyer)).rejects.toMatchObject({ code: "maintenance" });
  await say(owner, "/maintenance off", "The shop is open");
  await buy(bot, buyer);
  await say(owner, "/api_audit", /Owner.*account\.ban.*account\.unban.*shop\.maintenance/s);
});

test("/api_audit shows the last 50 actions and no more", async () => {
  const bot = await runBot();
  for (let count = 0; count < 60; count++) await bot.buyer();
  await bot.owner.send("/api_audit");
  const actions = () =>
    bot.owner.screens
      .map(({ text }) => text)
      .join()
      .match(/account\.add/g);
  await bot.owner.person.chat.waitFor(
    () => bot.owner.screens.find(({ buttons }) => buttons.length > 0),
    30_000,
  );
  expect(actions()).toHaveLength(50);
});

test("a key made by staff works by API, follows its limits, and stops when switched off or revoked", async () => {
  const bot = await runBot();
  const { owner } = bot;
  await bot.buyer("5");
  const minted = await goTo(owner, "Customers", "Buyer", "API keys", "New key", "Ordinary");
  const key = minted.code.find((text) => text.startsWith("sk_live_"));
  const call = () => fetch(`${bot.url}/v1/balance`, { headers: { authorization: `Bearer ${key}` } });
  await taps(owner, "Back", "Reads a minute");
  await say(owner, "500", "Reads a minute: 500");
  const reply = await call();
  expect([reply.status, [...reply.headers].filter(([name]) => name.startsWith("ratelimit")).join()]).toEqual([
    200,
    expect.stringContaining("500"),
  ]);

  await taps(owner, "Allowed IPs");
  await say(owner, "somewhere", "not an IP address");
  await say(owner, "203.0.113.7", "Allowed IPs: 203.0.113.7");
  expect((await call()).status).toBe(403);
  await taps(owner, "Allowed IPs", "Leave empty", "Switch off");
  expect((await call()).ok).toBe(false);
  await taps(owner, "Switch on");
  expect((await call()).ok).toBe(true);
  await taps(owner, "Revoke", "Confirm");
  expect((await call()).status).toBe(401);
  expect(bot.logs.join() + (await say(owner, "/api_audit", "key.revoke")).text).not.toContain(key);
});

test("to a customer, a staff command is like any unknown one, and so is a manager's to support", async () => {
  const bot = await runBot();
  const [buyer, support] = [await bot.buyer(), await hire(bot, "support")];
  const commands = [
    `/credit ${buyer.id} 5`,
    `/ban ${buyer.id}`,
    `/unban ${buyer.id}`,
    "/maintenance on",
    "/api_audit",
    "/stats",
    "/broadcast Hi",
  ];
  for (const chat of [buyer, support]) {
    const unknown = await say(chat, "/nonsense", /^/);
    for (const command of chat === buyer ? ["/admin", ...commands] : commands)
      expect(await say(chat, command, /^/)).toMatchObject({ text: unknown.text, buttons: unknown.buttons });
    expect(await deedsOf(bot, chat)).toEqual([]);
  }
});

test("a role brings its commands, and losing it in the middle of a question ends the question", async () => {
  const bot = await runBot();
  const [member, buyer] = [await bot.buyer("0", { firstName: "Helper" }), await bot.buyer()];
  const commands = () => member.person.commands.map(({ command }) => command);
  await goTo(bot.owner, "Customers", "Helper", "Role", "Manager");
  expect(commands()).toContain("credit");
  await goTo(member, "Customers", "Buyer", "Add money");
  await say(member, "5", "What is the reason?");
  await taps(member, "Skip");
  await taps(bot.owner, "Role", "No role");
  await member.tap("Confirm");
  await member.sees("Welcome");
  expect(await walletOf(bot, buyer)).toBe("0.00");
  expect(commands()).not.toContain("admin");
});

test("a manager cannot do what is the owner's, even with the owner's buttons", async () => {
  const bot = await runBot();
  const [manager, support] = [await hire(bot, "manager"), await hire(bot, "support")];
  const menu = await say(manager, "/admin", "Manager");
  expect(menu.buttons.join()).not.toContain("Suppliers");
  for (const data of [
    `a.role:${support.accountId}`,
    `a.ban:${support.accountId}:1`,
    "a.switch:api.enabled:false",
    "a.setting:topup.manual.instructions",
    "a.suppliers",
  ]) {
    await manager.person.tap(manager.screen.message, data);
    expect(manager.screen.text).toMatch(/not allowed|not found|Welcome/);
  }
  expect((await goTo(manager, "API keys", "New key for me")).buttons.join()).not.toContain("admin");
  expect(await deedsOf(bot, manager)).toEqual([]);
  await changeAccount(bot.shop, CLI, manager.accountId, { role: "owner" });
  expect((await goTo(manager, "API keys", "New key for me")).buttons.join()).toContain("admin");
});

test("the owner finds every setting, is asked again after a bad value, and sends long terms as a file", async () => {
  const bot = await runBot();
  const { owner } = bot;
  const offered: string[] = [];
  for (const group of (await goTo(owner, "Settings")).buttons.slice(0, -2))
    offered.push(JSON.stringify((await goTo(owner, "Settings", group)).keyboard));
  const names = Object.keys(DEFINITIONS).filter(
    (name) => !/^topup\.\w+\.(enabled|minimum|instructions)$/.test(name),
  );
  expect(names.filter((name) => !offered.join().includes(`:${name}`))).toEqual([]);

  await goTo(owner, "Settings", "🏪 Shop", "Time zone");
  await say(owner, "Mars", "Must be a time zone");
  await say(owner, "asia/shanghai", "Tap a setting");
  await taps(owner, "Terms");
  const terms = "Длинные условия. ".repeat(530).trim();
  await owner.sendFile("terms.txt", terms);
  await owner.sees("Tap a setting");
  expect(await readSettings(bot.shop)).toMatchObject({
    "shop.time_zone": "Asia/Shanghai",
    "shop.terms": terms,
  });
  await taps(owner, "Time zone", "Default: UTC");
  expect((await readSettings(bot.shop))["shop.time_zone"]).toBe("UTC");
});
