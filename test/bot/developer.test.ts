import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text as readText } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished, test } from "vitest";
import { Stallkeeper } from "../../src/client/index.js";
import { runBot } from "../support/bot.js";
import type { ChatDriver } from "../support/chat.js";
import { givenProduct, givenSettings } from "../support/fixtures.js";

async function openDeveloper(chat: ChatDriver) {
  await chat.send("/profile");
  await chat.tap("Developer API");
}

async function mint(chat: ChatDriver, sort: string) {
  await openDeveloper(chat);
  await chat.tap("Create key");
  await chat.tap(sort);
  return (await chat.sees("shown only once")).code;
}

test("a key from the bot buys by API, can be restricted, and stops when revoked", async () => {
  const bot = await runBot();
  await givenProduct(bot.shop, { keys: 2 });
  const buyer = await bot.buyer("10");
  const [key] = await mint(buyer, "Live");
  const order = async () => {
    const body = new URLSearchParams({ sku: "GAME-60" });
    const reply = await (
      await fetch(`${bot.url}/v1/orders`, { method: "POST", headers: { "X-API-Key": key }, body })
    ).json();
    return reply.error?.code ?? reply.items[0].text;
  };
  expect(key).toMatch(/^sk_live_/);
  expect(await order()).toBe("GAME-60-1");

  await buyer.tap("restrict");
  await buyer.tap("IP addresses");
  await buyer.send("300.1.1.1");
  await buyer.sees("is not an IP address");
  await buyer.send("203.0.113.7, 198.51.100.0/24");
  await buyer.sees("IP addresses: 203.0.113.7, 198.51.100.0/24");
  expect(await order()).toBe("ip_not_allowed");
  for (const label of ["IP addresses", "Any", "Disable"]) await buyer.tap(label);
  expect(await order()).toBe("key_disabled");
  for (const label of ["Enable", "Make read-only", "Confirm"]) await buyer.tap(label);
  expect(await order()).toBe("forbidden");
  for (const label of ["Revoke", "Confirm"]) await buyer.tap(label);
  expect(await order()).toBe("invalid_key");

  expect(buyer.screens.filter(({ text }) => text.includes(key))).toHaveLength(1);
  expect(bot.logs.join()).not.toContain(key);
  await buyer.send("/orders");
  await buyer.tap("60 Gems");
  await buyer.sees("GAME-60-1");
});

test("a rotated secret takes over at once", async () => {
  const bot = await runBot();
  const buyer = await bot.buyer("10");
  const [key, secret] = await mint(buyer, "Signed");
  const balanceWith = (secret: string) => new Stallkeeper({ url: bot.url, key, secret }).balance.get();
  await balanceWith(secret);
  for (const label of ["restrict", "Rotate secret", "Confirm"]) await buyer.tap(label);
  await expect(balanceWith(secret)).rejects.toMatchObject({ code: "invalid_signature" });
  expect(await balanceWith(buyer.screen.code[0])).toMatchObject({ balance: "10.00" });
});

test("where staff hand out keys, an old Create button makes none", async () => {
  const bot = await runBot();
  const buyer = await bot.buyer();
  await openDeveloper(buyer);
  await givenSettings(bot.shop, { "api.self_service_keys": false });
  await buyer.tap("Create key");
  await buyer.tap("Live");
  await buyer.sees("hands out API keys itself");
  await openDeveloper(buyer);
  expect(buyer.screen.buttons.join()).not.toMatch(/Create|sk_/);
});

test("a webhook is set and tested in the bot, and its owner is told when it is switched off", async () => {
  const received: { body: string; headers: Record<string, string> }[] = [];
  let status = 200;
  const server = createServer(async (request, response) => {
    received.push({ body: await readText(request), headers: request.headers as Record<string, string> });
    response.writeHead(status).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const bot = await runBot({ env: { WEBHOOK_ALLOW_PRIVATE: "true" } });
  const buyer = await bot.buyer();

  await openDeveloper(buyer);
  await buyer.tap("Set Webhook URL");
  await buyer.send("not a url");
  await buyer.sees("⚠️");
  await buyer.send(`http://127.0.0.1:${(server.address() as AddressInfo).port}/hook`);
  const settings = await buyer.sees("Your events go to");
  await buyer.tap("Send a test event");
  await expect.poll(() => received.length).toBe(1);
  expect(new Webhook(settings.code[1]).verify(received[0].body, received[0].headers)).toMatchObject({
    type: "webhook.test",
  });
  await expect.poll(() => buyer.tap("Refresh").then(() => buyer.screen.text)).toContain("HTTP 200");

  status = 410;
  await buyer.tap("Send a test event", { on: settings });
  await buyer.sees("it is switched off");
});

test("gives a link that signs in on the web", async () => {
  const bot = await runBot();
  const buyer = await bot.buyer();
  await buyer.send("/start login");
  const { text, keyboard } = await buyer.sees("signs you in");
  const [path] = /\/login\/\w+/.exec(text + JSON.stringify(keyboard)) ?? [];
  expect((await fetch(bot.url + path)).status).toBe(200);
});
