import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import SqliteDatabase from "better-sqlite3";
import { sql } from "kysely";
import { describe, expect, it } from "vitest";
import { backUp } from "../../src/upkeep/backup.js";
import { restore } from "../../src/upkeep/restore.js";
import { postgresUrl, testEnvironment } from "../support/environment.js";
import { buy, givenHistory, goodsOfOrder, inShop, keepOpen, markAsNewer, setupOf } from "./history.js";

/** A shop with one order in its backup, and one after it. */
async function setUp(extra: Record<string, string> = {}) {
  const env = await testEnvironment(extra);
  const folder = env.DATA_DIR as string;
  const { buyer, order } = await inShop(env, givenHistory);
  const { file } = await backUp(...setupOf(env), join(folder, "backup.sqlite"));
  const later = await inShop(env, (shop) => buy(shop, buyer.id));
  return { env, folder, file, order, later };
}

function onFile<T>(path: string, work: (db: SqliteDatabase.Database) => T): T {
  const db = new SqliteDatabase(path);
  const result = work(db);
  db.close();
  return result;
}

describe("restoring", () => {
  it("brings back the backup, even over a newer version's database, and keeps what it replaces", async () => {
    const { env, file, order, later } = await setUp();
    await inShop(env, markAsNewer);
    const bytes = readFileSync(file);
    const { replaced, note } = await restore(...setupOf(env), file);
    expect(note).toContain("SHOP_SECRET");
    expect(readFileSync(file).equals(bytes)).toBe(true);

    await inShop(env, async (shop) => {
      expect(await goodsOfOrder(shop, order.id)).toEqual(["GAME-60-1"]);
      await expect(goodsOfOrder(shop, later.id)).rejects.toThrow("No such order");
      const kept = postgresUrl
        ? (await sql`select id from ${sql.id(replaced as string, "orders")} order by id`.execute(shop.sql))
            .rows
        : onFile(replaced as string, (db) => db.prepare("select id from orders order by id").all());
      expect(kept).toEqual([{ id: order.id }, { id: later.id }]);
    });
  });

  it("refuses a bad file, a wrong secret and a running shop, and changes nothing", async () => {
    const { env, folder, file, later } = await setUp();
    const good = readFileSync(file);
    const bad = join(folder, "bad.sqlite");
    async function refuses(bytes: Buffer | string, message: string, edit?: string) {
      writeFileSync(bad, bytes);
      if (edit) onFile(bad, (db) => db.exec(edit));
      await expect(restore(...setupOf(env), bad)).rejects.toThrow(message);
    }
    await refuses("", "holds no shop");
    await refuses("sku,name,price\n".repeat(100), "not a shop's database");
    await refuses(good.subarray(0, good.length / 2), "damaged");
    await refuses(Buffer.from(good).fill(0xff, 4096 * 3, 4096 * 5), "damaged");
    await refuses(good, "refers to one that is missing", "pragma foreign_keys = off; delete from files");
    await refuses(good, "newer Stallkeeper", "insert into kysely_migration values ('9999-future', '2099')");
    await refuses(good, "does not add up", "update accounts set balance = balance + 1");
    await expect(restore(...setupOf(env), join(folder, "absent"))).rejects.toThrow("There is no file");
    const otherSecret = setupOf({ ...env, SHOP_SECRET: "not the secret of this shop" });
    await expect(restore(...otherSecret, file)).rejects.toThrow("not the secret");

    const shop = await keepOpen(env);
    await expect(restore(...setupOf(env), file)).rejects.toThrow("The shop is running");
    expect(await goodsOfOrder(shop, later.id)).toEqual(["GAME-60-2"]);
    expect(readdirSync(folder).filter((name) => /replaced|partial/.test(name))).toEqual([]);
  });

  it("replaces a SQLite file that can no longer be opened", async () => {
    const { env, folder, file, order } = await setUp({ DATABASE_URL: "" });
    writeFileSync(join(folder, "shop.sqlite"), "ruined".repeat(1000));
    await expect(keepOpen(env)).rejects.toThrow("damaged. Restore a backup");
    const { replaced } = await restore(...setupOf(env), file);
    expect(readFileSync(replaced as string, "utf8")).toBe("ruined".repeat(1000));
    expect(await inShop(env, (shop) => goodsOfOrder(shop, order.id))).toEqual(["GAME-60-1"]);
  });
});
