import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import SqliteDatabase from "better-sqlite3";
import { describe, expect, it } from "vitest";
import { migrationsFor } from "../../migrations/index.js";
import { applyMigrations, schemaState } from "../../src/db/migrate.js";
import { openDatabase } from "../../src/db/open.js";
import { openShop } from "../../src/open-shop.js";
import { adoptSecret } from "../../src/shop-secret.js";
import { backUp } from "../../src/upkeep/backup.js";
import { restore } from "../../src/upkeep/restore.js";
import { testEnvironment } from "../support/environment.js";
import { breakLedger, buy, givenHistory, goodsOfOrder, inShop, keepOpen, setupOf } from "./history.js";

const OTHER_SECRET = { SHOP_SECRET: "not the secret of this shop" };

async function setUp(keys?: number) {
  const env = await testEnvironment();
  const history = await inShop(env, (shop) => givenHistory(shop, keys));
  const folder = join(env.DATA_DIR as string, "copies");
  return { env, ...history, folder, file: join(folder, "my shop's backup.sqlite") };
}

describe("a backup", () => {
  it("finishes under constant sales, and delivers an old order's goods on another machine", async () => {
    const { env, buyer, order, folder, file } = await setUp(20_000);
    const shop = await keepOpen(env);
    let isDone = false;
    const backup = backUp(...setupOf(env), file).finally(() => {
      isDone = true;
    });
    let sold = 1;
    for (; !isDone; sold++) await buy(shop, buyer.id);

    const { ledger, note } = await backup;
    expect(ledger?.checked.orders).toBeGreaterThan(1);
    expect(ledger?.checked.orders).toBeLessThan(sold);
    expect(note).toContain("SHOP_SECRET");
    expect(readdirSync(folder)).toEqual(["my shop's backup.sqlite"]);
    expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(readFileSync(file).includes("GAME-60-1")).toBe(false);

    const elsewhere = await testEnvironment();
    expect(await restore(...setupOf(elsewhere), file)).toMatchObject({ replaced: null, ledger });
    await inShop(elsewhere, async (restored) => {
      expect(await goodsOfOrder(restored, order.id)).toEqual(["GAME-60-1"]);
      expect((await buy(restored, buyer.id)).status).toBe("completed");
    });
  });

  it("leaves no file when it cannot be verified, and never overwrites one", async () => {
    const { env, folder, file } = await setUp();
    await expect(backUp(...setupOf({ ...env, ...OTHER_SECRET }), file)).rejects.toThrow(
      /No backup.*not the secret/,
    );
    await expect(backUp(...setupOf(env), file, AbortSignal.timeout(50))).rejects.toThrow(
      /No backup.*aborted/,
    );
    expect(readdirSync(folder)).toEqual([]);

    writeFileSync(file, "mine");
    await expect(backUp(...setupOf(env), file)).rejects.toThrow("already exists");
    await expect(backUp(...setupOf(env), join(file, "below"))).rejects.toThrow("No backup was written");
    expect(readFileSync(file, "utf8")).toBe("mine");
    await expect(backUp(...setupOf(await testEnvironment()), `${file}2`)).rejects.toThrow(/no shop/);
  });

  it("of a broken ledger fails, and is kept under another name", async () => {
    const { env, folder, file } = await setUp();
    await inShop(env, breakLedger);
    await expect(backUp(...setupOf(env), file)).rejects.toThrow(/does not add up.*balance/);
    expect(readdirSync(folder)).toEqual(["my shop's backup.sqlite.unbalanced"]);
  });
});

describe("an upgrade", () => {
  const [older, newest] = Object.keys(migrationsFor("sqlite")).slice(-2);

  async function givenOlderShop() {
    const env = await testEnvironment();
    const [config] = setupOf(env);
    const db = await openDatabase(config.database);
    await db.write(({ sql }) => applyMigrations({ engine: db.engine, sql }, older));
    await adoptSecret(db, config);
    await db.close();
    async function pending() {
      const again = await openDatabase(config.database);
      return (await schemaState(again).finally(() => again.close())).pending;
    }
    return { env, pending, folder: join(config.DATA_DIR, "backups") };
  }

  it("begins with a backup of the old schema, which can be restored", async () => {
    const { env, pending, folder } = await givenOlderShop();
    await inShop(env, givenHistory);
    expect(await pending()).toEqual([]);
    expect(readdirSync(folder)).toEqual([expect.stringMatching(/^before-upgrade-/)]);

    const file = join(folder, readdirSync(folder)[0] as string);
    const backup = new SqliteDatabase(file, { readonly: true });
    expect(backup.prepare("select max(name) from kysely_migration").pluck().get()).toBe(older);
    backup.close();
    expect((await restore(...setupOf(env), file)).ledger.checked.orders).toBe(0);
    expect(await pending()).toEqual([]);
  });

  it("does not begin with a wrong secret, or when no backup can be written", async () => {
    const { env, pending, folder } = await givenOlderShop();
    await expect(openShop(...setupOf({ ...env, ...OTHER_SECRET }))).rejects.toThrow("not the secret");
    expect(existsSync(folder)).toBe(false);
    writeFileSync(folder, "a file in the folder's place");
    await expect(openShop(...setupOf(env))).rejects.toThrow("upgraded only after a backup");
    expect(await pending()).toEqual([newest]);
  });
});
