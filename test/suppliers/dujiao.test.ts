import { afterEach, beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { dollars, ZERO } from "../../src/shop/money.js";
import type { SupplierAdapter } from "../../src/shop/suppliers/adapter.js";
import { connectSupplier } from "../../src/suppliers/connect.js";
import { connectDujiao } from "../../src/suppliers/dujiao/adapter.js";
import { answerWith, type FaultProxy, rewrite, startFaultProxy } from "./fault-proxy.js";
import { startLoopbackServer } from "./loopback-server.js";
import { buy, newOrder } from "./orders.js";
import { DUJIAO_SKUS, dujiaoProduct, startDujiao } from "./stand-ins/dujiao.js";
import type { Purchase } from "./stand-ins/order-book.js";

const { card, topup } = DUJIAO_SKUS;
const PLAYER = { player_id: "123456", server: "EU" };

let site: Awaited<ReturnType<typeof startDujiao>>;
let proxy: FaultProxy;
let adapter: SupplierAdapter;

beforeEach(async () => {
  site = await startDujiao();
  proxy = await startFaultProxy(site.url);
  adapter = connectSupplier({ ...site.connection, url: proxy.url });
});
afterEach(() => Promise.all([proxy.close(), site.close()]));

describe("orders", () => {
  it("sends the protocol's known signature", async () => {
    const connection = { ...site.connection, url: proxy.url, secret: "test-secret" };
    proxy.inject(answerWith(200, '{"ok":true,"currency":"USD"}'));
    const order = newOrder("1-7", { quantity: 2, reference: "ord_1" });
    await connectDujiao(connection, { now: () => 1_700_000_000_000 }).place(order);
    expect(proxy.requests.at(-1)?.headers["dujiao-next-signature"]).toBe(
      "90e33d82e1e376925998e53b4974ba95bbaa53cdde5fbba499ae84714d5afa64",
    );
  });

  it("takes the site's address with or without the API's path", async () => {
    const direct = connectSupplier({ ...site.connection, url: `${site.url}/api/v1/upstream/` });
    expect(await direct.balance?.()).toBe(site.balance);
  });

  it("keeps an order id that a float would change", async () => {
    expect((await adapter.place(newOrder(card))).supplierOrderId).toBe("9007199254740993");
  });

  it("reads HTTP 200 with ok: false as a refusal, but only for an error that it knows", async () => {
    site.balance = ZERO;
    const answer = await adapter.place(newOrder(card));
    expect(answer).toMatchObject({ outcome: "refused", reason: expect.stringContaining("payment_failed") });
    proxy.inject(rewrite((body) => body.replace("payment_failed", "something_new")));
    expect((await adapter.place(newOrder(card))).outcome).toBe("unknown");
  });

  it.each([1000, 30_000, 300_000])("waits well past a timeout of %i ms before a resend", (timeoutMs) => {
    const { resendAfterMs } = connectSupplier({ ...site.connection, timeoutMs });
    expect(resendAfterMs).toBeGreaterThanOrEqual(timeoutMs + 60_000);
  });

  it("orders without a callback when the site will not call that address", async () => {
    const answer = await buy(adapter, newOrder(card, { callbackUrl: `${proxy.url}/callback` }));
    expect([answer.outcome, site.bought]).toEqual(["delivered", 1]);
  });

  it("does not hand over the goods of another SKU that was bought under the same reference", async () => {
    const { reference } = newOrder(card);
    await adapter.place(newOrder(card, { reference }));
    expect((await buy(adapter, newOrder(topup, { reference, fields: PLAYER }))).outcome).toBe("unknown");
  });

  it("keeps a person's note of several lines as one item, but not two codes for one unit", async () => {
    proxy.inject(rewrite((body) => body.replace(/CODE-\d+-1/, "Done.\\nThank you")));
    const manual = await buy(adapter, newOrder(topup, { fields: PLAYER }));
    expect(manual).toMatchObject({ items: [{ text: "Done.\nThank you" }] });
    expect((await buy(adapter, newOrder(card))).outcome).toBe("unknown");
  });

  it.each([
    ["partially_delivered", "delivered", "accepted"],
    ["partially_refunded", "delivered", "unknown"],
    ["refunded", "delivered", "unknown"],
    ["refunded", "open", "refused"],
    ["completed", "open", "unknown"],
  ])("reads status %s of an order that was %s as %s", async (status, state, outcome) => {
    site.deliversLater = state === "open";
    proxy.inject(
      rewrite((body) => body.replace(/"(completed|paid)"/, `"${status}"`)),
      ({ method }) => method === "GET",
    );
    expect((await buy(adapter, newOrder(card))).outcome).toBe(outcome);
  });

  it("sends a checkbox's answer as a list", async () => {
    site.products = [
      dujiaoProduct(3, "Pass", [5], [{ key: "mode", type: "checkbox", required: true, options: ["A"] }]),
    ];
    await adapter.place(newOrder("3-31", { fields: { mode: "A" } }));
    expect(site.purchases).toMatchObject([{ fields: { mode: ["A"] } }]);
  });

  it("refuses what the protocol cannot express, and sends nothing", async () => {
    for (const order of [
      newOrder("steam"),
      newOrder(card, { amount: dollars(5) }),
      newOrder(card, { iccid: "89" }),
    ]) {
      expect((await adapter.place(order)).outcome).toBe("refused");
    }
    expect(site.requests).toEqual([]);
  });

  it("neither buys nor reads a price from a site that counts in another currency", async () => {
    site.currency = "CNY";
    const answer = await adapter.place(newOrder(card));
    expect(answer).toMatchObject({ outcome: "refused", reason: expect.stringContaining("CNY") });
    expect(site.bought).toBe(0);
    await expect(adapter.products?.()).rejects.toThrow("CNY");
    await expect(adapter.cost?.(card)).rejects.toThrow("CNY");
    await expect(adapter.balance?.()).rejects.toThrow("CNY");
  });
});

describe("the catalogue", () => {
  it("makes a product of each SKU, and required fields of the form", async () => {
    expect(await adapter.products?.()).toMatchObject([
      {
        sku: card,
        name: "Gift card (10 USD)",
        group: "Gift card",
        category: "游戏",
        kind: "code",
        stock: 100,
      },
      { sku: "1-12", name: "Gift card (20 USD)", stock: 0, active: true },
      {
        sku: topup,
        name: "Diamonds",
        kind: "recharge",
        stock: null,
        requiredFields: [
          { name: "player_id", label: "Player ID", pattern: "\\d{5,12}" },
          { name: "server", label: "server", options: ["EU", "NA"] },
        ],
      },
    ]);
  });

  it.each(["^(a+)+$", "\\d+", "/^abc$/i", "^[[:alpha:]]+$"])(
    "leaves the pattern %s to the site",
    async (regex) => {
      site.products = [dujiaoProduct(3, "Pass", [5], [{ key: "id", type: "text", required: true, regex }])];
      expect((await adapter.products?.())?.[0]?.requiredFields).toEqual([{ name: "id", label: "id" }]);
    },
  );

  it("reads every page when the site serves fewer than it was asked for", async () => {
    site.products = Array.from({ length: 120 }, (_, index) => dujiaoProduct(index + 1, "Card", [1]));
    expect(await adapter.products?.()).toHaveLength(120);
    proxy.inject(
      answerWith(200, '{"ok":true,"items":[],"total":120,"page_size":50}'),
      ({ query }) => query.get("page") === "2",
    );
    await expect(adapter.products?.()).rejects.toThrow("Page 2");
  });

  it("does without categories on an old site", async () => {
    proxy.inject(answerWith(404, "404 page not found"), ({ path }) => path.endsWith("/categories"));
    expect((await adapter.products?.())?.[0]).toMatchObject({ sku: card, category: undefined });
  });

  it("leaves a missing price or stock undefined", async () => {
    proxy.inject(rewrite((body) => body.replace(/"(price_amount|stock_quantity)"/g, '"old_$1"')));
    expect((await adapter.products?.())?.[0]).toMatchObject({ cost: undefined, stock: undefined });
  });

  it("finds today's cost from the SKU alone", async () => {
    site.unitCost = dollars(2);
    expect(await adapter.cost?.(card)).toBe(dollars(2));
    expect(await adapter.cost?.("9-91")).toBeUndefined();
  });
});

describe("callbacks", () => {
  let purchase: Purchase;
  beforeEach(async () => {
    await adapter.place(newOrder(card));
    purchase = site.purchases[0] as Purchase;
  });

  it("names the order of a signed callback, whatever URL it came to", async () => {
    const shop = await startLoopbackServer(({ headers, body }, response) =>
      response.end(JSON.stringify(adapter.readCallback?.({ headers, body: Buffer.from(body) }))),
    );
    onTestFinished(shop.close);
    const response = await site.sendCallback(`${shop.url}/any/path`, purchase);
    expect(await response.json()).toEqual({
      reference: purchase.reference,
      supplierOrderId: String(purchase.id),
    });
  });

  it("ignores one that is altered, stale, unsigned or another supplier's", () => {
    const good = site.callback(purchase);
    expect(adapter.readCallback?.({ ...good, body: Buffer.from(`${good.body} `) })).toBeUndefined();
    expect(adapter.readCallback?.(site.callback(purchase, Date.now() - 120_000))).toBeUndefined();
    expect(adapter.readCallback?.({ ...good, headers: {} })).toBeUndefined();
    for (const other of [{ key: "other-key" }, { secret: "other-secret" }]) {
      expect(connectSupplier({ ...site.connection, ...other }).readCallback?.(good)).toBeUndefined();
    }
  });
});
