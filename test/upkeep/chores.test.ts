import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { runDueChores } from "../../src/jobs/chores.js";
import { changeAccount } from "../../src/shop/accounts/manage.js";
import { HOUR_MS, MINUTE_MS } from "../../src/shop/clock.js";
import { holdLease } from "../../src/shop/work/leadership.js";
import { nightlyCheck } from "../../src/upkeep/nightly-check.js";
import { testEnvironment } from "../support/environment.js";
import { CLI, givenAccount, givenSettings, queuedNotices } from "../support/fixtures.js";
import { fakeClock } from "../support/shop.js";
import { breakLedger, keepOpen, setupOf } from "./history.js";

/** Two processes of one shop, with an owner and a support agent. The clock starts at noon UTC on 1 June. */
async function setUp(settings: Record<string, string | number> = {}) {
  const env = await testEnvironment();
  const [config] = setupOf(env);
  const clock = fakeClock();
  const [shop, twin] = [await keepOpen(env, { clock }), await keepOpen(env, { clock })];
  for (const [index, role] of (["owner", "support"] as const).entries())
    await changeAccount(shop, CLI, (await givenAccount(shop, "0", { telegramId: index + 1 })).id, { role });
  await givenSettings(shop, { "backup.hours": 0, ...settings });
  async function tickAt(time?: string) {
    if (time) clock.set(time);
    await Promise.all(
      [shop, twin].map((one, index) =>
        runDueChores(one, config, `process ${index}`, new AbortController().signal),
      ),
    );
  }
  return { shop, config, clock, tickAt, folder: join(config.DATA_DIR, "backups") };
}

describe("the daily summary", () => {
  it("comes once each morning of the shop's time zone, from its second day, also after a stop", async () => {
    const { shop, tickAt } = await setUp({ "shop.time_zone": "Asia/Shanghai" });
    const daysAt = async (time: string) => {
      await tickAt(time);
      return (await queuedNotices(shop, "summary.daily")).map((notice) => "day" in notice && notice.day);
    };
    expect(await daysAt("2026-06-01T02:00+08:00")).toEqual([]);
    expect(await daysAt("2026-06-01T09:00+08:00")).toEqual([]);
    expect(await daysAt("2026-06-02T07:59+08:00")).toEqual([]);
    expect(await daysAt("2026-06-02T08:00+08:00")).toEqual(["2026-06-01"]);
    expect(await daysAt("2026-06-03T01:00+08:00")).toEqual(["2026-06-01"]);
    expect(await daysAt("2026-06-04T15:00+08:00")).toEqual(["2026-06-01", "2026-06-02", "2026-06-03"]);
    await givenSettings(shop, { "shop.daily_summary": false });
    expect(await daysAt("2026-06-05T09:00+08:00")).toHaveLength(3);
  });
});

describe("the nightly ledger check", () => {
  it("alerts the owner once a night, and waits while another process holds the chores", async () => {
    const { shop, clock, tickAt } = await setUp();
    await tickAt();
    await breakLedger(shop);
    await tickAt("2026-06-02T02:59Z");
    clock.advance(2 * MINUTE_MS);
    await holdLease(shop, "chores", "a third process", MINUTE_MS);
    await tickAt();
    expect(await queuedNotices(shop, "ledger.broken")).toEqual([]);

    await tickAt("2026-06-02T03:05Z");
    await tickAt("2026-06-02T23:00Z");
    expect(await queuedNotices(shop, "ledger.broken")).toEqual([
      { type: "ledger.broken", count: 2, first: expect.stringContaining("its balance") },
    ]);
  });

  it("reads nothing on the connection that serves requests", async () => {
    const { shop, config } = await setUp();
    await breakLedger(shop);
    const executed = vi.spyOn(shop.sql.getExecutor(), "executeQuery");
    await nightlyCheck(shop, config).run(new AbortController().signal);
    expect(await queuedNotices(shop, "ledger.broken")).toHaveLength(1);
    expect(executed.mock.calls.filter(([query]) => query.sql.includes("wallet_entries"))).toEqual([]);
  });

  it("stays due when the shop stops in the middle of it", async () => {
    const { shop, config } = await setUp();
    const [check, stopping] = [nightlyCheck(shop, config), new AbortController()];
    const running = check.run(stopping.signal);
    stopping.abort();
    await expect(running).rejects.toThrow("aborted");
    expect(await check.isDue()).toBe(true);
  });
});

describe("scheduled backups", () => {
  it("follow backup.hours, and only the shop's own oldest are removed", async () => {
    const { tickAt, folder } = await setUp({ "backup.hours": 6, "backup.keep": 2 });
    mkdirSync(folder);
    for (const name of ["before-upgrade-1.sqlite", "scheduled-20260501_000000.sqlite.0a1b2c3d.partial"])
      writeFileSync(join(folder, name), "");
    for (const time of ["01T12:00", "01T17:59", "01T18:00", "02T09:30", "02T09:31"])
      await tickAt(`2026-06-${time}Z`);
    expect(readdirSync(folder).sort()).toEqual([
      "before-upgrade-1.sqlite",
      "scheduled-20260601_180000.sqlite",
      "scheduled-20260602_093000.sqlite",
    ]);
  });

  it("alert the owner once when they fail, and are tried again each hour", async () => {
    const { shop, clock, tickAt, folder } = await setUp({ "backup.hours": 24 });
    writeFileSync(folder, "a file in the folder's place");
    await tickAt();
    clock.advance(HOUR_MS);
    await tickAt();
    expect(await queuedNotices(shop, "backup.failed")).toEqual([
      { type: "backup.failed", error: expect.stringContaining(folder) },
    ]);
    rmSync(folder);
    await tickAt("2026-06-01T13:59Z");
    await tickAt("2026-06-01T14:00Z");
    expect(readdirSync(folder)).toEqual(["scheduled-20260601_140000.sqlite"]);
  });
});
