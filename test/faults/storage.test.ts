import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import SqliteDatabase from "better-sqlite3";
import { sql } from "kysely";
import pg from "pg";
import { describe, expect, it, vi } from "vitest";
import { testEnvironment } from "../support/environment.js";
import { runCli } from "../support/process.js";
import { keepOpen, markAsNewer, rowsOf } from "../upkeep/history.js";
import { smallDisk } from "./small-disk.js";
import { call, PATIENTLY, startTrade, startUntilTestEnds } from "./trade.js";

const LOGGED = { LOG_LEVEL: "warn", WEBHOOK_ALLOW_PRIVATE: "true" };
const ON_SQLITE = { ...LOGGED, DATABASE_URL: "" };

/** Returns what lets go of the lock. */
async function lockAsAnotherProgram(env: Record<string, string>): Promise<() => unknown> {
  if (!env.DATABASE_URL) {
    const db = new SqliteDatabase(join(env.DATA_DIR as string, "shop.sqlite")).exec("begin immediate");
    return () => db.close();
  }
  const client = new pg.Client(env.DATABASE_URL);
  await client.connect();
  await client.query("begin; lock table orders in exclusive mode");
  return () => client.end();
}

async function refusalOf(env: Record<string, string>) {
  const { code, stderr } = await runCli(env, ["start"]);
  expect([code, stderr]).toEqual([1, expect.not.stringMatching(/\n\s+at /)]);
  return stderr;
}

describe("a running shop", () => {
  it("says that its disk is full, still answers reads, and sells again once there is room", async () => {
    const env = await testEnvironment(ON_SQLITE);
    const disk = smallDisk(env.DATA_DIR as string);
    const trade = await startTrade(env);
    const shop = await startUntilTestEnds(env);
    expect((await trade.attempt(shop.url))?.status).toBe(201);

    disk.fill(shop.pid);
    await vi.waitUntil(async () => (await trade.attempt(shop.url))?.status === 503, PATIENTLY);
    await Promise.all(Array.from({ length: 10 }, () => trade.attempt(shop.url)));
    await vi.waitFor(() => expect(shop.output()).toMatch(/disk.* is full/), PATIENTLY);
    expect((await call(shop.url, trade.keys[0], "/balance")).status).toBe(200);

    disk.free(shop.pid);
    expect(await trade.audit(shop.url)).toMatchObject({ committedButUnanswered: 0 });
  });

  it("says that another program has locked its database, still answers reads, and sells again after", async () => {
    const env = await testEnvironment(LOGGED);
    const trade = await startTrade(env);
    const shop = await startUntilTestEnds(env);
    const unlock = await lockAsAnotherProgram(env);
    const refused = trade.attempt(shop.url).finally(unlock);
    expect((await call(shop.url, trade.keys[0], "/products")).status).toBe(200);
    expect((await refused)?.status).toBe(503);
    await vi.waitFor(() => expect(shop.output()).toContain("locked by another program"), PATIENTLY);
    expect(await trade.audit(shop.url)).toMatchObject({ orders: 1, committedButUnanswered: 0 });
  });
});

describe("a shop does not start, and changes nothing,", () => {
  it("while its secret is wrong or missing", async () => {
    const env = await testEnvironment({ ...ON_SQLITE, SHOP_SECRET: "" });
    const trade = await startTrade(env);
    const inFolder = (name: string) => join(env.DATA_DIR as string, name);
    const before = readFileSync(inFolder("shop.sqlite"));

    const wrong = await refusalOf({ ...env, SHOP_SECRET: "not the secret of this shop" });
    expect(wrong).toMatch(/SHOP_SECRET.*Put the original back/s);
    expect(wrong).not.toContain("not the secret of this shop");
    renameSync(inFolder("shop-secret"), inFolder("elsewhere"));
    expect(await refusalOf(env)).toMatch(/SHOP_SECRET.*neither set nor in .*shop-secret/s);
    expect(readFileSync(inFolder("shop.sqlite")).equals(before)).toBe(true);

    const mended = { ...env, SHOP_SECRET: readFileSync(inFolder("elsewhere"), "utf8") };
    renameSync(inFolder("elsewhere"), inFolder("shop-secret"));
    const { url } = await startUntilTestEnds(mended);
    expect((await trade.attempt(url))?.status).toBe(201);
    await trade.audit(url);
  });

  it("on a database from a newer version", async () => {
    const env = await testEnvironment({ ...LOGGED, ADMIN_IDS: "1000" });
    const trade = await startTrade(env);
    const newer = await keepOpen(env);
    await markAsNewer(newer);
    const tables = ["kysely_migration", "accounts", "settings"];
    const before = await rowsOf(newer, tables);
    expect(await refusalOf(env)).toMatch(/newer Stallkeeper.*Upgrade Stallkeeper, or restore/);
    expect(await rowsOf(newer, tables)).toEqual(before);

    await newer.db.write((writer) =>
      sql`delete from kysely_migration where name like '9999%'`.execute(writer.sql),
    );
    expect((await trade.attempt((await startUntilTestEnds(env)).url))?.status).toBe(201);
  });
});
