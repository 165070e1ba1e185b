import { inspect } from "node:util";
import { expect, it } from "vitest";
import { NoAnswerError, RefusedError, Stallkeeper } from "../../src/client/index.js";
import * as faults from "../suppliers/fault-proxy.js";
import { balanceOf } from "../support/fixtures.js";
import { fakeClock } from "../support/shop.js";
import { givenReseller, throughProxy } from "./reseller.js";

const ORDER = { sku: "GAME-60" };
const failureOf = (call: Promise<unknown>) =>
  call.then(
    () => expect.fail("The call succeeded."),
    (error) => error,
  );

it("pays once for an order, a batch and metered use whose first replies were lost", async () => {
  const { shop, account, options } = await givenReseller({ isSigned: true });
  const { proxy, client } = await throughProxy(options);
  proxy.inject(faults.reset, () => proxy.requests.length % 2 === 1);

  expect((await client.orders.create(ORDER)).items).toEqual([{ text: "GAME-60-1" }]);
  await client.batchOrders.create({ orders: [ORDER, ORDER] });
  await client.balance.consume({ amount: "1.00", description: "Calls" });
  expect(await balanceOf(shop, account)).toBe("88.50");
  const distinct = (header: string) => new Set(proxy.requests.map((request) => request.headers[header])).size;
  expect([distinct("idempotency-key"), distinct("x-nonce")]).toEqual([3, 6]);
});

it("gives up with the id that finds the order later, and prints no goods or key", async () => {
  const { shop, account, options } = await givenReseller();
  const { proxy, client } = await throughProxy(options);
  proxy.inject(faults.serverError);
  const error = await failureOf(client.orders.create(ORDER));
  expect(error).toBeInstanceOf(NoAnswerError);
  expect(error).toMatchObject({ mayHaveArrived: true, reply: { status: 502 } });
  expect(inspect(error)).not.toMatch(/GAME-60-1|sk_live/);
  expect(proxy.requests).toHaveLength(3);

  proxy.heal();
  const order = await client.orders.create(ORDER, { idempotencyKey: error.idempotencyKey });
  expect(order.items).toEqual([{ text: "GAME-60-1" }]);
  expect(await balanceOf(shop, account)).toBe("96.50");
});

it("sends a refused call, and a write that is unsafe to repeat, only once", async () => {
  const { proxy, client } = await throughProxy((await givenReseller()).options);
  const refusal = await failureOf(client.orders.create({ ...ORDER, quantity: 21 }));
  expect(refusal).toBeInstanceOf(RefusedError);
  expect(refusal).toMatchObject({
    status: 409,
    code: "out_of_stock",
    details: { available: 20 },
    requestId: expect.any(String),
  });

  proxy.inject(faults.reset);
  await expect(client.webhook.rotateSecret()).rejects.toThrow(NoAnswerError);
  expect(proxy.requests).toHaveLength(2);
});

it("does not call an order refused when a lost try came before the rate limit", async () => {
  const { options } = await givenReseller({ writeLimit: 1 });
  const { proxy, client } = await throughProxy({ ...options, maxRateLimitWaitMs: 0 });
  proxy.inject(faults.reset, () => proxy.requests.length === 1);
  const error = await failureOf(client.orders.create(ORDER));
  expect(error).toBeInstanceOf(NoAnswerError);
  expect(error.cause).toMatchObject({ code: "rate_limited", retryAfterMs: expect.any(Number) });
  await expect(client.orders.create(ORDER)).rejects.toThrow(RefusedError);
});

it("sits out a rate limit, and then goes on", async () => {
  const clock = fakeClock();
  const { options, client: direct } = await givenReseller({ writeLimit: 1 }, { clock });
  await direct.orders.create(ORDER);
  clock.advance(59_000);
  const answers: string[] = [];
  const watching: typeof fetch = async (...request) => {
    const response = await fetch(...request);
    answers.push(`${response.status} ${response.headers.get("retry-after")}`);
    clock.advance(2000);
    return response;
  };
  await new Stallkeeper({ ...options, fetch: watching }).orders.create(ORDER);
  expect(answers).toEqual(["429 1", "201 null"]);
});

it("tells a timeout, a shop that is down and the caller's own abort apart", async () => {
  const { options } = await givenReseller();
  const { proxy, client } = await throughProxy({ ...options, timeoutMs: 200, maxRetries: 0 });
  proxy.inject(faults.hang);
  expect(await failureOf(client.balance.get())).toMatchObject({
    message: expect.stringContaining("200 ms"),
    mayHaveArrived: true,
  });

  const controller = new AbortController();
  const call = client.balance.get({ signal: controller.signal });
  controller.abort("Enough");
  expect(await failureOf(call)).toBe("Enough");

  await proxy.close();
  const down = new Stallkeeper({ ...options, url: proxy.url });
  expect(await failureOf(down.orders.create(ORDER))).toMatchObject({
    name: "NoAnswerError",
    mayHaveArrived: false,
  });
});

it("believes no reply to a sealed key that was changed, stripped or meant for another request", async () => {
  const { options } = await givenReseller({ isSealed: true });
  const { proxy, client } = await throughProxy({ ...options, maxRetries: 0 });
  let first: Parameters<faults.Fault>[1];
  proxy.inject((response, reply) => {
    first ??= reply;
    faults.passOn(response, first);
  });
  expect((await client.balance.get()).balance).toBe("100.00");
  await expect(client.balance.get()).rejects.toThrow(/signature/);

  const forged = JSON.stringify({
    error: { code: "out_of_stock", message: "Sold out.", request_id: "req_1" },
  });
  for (const fault of [
    faults.rewrite((body) => `${body} `),
    faults.answerWith(200, "{}"),
    faults.answerWith(409, forged),
  ]) {
    proxy.inject(fault);
    await expect(client.balance.get()).rejects.toThrow(NoAnswerError);
  }
  const wrongSecret = new Stallkeeper({ ...options, secret: "wrong" });
  expect(await failureOf(wrongSecret.balance.get())).toMatchObject({ code: "invalid_signature" });
});

it.each([
  [{ url: "shop.example.com" }, "url must start"],
  [{ key: "sk_live_1\n" }, "key must hold"],
  [{ secret: "s", encryptionKey: "short" }, "32 bytes"],
  [{ encryptionKey: Buffer.alloc(32).toString("base64") }, "needs its secret"],
])("names what is wrong with %j", (change, text) => {
  expect(() => new Stallkeeper({ url: "http://127.0.0.1:1", ...change })).toThrow(text);
});
