import { setTimeout as sleep } from "node:timers/promises";
import { pino } from "pino";
import { expect, it, onTestFinished, vi } from "vitest";
import { z } from "zod";
import type { Pace } from "../../src/rails/endpoints/pacer.js";
import { Service } from "../../src/rails/endpoints/service.js";
import { MINUTE_MS } from "../../src/shop/clock.js";
import { startLocalServer } from "./local-server.js";
import { manualClock, started } from "./open-rail.js";

const serve = () => started(startLocalServer(() => ({ body: {} })));

function connect(urls: string[], pace: Partial<Pace> = {}) {
  const clock = manualClock();
  const deps = { clock, pace, log: pino({ level: "silent" }) };
  const service = new Service(
    { name: "The API", urls, gapMs: 0, concurrency: 2 },
    deps,
    (endpoint) => endpoint,
  );
  onTestFinished(() => service.close());
  return {
    clock,
    service,
    ask: () => service.run((endpoint) => endpoint.get("/list", { page: "a&b" }, z.object({}))),
  };
}

it("keeps the path, query and password of a configured URL", async () => {
  const server = await serve();
  await connect([`${server.url.replace("//", "//shop:p%40ss@")}/v3/?key=k`]).ask();
  const [{ url, headers }] = server.requests;
  expect(url.pathname + url.search).toBe("/v3/list?key=k&page=a%26b");
  expect(headers.authorization).toBe(`Basic ${btoa("shop:p@ss")}`);
});

it("runs no more requests at once than allowed", async () => {
  let [running, most] = [0, 0];
  const server = await started(
    startLocalServer(async () => {
      most = Math.max(most, ++running);
      await sleep(10);
      running -= 1;
      return { body: {} };
    }),
  );
  await Promise.all(Array.from({ length: 10 }, connect([server.url]).ask));
  expect(server.requests).toHaveLength(10);
  expect(most).toBeLessThanOrEqual(2);
});

it("holds back the next request for the gap, refuses an endless queue, and lets go on closing", async () => {
  const server = await serve();
  const { ask, service } = connect([server.url], { gapMs: 60 * MINUTE_MS });
  await ask();
  const waiting = Promise.allSettled(Array.from({ length: 202 }, ask));
  await expect(ask()).rejects.toThrow("requests waiting");
  await service.close();
  expect(new Set((await waiting).map(({ status }) => status))).toEqual(new Set(["rejected"]));
  expect(server.requests).toHaveLength(1);
});

it("gives up on a server that hangs, and at once when closed", async () => {
  const server = await serve();
  server.fail(() => "hang");
  const { ask, service } = connect([server.url], { timeoutMs: 60 * MINUTE_MS });
  const hanging = expect(ask()).rejects.toThrow("The API at");
  await vi.waitUntil(() => server.requests.length === 1, 10_000);
  await service.close();
  await hanging;
  await expect(connect([server.url], { timeoutMs: 30 }).ask()).rejects.toThrow("did not answer in time");
});

it("refuses a huge reply and follows no redirect", async () => {
  const [server, other] = [await serve(), await serve()];
  const { ask } = connect([server.url]);
  server.fail(() => ({ body: " ".repeat(17 * 1024 * 1024) }));
  await expect(ask()).rejects.toThrow("too large");
  server.fail(() => ({ status: 307, headers: { location: other.url }, body: "" }));
  await expect(ask()).rejects.toThrow("HTTP 307");
  expect(other.requests).toEqual([]);
});

it("reads Retry-After as a date too", async () => {
  const server = await serve();
  const { ask, clock } = connect([server.url]);
  server.fail(() => ({
    status: 503,
    headers: { "retry-after": new Date(clock.now() + MINUTE_MS).toUTCString() },
    body: "",
  }));
  await expect(ask()).rejects.toThrow("HTTP 503");
  await expect(ask()).rejects.toThrow("ends in 60 s");
});

it("stays with a fallback for a minute, then returns to the first URL", async () => {
  const [first, second] = [await serve(), await serve()];
  const { ask, clock } = connect([first.url, second.url]);
  first.fail(() => "drop");
  await ask();
  first.recover();
  await ask();
  expect([first.requests.length, second.requests.length]).toEqual([1, 2]);
  clock.advance(MINUTE_MS);
  await ask();
  expect([first.requests.length, second.requests.length]).toEqual([2, 2]);
});
