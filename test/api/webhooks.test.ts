import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished, test } from "vitest";
import { SECOND_MS } from "../../src/shop/clock.js";
import { createWebhookSender } from "../../src/webhooks/sender.js";
import { apiClient, eventually, expectToFit, runApi } from "../support/api.js";
import { givenAccount, givenProduct, queuedNotices } from "../support/fixtures.js";
import { fakeClock, runShop } from "../support/shop.js";

const LOCAL = { WEBHOOK_ALLOW_PRIVATE: "true" };

async function receiver(answer: (response: ServerResponse) => void = (response) => response.end()) {
  const got: { headers; body: string }[] = [];
  const server = createServer(async (request, response) => {
    got.push({ headers: request.headers, body: await text(request) });
    answer(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const verified = (secret: string) =>
    got.map(({ body, headers }) => {
      const event = new Webhook(secret).verify(body, headers) as { type: string; livemode: boolean; data };
      expectToFit(
        ["webhooks", event.type, "post", "requestBody", "content", "application/json", "schema"],
        event,
      );
      return event;
    });
  return { got, verified, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook` };
}

const deliveries = async (client) => (await client.get("/developer/webhook/deliveries")).body.data;

test("events reach the account's and the order's URL, as Standard Webhooks verifies them", async () => {
  const { shop, reseller, keyFor } = await runApi({}, LOCAL);
  await givenProduct(shop, { keys: 2 });
  const [main, perOrder, tests] = [await receiver(), await receiver(), await receiver()];
  const buyer = await reseller("10");
  const { secret } = (await buyer.post("/developer/webhook", { url: main.url })).body;
  const settings = await buyer.patch("/developer/me", { low_balance_threshold: 7 });
  expect(settings.body).toMatchObject({ webhook_url: main.url, low_balance_threshold: "7.00" });
  await buyer.post("/orders", { sku: "GAME-60", webhook_url: perOrder.url });
  await eventually(() =>
    main
      .verified(secret)
      .map((event) => event.type)
      .sort(),
  ).toEqual(["balance.low", "balance.updated", "order.placed"]);
  await eventually(() => perOrder.verified(secret)).toMatchObject([
    { data: { items: [{ text: "GAME-60-1" }] } },
  ]);

  const sandbox = await keyFor(buyer, { isTest: true });
  const own = (await sandbox.post("/developer/webhook", { url: tests.url })).body.secret;
  await sandbox.post("/developer/webhook/test");
  await eventually(() => tests.verified(own)).toMatchObject([{ type: "webhook.test", livemode: false }]);
  expect(() => tests.verified(secret)).toThrow("No matching signature");

  await buyer.delete("/developer/webhook");
  expect((await buyer.post("/developer/webhook/test")).fields).toEqual(["url"]);
});

test("after a rotation, the old and the new secret both verify", async () => {
  const { reseller } = await runApi({}, LOCAL);
  const [buyer, hook] = [await reseller(), await receiver()];
  const old = (await buyer.post("/developer/webhook", { url: hook.url })).body.secret;
  const { secret } = (await buyer.post("/developer/webhook/rotate-secret")).body;
  await buyer.post("/developer/webhook/test");
  await eventually(() => hook.verified(secret)).toHaveLength(1);
  expect([secret === old, hook.verified(old).length]).toEqual([false, 1]);
});

test("410 disables the endpoint and tells its owner; once mended, a retry sends the same event", async () => {
  const { shop, keyFor } = await runApi({}, LOCAL);
  const buyer = await keyFor(await givenAccount(shop, "0", { telegramId: 1001 }));
  const [gone, mended] = [await receiver((response) => response.writeHead(410).end()), await receiver()];
  await buyer.post("/developer/webhook", { url: gone.url });
  const delivery = (await buyer.post("/developer/webhook/test")).body;
  await eventually(() => deliveries(buyer)).toMatchObject([{ status: "failed", last_status: 410 }]);
  expect((await buyer.get("/developer/me")).body.webhook_disabled).toBe(true);
  expect(await queuedNotices(shop, "webhook.disabled")).toHaveLength(1);

  await buyer.post("/developer/webhook", { url: mended.url });
  await buyer.post(`/developer/webhook/deliveries/${delivery.id}/retry`);
  await eventually(() => deliveries(buyer)).toMatchObject([{ status: "delivered", attempts: 2 }]);
  expect(mended.got[0].headers["webhook-id"]).toBe(delivery.event_id);
});

test("a redirect is not followed", async () => {
  const { reseller } = await runApi({}, LOCAL);
  const [buyer, target] = [await reseller(), await receiver()];
  const hook = await receiver((response) => response.writeHead(307, { location: target.url }).end());
  await buyer.post("/developer/webhook", { url: hook.url });
  await buyer.post("/developer/webhook/test");
  await eventually(() => deliveries(buyer)).toMatchObject([{ status: "pending", last_status: 307 }]);
  expect(target.got).toEqual([]);
});

test("a URL that is private, or comes to resolve to a private address, gets nothing", async () => {
  let isPublicOnce = false;
  async function resolve() {
    // The public answer goes only to the check when the URL is saved, which opens no connection.
    const address = isPublicOnce ? "93.184.216.34" : "127.0.0.1";
    isPublicOnce = false;
    return [{ address, family: 4 }];
  }
  const { shop, reseller } = await runApi({
    webhooks: createWebhookSender({ allowPrivate: false, resolve }),
  });
  await givenProduct(shop, { keys: 1 });
  const [buyer, hook] = [await reseller(), await receiver()];
  const { port } = new URL(hook.url);
  const hosts = ["127.0.0.1", "2130706433", "[::ffff:127.0.0.1]", "hook.test"];
  for (const url of [hook.url, "not a url", ...hosts.map((host) => `https://${host}:${port}/`)]) {
    expect((await buyer.post("/developer/webhook", { url })).fields, url).toEqual(["url"]);
    expect((await buyer.post("/orders", { sku: "GAME-60", webhook_url: url })).fields).toEqual([
      "webhook_url",
    ]);
  }
  isPublicOnce = true;
  expect((await buyer.post("/developer/webhook", { url: `https://hook.test:${port}/` })).status).toBe(200);
  await buyer.post("/developer/webhook/test");
  await eventually(() => deliveries(buyer)).toMatchObject([{ last_error: "Must lead to a public address." }]);
});

test("a receiver that hangs delays no other, and gets the same event again after a restart", async () => {
  const clock = fakeClock();
  const api = await runApi({ clock }, LOCAL);
  const unanswered: ServerResponse[] = [];
  let isHanging = true;
  const slowHook = await receiver((response) => (isHanging ? unanswered.push(response) : response.end()));
  const quickHook = await receiver();
  const [slow, quick] = [await api.reseller(), await api.reseller()];
  await slow.post("/developer/webhook", { url: slowHook.url });
  await quick.post("/developer/webhook", { url: quickHook.url });
  const { event_id } = (await slow.post("/developer/webhook/test")).body;
  await eventually(() => unanswered).toHaveLength(1);
  await quick.post("/developer/webhook/test");
  await eventually(() => deliveries(quick)).toMatchObject([{ status: "delivered" }]);
  expect(await deliveries(slow)).toMatchObject([{ status: "pending", attempts: 0 }]);

  const stopped = api.stop();
  unanswered[0].destroy();
  await stopped;
  isHanging = false;
  clock.advance(10 * SECOND_MS);
  const returned = apiClient(await runShop(api.env, { clock }), slow);
  await eventually(() => deliveries(returned)).toMatchObject([{ status: "delivered" }]);
  expect(slowHook.got.map(({ headers }) => headers["webhook-id"])).toEqual([event_id, event_id]);
});
