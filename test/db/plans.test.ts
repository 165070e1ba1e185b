import { sql } from "kysely";
import { expect, test } from "vitest";
import { place } from "../../src/shop/orders/place.js";
import { transact } from "../../src/shop/shop.js";
import { givenAccount, givenProduct } from "../support/fixtures.js";
import { testShop } from "../support/shop.js";

const ROWS_READ = sql<{ count: number }>`
  select seq_tup_read + idx_tup_fetch as count from pg_stat_xact_user_tables where relname = 'stock_items'`;

test("a sale on PostgreSQL reads only its own item, however many older ones the shop has", async () => {
  const shop = await testShop();
  await givenProduct(shop, { sku: "OLD", keys: 3000 });
  await givenProduct(shop, { sku: "NEW", keys: 3000 });
  const buyer = await givenAccount(shop, "100");
  await transact(shop, (tx) => sql`analyze`.execute(tx.sql));

  // A statement is planned anew five times, and may then get a plan for good.
  for (let sale = 0; sale < 8; sale++) {
    const read = await transact(shop, async (tx) => {
      const count = async () => (await ROWS_READ.execute(tx.sql)).rows[0].count;
      const before = await count();
      await place(tx, buyer.id, { source: "api", product: "NEW" });
      return (await count()) - before;
    });
    expect(read).toBeGreaterThan(0);
    expect(read).toBeLessThan(20);
  }
});
