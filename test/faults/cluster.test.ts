import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { signRequest } from "../../src/client/signing.js";
import { startTelegram } from "../../src/demo/telegram/server.js";
import { lockAccount } from "../../src/shop/accounts/account.js";
import { mintKey } from "../../src/shop/accounts/key-minting.js";
import { findKeyHolder } from "../../src/shop/accounts/keys.js";
import { emit } from "../../src/shop/events/emit.js";
import { transact } from "../../src/shop/shop.js";
import { gate } from "../db/connect.js";
import { startBinanceApi } from "../rails/binance/binance-api.js";
import { testEnvironment } from "../support/environment.js";
import { CLI, givenAccount, givenProduct } from "../support/fixtures.js";
import { inShop, keepOpen } from "../upkeep/history.js";
import { startOwnPostgres } from "./own-postgres.js";
import { call, PATIENTLY, startTrade, startUntilTestEnds } from "./trade.js";

/** Each process has a Binance of its own, which shows whether that process scans. */
async function startMember(env: Record<string, string>) {
  const binance = await startBinanceApi();
  onTestFinished(binance.stop);
  const shop = await startUntilTestEnds({ ...env, ...binance.env });
  return { ...shop, binance, hasScanned: () => binance.requests.length > 0 };
}

/** Polls the event list from one process after another, as a reseller behind a load balancer does. */
function followEvents(urls: string[], key: string): string[] {
  const ids: string[] = [];
  let isStopped = false;
  async function follow() {
    for (let turn = 0; !isStopped; turn++) {
      const path = `/events?limit=200${ids.length > 0 ? `&after=${ids.at(-1)}` : ""}`;
      const reply = await call(urls[turn % urls.length] as string, key, path).catch(() => undefined);
      if (reply?.status === 200) ids.push(...reply.body.data.map((event: { id: string }) => event.id));
      await sleep(2);
    }
  }
  onTestFinished(() => {
    isStopped = true;
  });
  void follow();
  return ids;
}

