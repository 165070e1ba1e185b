import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { type Micros, times } from "../../src/shop/money.js";
import {
  type SupplierAdapter,
  type SupplierConnection,
  type SupplierOrder,
  SupplierUnavailable,
} from "../../src/shop/suppliers/adapter.js";
import { connectSupplier } from "../../src/suppliers/connect.js";
import * as faults from "./fault-proxy.js";
import type { Received } from "./loopback-server.js";
import { buy, newOrder } from "./orders.js";

/** A running supplier on loopback, fresh for each test. The suite puts its own proxy in front. */
export interface Harness {
  connection: SupplierConnection;
  /** Codes that are delivered at once, with at least three in stock. */
  sku: string;
  unitCost: Micros;
  soldOutSku: string;
  /** Tells the request that buys from any that come before it. */
  isOrder(request: Received): boolean;
  /** The codes of each order that the supplier charged for. */
  sold(): Promise<string[][]>;
  balance(): Promise<Micros>;
  /** Edits to the body of the reply that holds the goods. */
  dropOneItem(body: string): string;
  inventStatus(body: string): string;
  /** Needed when the protocol `answersLater`. */
  later?: {
    /** An order that stays open until one of the two below. */
    order(): Promise<SupplierOrder>;
    deliver(): Promise<void>;
    cancel(): Promise<void>;
  };
  close(): Promise<void>;
}

export interface Protocol {
  resendIsSafe: boolean;
  answersLater: boolean;
}

/** Used only where the reply never comes, so a slow machine cannot change an outcome. */
const SHORT_TIMEOUT_MS = 300;

const SPOILED_REPLIES = Object.entries({
  "an HTML page with HTTP 200": faults.htmlPage(200),
  "an HTML page with HTTP 403": faults.htmlPage(403),
  "a good reply with HTTP 502": faults.serverError,
  "a huge reply": faults.oversize,
  "an empty reply": faults.answerWith(200, ""),
  "JSON of another shape": faults.answerWith(200, '{"hello":[1]}'),
  "a JSON null": faults.answerWith(200, "null"),
  "a gateway's rate limit": faults.answerWith(429, '{"message":"Slow down"}'),
  "a redirect": faults.redirect,
  "a reset": faults.reset,
  "a reply cut short": faults.cutShort,
});

let supplier: Harness;
let proxy: faults.FaultProxy;
let adapter: SupplierAdapter;

const connect = (changes: Partial<SupplierConnection> = {}) =>
  connectSupplier({ ...supplier.connection, url: proxy.url, ...changes });
const withWrongCredentials = () => connect({ key: "wrong-key-0001", secret: "wrong-secret-0001" });

/** What the shop relies on from every adapter. */
export function describeSupplierContract(name: string, protocol: Protocol, start: () => Promise<Harness>) {
  describe(`the supplier contract: ${name}`, () => {
    beforeEach(async () => {
      supplier = await start();
      proxy = await faults.startFaultProxy(supplier.connection.url ?? "");
      adapter = connect();
    });
    afterEach(async () => {
      await proxy.close();
      await supplier.close();
    });

    it("says whether a resend is safe", () => {
      expect(adapter.resendAfterMs !== null).toBe(protocol.resendIsSafe);
    });
    describe("buying", buying);
    describe("an order in doubt", doubts);
    describe("look-ups", lookups);
    if (protocol.resendIsSafe) describe("resending", resending);
    if (protocol.answersLater) describe("an open order", openOrders);
  });
}

function buying() {
  it("delivers the very codes that were sold, one for each unit, at their exact cost", async () => {
    const answer = await buy(adapter, newOrder(supplier.sku, { quantity: 3 }));
    const sold = await supplier.sold();
    expect(sold.map((codes) => codes.length)).toEqual([3]);
    expect(answer).toMatchObject({
      outcome: "delivered",
      items: sold.flat().map((text) => ({ text })),
      cost: times(supplier.unitCost, 3),
    });
  });

  it("is refused, with a reason and no charge, when the product is sold out", async () => {
    const answer = await adapter.place(newOrder(supplier.soldOutSku));
    expect(answer).toMatchObject({ outcome: "refused", reason: expect.stringMatching(/\S/) });
    expect(await supplier.sold()).toEqual([]);
  });

  it("is refused when the credentials are wrong", async () => {
    expect((await withWrongCredentials().place(newOrder(supplier.sku))).outcome).toBe("refused");
    expect(await supplier.sold()).toEqual([]);
  });

  it("is refused when there is nobody to connect to", async () => {
    await proxy.close();
    expect((await adapter.place(newOrder(supplier.sku))).outcome).toBe("refused");
  });

  it("records a short exchange without credentials, even when the supplier echoes them", async () => {
    const echo = () => JSON.stringify({ echo: proxy.requests.at(-1), padding: "x".repeat(9000) });
    proxy.inject(faults.rewrite(echo), supplier.isOrder);
    const answer = await adapter.place(newOrder(supplier.sku));

    const request = JSON.stringify(proxy.requests.at(-1));
    const signatures = request.match(/\b[0-9a-f]{32,}\b/g) ?? [];
    const { key, secret } = supplier.connection;
    const credentials = [key, secret, ...signatures].filter((each) => each && each.length >= 6);
    for (const credential of credentials) expect(JSON.stringify(answer)).not.toContain(credential);
    expect(answer.exchange.sent).toContain(proxy.requests.at(-1)?.path);
    expect(answer.exchange.received).toContain("echo");
    expect(answer.exchange.received.length).toBeLessThanOrEqual(4000);
  });
}

