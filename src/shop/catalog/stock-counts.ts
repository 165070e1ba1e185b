import { sql } from "kysely";
import { prepared } from "../../db/prepared.js";
import type { Tables } from "../../db/tables/index.js";
import type { Tx } from "../shop.js";

const SLOTS = 8;

const addToSlot = prepared((db, { productId, slot, count, updatedAt }: Tables["stockCounts"]) =>
  db
    .insertInto("stockCounts")
    .values({ productId, slot, count, updatedAt })
    .onConflict((conflict) =>
      conflict
        .columns(["productId", "slot"])
        .doUpdateSet({ count: sql`stock_counts.count + excluded.count`, updatedAt }),
    ),
);

/** Counts are kept, not counted: a product may hold a million items. `ledger check` recounts them. */
export async function changeStockCount(tx: Tx, productId: string, change: number): Promise<void> {
  if (change !== 0)
    await addToSlot(tx.sql, { productId, slot: tx.random(SLOTS), count: change, updatedAt: tx.now });
}