describe("several processes on PostgreSQL", () => {
  it("keep every order when one is killed and the database crashes", { timeout: 300_000 }, async ({
    annotate,
  }) => {
    const postgres = await startOwnPostgres();
    const env = await testEnvironment({ DATABASE_URL: postgres.url, WEBHOOK_ALLOW_PRIVATE: "true" });
    const trade = await startTrade(env, { stock: 3000, resellers: 3 });
    const members = await Promise.all([1, 2, 3].map(() => startMember(env)));
    const urls = members.map((member) => member.url);
    const scanner = await vi.waitUntil(() => members.find((member) => member.hasScanned()), PATIENTLY);
    const others = members.filter((member) => member !== scanner);

    const load = trade.load(urls, 12);
    const followed = followEvents(urls, trade.keys[0]);
    await load.untilSold(100);
    expect(others.filter((member) => member.hasScanned())).toEqual([]);
    await scanner.kill();
    for (const { binance } of others) binance.pay({ amount: "25" });
    await load.untilSold(100);
    await postgres.crash();
    for (const { url } of others) expect((await call(url, trade.keys[0], "/balance")).status).toBe(503);
    await postgres.start();
    await load.untilSold(100);
    await load.stop();

    for (const { url } of others) expect((await trade.attempt(url))?.status).toBe(201);
    const figures = await trade.audit(others[0]?.url as string);
    await annotate(JSON.stringify(figures));
    await inShop(env, async (shop) => {
      await vi.waitUntil(() => shop.sql.selectFrom("transfers").select("id").executeTakeFirst(), PATIENTLY);
      const accountId = (await findKeyHolder(shop, trade.keys[0]))?.account.id ?? "";
      const events = await shop.sql
        .selectFrom("events")
        .select("id")
        .where("accountId", "=", accountId)
        .orderBy("seq")
        .execute();
      await vi.waitUntil(() => followed.at(-1) === events.at(-1)?.id, PATIENTLY);
      expect(followed).toEqual(events.map((event) => event.id));
    });
    expect(others.filter((member) => member.hasScanned())).toHaveLength(1);
  });

  it("share rate limits and nonces, and their streams and waits hear each other's commits", async () => {
    const env = await testEnvironment();
    const [limited, signed, { key }] = await inShop(env, async (shop) => {
      await givenProduct(shop, { fulfilment: "manual" });
      const { id } = await givenAccount(shop, "100");
      const mint = (rules: object) => mintKey(shop, CLI, id, rules);
      return [await mint({ readLimit: 5 }), await mint({ isSigned: true }), await mint({})] as const;
    });
    const [{ url: a }, { url: b }] = await Promise.all([startUntilTestEnds(env), startUntilTestEnds(env)]);

    const reads = await Promise.all(
      [a, b, a, b, a, b, a, b].map((url) => call(url, limited.key, "/balance")),
    );
    expect(reads.map((reply) => reply.status).sort()).toEqual([200, 200, 200, 200, 200, 429, 429, 429]);

    const [order, timestamp, nonce] = [{ sku: "GAME-60" }, String(Math.floor(Date.now() / 1000)), "once"];
    const request = { timestamp, nonce, method: "POST", path: "/v1/orders", body: JSON.stringify(order) };
    const headers = {
      "x-timestamp": timestamp,
      "x-nonce": nonce,
      "x-signature": signRequest(signed.secret ?? "", request),
    };
    const twice = await Promise.all([a, b].map((url) => call(url, signed.key, "/orders", order, headers)));
    expect(twice.map(({ body }) => body.error?.code ?? body.status).sort()).toEqual([
      "nonce_reused",
      "pending",
    ]);

    const stream = await fetch(`${b}/v1/events/stream`, { headers: { "x-api-key": key } });
    const waiting = call(a, key, "/orders", { ...order, wait: 90 });
    let heard = "";
    for await (const text of stream.body?.pipeThrough(new TextDecoderStream()) ?? []) {
      heard += text;
      if (/"ord_\w+"/.test(heard)) break;
    }
    const id = /ord_\w+/.exec(heard)?.[0];
    expect((await call(b, key, `/orders/${id}/cancel`, {})).status).toBe(200);
    expect((await waiting).body).toMatchObject({ id, status: "cancelled" });
  });

  it("let no event overtake an earlier one whose commit is late, so a cursor skips none", async () => {
    const env = await testEnvironment();
    const { keys } = await startTrade(env);
    const [slow, { url }] = await Promise.all([keepOpen(env), startUntilTestEnds(env)]);
    const accountId = (await findKeyHolder(slow, keys[0]))?.account.id ?? "";
    const eventsAfter = async (id?: string): Promise<{ id: string; type: string }[]> =>
      (await call(url, keys[0], `/events${id ? `?after=${id}` : ""}`)).body.data;
    const cursor = (await eventsAfter()).at(-1)?.id;

    const [written, mayCommit] = [gate(), gate()];
    onTestFinished(mayCommit.open);
    const late = transact(slow, async (tx) => {
      const id = await emit(tx, await lockAccount(tx, accountId), "webhook.test", {});
      written.open();
      await mayCommit.opened;
      return id;
    });
    await written.opened;
    let answers = 0;
    const rivals = [
      call(url, keys[0], "/orders", { sku: "GAME-60" }),
      call(url, keys[0], "/developer/webhook/test", {}),
    ].map((reply) => reply.finally(() => answers++));
    const blocked = sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
    await vi.waitUntil(async () => answers + (await blocked.execute(slow.sql)).rows.length >= 2, PATIENTLY);
    expect(await eventsAfter(cursor)).toEqual([]);

    mayCommit.open();
    await Promise.all(rivals);
    const [first, ...later] = await eventsAfter(cursor);
    expect(first?.id).toBe(await late);
    expect(later.map(({ type }) => type).sort()).toEqual(["balance.updated", "order.placed", "webhook.test"]);
  });

  it("poll Telegram from one of them, and from another once that one is killed", async () => {
    const telegram = await startTelegram();
    onTestFinished(() => telegram.close());
    const bot = { BOT_TOKEN: telegram.token, TELEGRAM_API_ROOT: telegram.apiRoot, LOG_LEVEL: "info" };
    const env = await testEnvironment(bot);
    const answersTo = (id: number) => telegram.messages(id).filter((message) => message.from?.is_bot).length;
    async function greet(id: number) {
      telegram.addUser({ id, firstName: "Buyer" }).sendText("/start");
      await vi.waitUntil(() => answersTo(id), PATIENTLY);
    }

    const leader = await startUntilTestEnds(env);
    await greet(1);
    await (await startUntilTestEnds(env)).waitFor(/The bot is connected/);
    await Promise.all([2, 3, 4].map(greet));
    // An answer that is sent but not yet recorded would rightly be sent again after the kill.
    await inShop(env, (shop) =>
      vi.waitUntil(
        async () => !(await shop.sql.selectFrom("jobs").select("seq").executeTakeFirst()),
        PATIENTLY,
      ),
    );
    await leader.kill();
    await greet(5);
    expect([1, 2, 3, 4, 5].map(answersTo)).toEqual([1, 1, 1, 1, 1]);
    expect(telegram.refused).toEqual([]);
  });
});