function doubts() {
  it.each(SPOILED_REPLIES)("is unknown after %s, and is sent only once", async (_, fault) => {
    proxy.inject(fault, supplier.isOrder);
    expect((await adapter.place(newOrder(supplier.sku))).outcome).toBe("unknown");
    expect(proxy.requests.filter(supplier.isOrder)).toHaveLength(1);
    expect(await supplier.sold()).toHaveLength(1);
  });

  it.each([
    ["never starts", faults.hang],
    ["never ends", faults.stall],
  ])("is unknown when the reply %s", async (_, fault) => {
    proxy.inject(fault, supplier.isOrder);
    const answer = await connect({ timeoutMs: SHORT_TIMEOUT_MS }).place(newOrder(supplier.sku));
    expect(answer).toMatchObject({ outcome: "unknown", reason: expect.stringContaining("300 ms") });
  });

  it("is unknown when a refusal comes with HTTP 502", async () => {
    proxy.inject(faults.serverError, supplier.isOrder);
    expect((await adapter.place(newOrder(supplier.soldOutSku))).outcome).toBe("unknown");
  });

  it.each(["dropOneItem", "inventStatus"] as const)("is unknown after %s, keeping the id", async (edit) => {
    proxy.inject(faults.rewrite(supplier[edit]));
    const answer = await buy(adapter, newOrder(supplier.sku, { quantity: 3 }));
    expect(answer).toMatchObject({ outcome: "unknown", supplierOrderId: expect.any(String) });
  });
}

function lookups() {
  it("lists products with their cost and stock", async () => {
    const products = await adapter.products?.();
    expect(products).toContainEqual(expect.objectContaining({ sku: supplier.sku, cost: supplier.unitCost }));
    expect(products).toContainEqual(expect.objectContaining({ sku: supplier.soldOutSku, stock: 0 }));
  });

  it("reads the exact balance", async () => {
    await buy(adapter, newOrder(supplier.sku));
    expect(await adapter.balance?.()).toBe(await supplier.balance());
  });

  it("throws rather than report no products or no money", async () => {
    await expect(withWrongCredentials().products?.()).rejects.toThrow(SupplierUnavailable);
    await expect(withWrongCredentials().balance?.()).rejects.toThrow(SupplierUnavailable);
    for (const [, fault] of SPOILED_REPLIES) {
      proxy.inject(fault);
      await expect(adapter.products?.()).rejects.toThrow(SupplierUnavailable);
      await expect(adapter.balance?.()).rejects.toThrow(SupplierUnavailable);
    }
  });
}

function resending() {
  it("buys once when the first reply was lost and the shop has restarted", async () => {
    const order = newOrder(supplier.sku, { quantity: 2 });
    proxy.inject(faults.reset, supplier.isOrder);
    await adapter.place(order);
    proxy.heal();
    const answer = await buy(connect(), order);
    const sold = await supplier.sold();
    expect(sold).toHaveLength(1);
    expect(answer).toMatchObject({ outcome: "delivered", items: sold.flat().map((text) => ({ text })) });
  });
}

function openOrders() {
  let order: SupplierOrder;
  let id: string;
  const outcome = async (asker = connect()) => (await asker.status?.(order, id))?.outcome;

  beforeEach(async () => {
    if (!supplier.later) throw new Error("This harness needs `later`.");
    order = await supplier.later.order();
    const answer = await adapter.place(order);
    expect(answer.outcome).toBe("accepted");
    id = answer.supplierOrderId ?? "";
  });

  it("stays accepted until the supplier delivers", async () => {
    expect(await outcome()).toBe("accepted");
    await supplier.later?.deliver();
    expect(await outcome()).toBe("delivered");
  });

  it("is refused once the supplier cancels it, when asked about and when sent again", async () => {
    await supplier.later?.cancel();
    expect(await outcome()).toBe("refused");
    expect((await adapter.place(order)).outcome).toBe("refused");
  });

  it("is unknown, not refused, when the question fails", async () => {
    expect(await outcome(withWrongCredentials())).toBe("unknown");
    expect((await adapter.status?.(newOrder(order.sku), "404"))?.outcome).toBe("unknown");
    for (const [what, fault] of SPOILED_REPLIES) {
      proxy.inject(fault);
      expect(await outcome(), what).toBe("unknown");
    }
    await proxy.close();
    expect(await outcome()).toBe("unknown");
  });
}
