import { inspect } from "node:util";
import { expect, it, onTestFinished, vi } from "vitest";
import {
  RefusedError,
  Stallkeeper,
  verifyWebhook,
  WebhookVerificationError,
} from "../../src/client/index.js";
import { startLoopbackServer } from "../suppliers/loopback-server.js";
import { givenReseller } from "./reseller.js";

const ORDER = { sku: "GAME-60" };

it("pages through a list with a sealed key, and prints no secret when it is logged", async () => {
  const { client, options } = await givenReseller({ isSealed: true });
  const placed: string[] = [];
  for (let count = 0; count < 5; count++) placed.unshift((await client.orders.create(ORDER)).id);

  const listing = client.orders.list({ limit: 2, status: ["completed", "failed"] });
  const listed: string[] = [];
  for await (const order of listing) listed.push(order.id);
  expect(listed).toEqual(placed);
  const second = await listing.page((await listing.page()).next_cursor ?? undefined);
  expect(second.data.map((order) => order.id)).toEqual(placed.slice(2, 4));

  expect((await client.products.list({ search: "60 'gems ü&" }).page()).data).toEqual([]);
  expect((await client.service.health()).status).toBe("ok");
  expect(() => client.orders.get("")).toThrow("An id is missing");
  expect(inspect(client, { depth: 9 })).not.toContain(options.secret);
  await expect(client.events.stream().next()).rejects.toThrow(RefusedError);
  await expect(new Stallkeeper({ ...options, encryptionKey: undefined }).balance.get()).rejects.toThrow(
    "encryption key",
  );
});

it("resumes a stream that breaks, before its first event or after, and misses nothing", async () => {
  const { client, options } = await givenReseller({ isSigned: true, isTest: true });
  let line = new AbortController();
  let streams = 0;
  const breakable: typeof fetch = async (url, init) => {
    line = new AbortController();
    const response = await fetch(url, {
      ...init,
      signal: AbortSignal.any([line.signal, init?.signal as AbortSignal]),
    });
    if (String(url).includes("/stream")) streams++;
    return response;
  };
  const done = new AbortController();
  const onError = vi.fn();
  const stream = new Stallkeeper({ ...options, fetch: breakable }).events.stream(
    { type: ["order.placed"] },
    { signal: done.signal, onError },
  );

  for (const round of [1, 2]) {
    const next = stream.next();
    await vi.waitFor(() => expect(streams).toBe(round), { timeout: 30_000 });
    line.abort();
    const { id } = await client.orders.create(ORDER);
    expect((await next).value).toMatchObject({ type: "order.placed", data: { id } });
  }
  expect(onError).toHaveBeenCalledTimes(2);
  const waiting = stream.next();
  done.abort("Enough");
  await expect(waiting).rejects.toBe("Enough");
});

it("verifies a real delivery, and no changed one", async () => {
  const { client } = await givenReseller();
  const receiver = await startLoopbackServer((_, response) => response.end());
  onTestFinished(receiver.close);
  const { secret } = await client.webhook.set({ url: receiver.url });
  const delivery = await client.webhook.test();
  await vi.waitFor(() => expect(receiver.requests).toHaveLength(1), { timeout: 30_000 });

  const [{ body, headers }] = receiver.requests;
  expect(verifyWebhook(secret, body, headers)).toMatchObject({ id: delivery.event_id, type: "webhook.test" });
  expect(verifyWebhook(secret, Buffer.from(body), new Headers(headers)).id).toBe(delivery.event_id);
  expect(() => verifyWebhook(secret, `${body} `, headers)).toThrow(WebhookVerificationError);
});
