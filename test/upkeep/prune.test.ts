import { describe, expect, it } from "vitest";
import { recordCalls, spendNonce } from "../../src/shop/accounts/call-log.js";
import { createSignInLink } from "../../src/shop/accounts/sign-in.js";
import { DAY_MS, MINUTE_MS } from "../../src/shop/clock.js";
import { emit } from "../../src/shop/events/emit.js";
import { type Shop, transact } from "../../src/shop/shop.js";
import { pruning } from "../../src/shop/upkeep/prune.js";
import { holdLease } from "../../src/shop/work/leadership.js";
import { notify } from "../../src/shop/work/notices.js";
import { CLI, givenAccount, givenSettings, usd } from "../support/fixtures.js";
import { fakeClock, testShop } from "../support/shop.js";
import { rowsOf } from "./history.js";

async function setUp() {
  const clock = fakeClock();
  const shop = await testShop({ clock });
  const account = await givenAccount(shop, "0", { telegramId: 1 });
  const subscriber = { ...account, webhookUrl: "https://reseller.example/hook" };
  return {
    clock,
    shop,
    account,
    prune: () => pruning(shop).run(new AbortController().signal),
    addEvent: () => transact(shop, (tx) => emit(tx, subscriber, "webhook.test", {})),
  };
}

async function countsOf(shop: Shop, tables: string[]) {
  return Object.values(await rowsOf(shop, tables)).map((rows) => rows.length);
}

const finishDeliveries = (shop: Shop) =>
  transact(shop, async ({ sql }) => {
    await sql.updateTable("webhookDeliveries").set({ status: "delivered" }).execute();
    await sql.deleteFrom("jobs").where("kind", "=", "webhook").execute();
  });

describe("pruning", () => {
  it("removes what is past its time, however much, and keeps the rest", async () => {
    const { clock, shop, account, prune, addEvent } = await setUp();
    async function addOneOfEach(name: string, calls: number) {
      const [createdAt, expiresAt] = [clock.now(), clock.now() + MINUTE_MS];
      const call = {
        fingerprint: null,
        ownerId: null,
        method: "GET",
        route: "/me",
        status: 401,
        origin: null,
      };
      await recordCalls(shop, Array(calls).fill({ ...call, address: "127.0.0.1", durationMs: 1, createdAt }));
      await addEvent();
      await finishDeliveries(shop);
      await spendNonce(shop, { fingerprint: "key", nonce: name, expiresAt });
      await holdLease(shop, name, "holder", MINUTE_MS);
      await createSignInLink(shop, CLI, account.id);
      await transact(shop, async (tx) => {
        await tx.sql
          .insertInto("rateWindows")
          .values({ bucket: name, slicesJson: "[]", expiresAt })
          .execute();
        await notify(tx, account, { type: "balance.low", balance: usd("1") });
      });
    }
    const shortLived = ["nonces", "leases", "sign_in_tokens", "rate_windows", "jobs"];
    const logs = ["api_calls", "events", "webhook_deliveries"];
    await givenSettings(shop, { "api.log_days": 9, "events.keep_days": 10 });
    await addOneOfEach("old", 1200);
    clock.advance(8 * DAY_MS);
    await addOneOfEach("new", 2);

    await prune();
    expect(await countsOf(shop, shortLived)).toEqual([1, 1, 1, 1, 1]);
    expect(await countsOf(shop, logs)).toEqual([1202, 2, 2]);
    clock.advance(1.5 * DAY_MS);
    await prune();
    expect(await countsOf(shop, logs)).toEqual([2, 2, 2]);
    clock.advance(DAY_MS);
    await prune();
    expect(await countsOf(shop, logs)).toEqual([2, 1, 1]);
  });

  it("keeps an event until it is delivered, and never lets events be numbered from 1 again", async () => {
    const { clock, shop, prune, addEvent } = await setUp();
    const seqs = async () =>
      (await shop.sql.selectFrom("events").select("seq").orderBy("seq").execute()).map((event) => event.seq);
    await addEvent();
    await addEvent();
    clock.advance(40 * DAY_MS);
    await prune();
    expect(await seqs()).toEqual([1, 2]);
    await finishDeliveries(shop);
    await prune();
    await addEvent();
    await prune();
    expect(await seqs()).toEqual([3]);
  });
});
