import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, vi } from "vitest";
import { mintKey } from "../../src/shop/accounts/key-minting.js";
import { setWebhook } from "../../src/shop/events/webhooks.js";
import { checkLedger } from "../../src/shop/ledger/check.js";
import { startLocalServer } from "../rails/local-server.js";
import { CLI, givenAccount, givenProduct } from "../support/fixtures.js";
import { startShopProcess } from "../support/process.js";
import { goodsOfOrder, inShop } from "../upkeep/history.js";

type Env = Record<string, string>;

export const PATIENTLY = { timeout: 90_000, interval: 100 };
const RETRY_MS = 25;

export interface Purchase {
  key: string;
  externalId: string;
  /** The shop's answer, once it gave one. */
  order?: { id: string; items: { text: string }[] };
  /** How often it got no answer, or was told that the shop is unavailable. */
  failures: number;
  wasReplayed?: boolean;
}

export async function startUntilTestEnds(env: Env) {
  const shop = await startShopProcess(env);
  onTestFinished(async () => void (await shop.kill()));
  return shop;
}

export async function call(url: string, key: string, path: string, body?: object, headers: Env = {}) {
  const response = await fetch(`${url}/v1${path}`, {
    method: body ? "POST" : "GET",
    headers: { "x-api-key": key, "content-type": "application/json", ...headers },
    body: body && JSON.stringify(body),
  });
  return { status: response.status, body: JSON.parse(await response.text()) };
}

/** Resellers who buy GAME-60 from real processes, and remember what they were told. */
export async function startTrade(env: Env, { stock = 500, resellers = 1 } = {}) {
  const receiver = await startLocalServer(() => ({ body: {} }));
  onTestFinished(receiver.stop);
  const keys = await inShop({ ...env, WEBHOOK_ALLOW_PRIVATE: "true" }, async (shop) => {
    await givenProduct(shop, { keys: stock, price: "0.01" });
    const mint = async () => {
      const { id } = await givenAccount(shop, "10000");
      await setWebhook(shop, CLI, id, receiver.url);
      return (await mintKey(shop, CLI, id, { readLimit: 0, writeLimit: 0 })).key;
    };
    return Promise.all(Array.from({ length: resellers }, mint));
  });
  const purchases: Purchase[] = [];

  function newPurchase(): Purchase {
    const number = purchases.length;
    purchases.push({ key: keys[number % keys.length] as string, externalId: `inv-${number}`, failures: 0 });
    return purchases[number] as Purchase;
  }

  /** One try. Any answer but an order or "unavailable" fails the test. */
  async function attempt(url: string, purchase = newPurchase()) {
    const request = { sku: "GAME-60", external_id: purchase.externalId };
    const reply = await call(url, purchase.key, "/orders", request).catch(() => undefined);
    if (!reply || reply.status === 503) purchase.failures++;
    else {
      expect([200, 201], JSON.stringify(reply.body)).toContain(reply.status);
      Object.assign(purchase, { order: reply.body, wasReplayed: reply.status === 200 });
    }
    return reply;
  }

  /** Buys without a pause until stopped. What gets no answer is sent again, to any of the URLs. */
  function load(urls: string[], connections: number) {
    const unanswered = purchases.filter((purchase) => !purchase.order);
    let isStopped = false;
    async function buyer(turn: number) {
      while (!isStopped && (unanswered.length > 0 || purchases.length < stock)) {
        const purchase = unanswered.shift() ?? newPurchase();
        await attempt(urls[turn++ % urls.length] as string, purchase);
        if (purchase.order) continue;
        unanswered.push(purchase);
        await sleep(RETRY_MS);
      }
    }
    const buying = Promise.all(Array.from({ length: connections }, (_, index) => buyer(index)));
    onTestFinished(() => {
      isStopped = true;
    });
    const answered = () => purchases.filter((purchase) => purchase.order).length;
    return {
      async untilSold(more: number) {
        const goal = answered() + more;
        await Promise.race([buying, vi.waitUntil(() => answered() >= goal, { ...PATIENTLY, interval: 2 })]);
        expect(answered()).toBeGreaterThanOrEqual(goal);
      },
      async stop() {
        isStopped = true;
        await buying;
      },
    };
  }

  /** Retries what is unanswered, then holds the database and the webhooks received against what was said. */
  async function audit(url: string) {
    for (const purchase of purchases) if (!purchase.order) await attempt(url, purchase);
    return inShop(env, async (shop) => {
      const orders = await shop.sql.selectFrom("orders").select(["externalId", "id"]).execute();
      expect(orders.map((order) => `${order.externalId} ${order.id}`).sort()).toEqual(
        purchases.map(({ externalId, order }) => `${externalId} ${order?.id}`).sort(),
      );
      const sold = new Set<string | undefined>();
      for (const { order } of purchases) {
        const goods = await goodsOfOrder(shop, order?.id ?? "");
        expect(goods).toEqual([order?.items[0]?.text]);
        sold.add(goods[0]);
      }
      expect(sold.size).toBe(purchases.length);

      const events = await shop.sql
        .selectFrom("events")
        .select("id")
        .where("type", "=", "order.placed")
        .execute();
      expect(events).toHaveLength(purchases.length);
      const owed = await shop.sql.selectFrom("webhookDeliveries").select("eventId").execute();
      await vi.waitFor(() => {
        const received = new Set(receiver.requests.map((request) => request.headers["webhook-id"]));
        const ids = [...events.map((event) => event.id), ...owed.map((delivery) => delivery.eventId)];
        expect(ids.filter((id) => !received.has(id))).toEqual([]);
      }, PATIENTLY);
      expect((await checkLedger(shop)).problems).toEqual([]);
      return {
        orders: purchases.length,
        retried: purchases.filter((purchase) => purchase.failures > 0).length,
        committedButUnanswered: purchases.filter((purchase) => purchase.wasReplayed).length,
        events: owed.length,
        webhooksReceived: receiver.requests.length,
      };
    });
  }

  return { keys: keys as [string, ...string[]], attempt, load, audit };
}
