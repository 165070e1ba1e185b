import { join } from "node:path";
import { sql } from "kysely";
import { describe, expect, it } from "vitest";
import { backUp } from "../../src/upkeep/backup.js";
import { moveToPostgres } from "../../src/upkeep/move-to-postgres.js";
import { restore } from "../../src/upkeep/restore.js";
import { postgresUrl, testEnvironment } from "../support/environment.js";
import { breakLedger, buy, givenHistory, goodsOfOrder, inShop, rowsOf, setupOf } from "./history.js";

async function setUp(keys?: number) {
  const onPostgres = await testEnvironment();
  const onSqlite = { ...onPostgres, DATABASE_URL: "" };
  const history = await inShop(onSqlite, (shop) => givenHistory(shop, keys));
  const move = (url = onPostgres.DATABASE_URL as string) => moveToPostgres(...setupOf(onSqlite), url);
  return { onPostgres, onSqlite, move, ...history };
}

describe("moving to PostgreSQL", () => {
  it("names a URL of the wrong kind, a server that is away, and a shop that is still running", async () => {
    const { onSqlite, move } = await setUp();
    const away = "postgres://shop:hunter22@127.0.0.1:9/shop";
    await expect(move("mysql://127.0.0.1:9/shop")).rejects.toThrow("Must begin with postgres://");
    await expect(move(away)).rejects.toThrow(/^PostgreSQL is not available(?!.*hunter22)/);
    await inShop(onSqlite, () => expect(move(away)).rejects.toThrow("The shop is running"));
  });

  if (!postgresUrl) return;

  it("copies every row there and back, and the shop goes on selling", async () => {
    const { onPostgres, onSqlite, move, buyer, order } = await setUp(4000);
    const { rows, ledger, note } = await move();
    expect(rows).toMatchObject({ accounts: 3, orders: 1, stock_items: 4000, file_chunks: 3, nonces: 0 });
    expect([ledger.ok, note]).toEqual([true, expect.stringContaining("SHOP_SECRET")]);
    const everything = (env: Record<string, string>) =>
      inShop(env, (shop) => rowsOf(shop, Object.keys(rows)));
    const original = await everything(onSqlite);
    expect(await everything(onPostgres)).toEqual(original);

    const { file } = await backUp(...setupOf(onPostgres), join(onPostgres.DATA_DIR as string, "back.sqlite"));
    await restore(...setupOf(onSqlite), file);
    expect(await everything(onSqlite)).toEqual(original);

    await inShop(onPostgres, async (shop) => {
      expect(await goodsOfOrder(shop, order.id)).toEqual(["GAME-60-1"]);
      expect(await goodsOfOrder(shop, (await buy(shop, buyer.id)).id)).toEqual(["GAME-60-2"]);
      const run = (text: string) => shop.db.write((writer) => sql.raw(text).execute(writer.sql));
      await expect(run("delete from house_entries")).rejects.toThrow("append-only");
      await expect(run("update accounts set referrer_id = 'acc_nobody'")).rejects.toThrow("foreign key");
    });
    await expect(move()).rejects.toThrow("already has tables");
  });

  it("leaves the target empty when the copy fails, or the ledger is broken", async () => {
    const { onSqlite, move } = await setUp();
    const run = (text: string) =>
      inShop(onSqlite, (shop) => shop.db.write((writer) => sql.raw(text).execute(writer.sql)));
    await run("insert into leases values ('scan', 'holder', 'not a time')");
    await expect(move()).rejects.toThrow("bigint");
    await run("delete from leases");
    await inShop(onSqlite, breakLedger);
    await expect(move()).rejects.toThrow("The ledger in SQLite does not add up");
    await run("update accounts set balance = balance - 1");
    expect((await move()).rows.orders).toBe(1);
  });
});
