import { sql } from "kysely";
import { prepared, preparedBulk } from "../../db/prepared.js";
import type { Item } from "../catalog/product-draft.js";
import { changeStockCount } from "../catalog/stock-counts.js";
import { Refusal } from "../refusal.js";
import type { Reader, Tx } from "../shop.js";
import { openJson, sealJson } from "../vault.js";
import { withEsimFields } from "./esim-items.js";
import type { Order } from "./order.js";

/** One delivered thing. For a file, `text` is its name. */
export interface Goods extends Item {
  fileId?: string;
}

const selectGoods = prepared((db, { orderId }: { orderId: string }) =>
  db
    .selectFrom("orderItems")
    .leftJoin("stockItems", "stockItems.seq", "orderItems.stockSeq")
    .select([
      "orderItems.seq",
      sql<Buffer>`coalesce(order_items.sealed_item, stock_items.sealed_item)`.as("sealedItem"),
    ])
    .where("orderId", "=", orderId)
    .where("isReplaced", "=", false)
    .orderBy("orderItems.seq"),
);

const open = (reader: Reader, order: Order, sealedItem: Buffer): Goods => {
  const goods = openJson<Goods>(reader.vault, sealedItem);
  return order.kind === "esim" ? withEsimFields(goods) : goods;
};

/** What the buyer now holds: an item that was replaced under warranty is left out. */
export async function goodsOf(reader: Reader, order: Order): Promise<Goods[]> {
  if (order.deliveredQuantity === 0) return [];
  return (await selectGoods(reader.sql, { orderId: order.id })).map((row) =>
    open(reader, order, row.sealedItem),
  );
}

export async function itemSeqsOf(reader: Reader, order: Order): Promise<number[]> {
  return (await selectGoods(reader.sql, { orderId: order.id })).map((row) => row.seq);
}

const insertGoods = preparedBulk((db, rows: { orderId: string; sealedItem: Buffer }[]) =>
  db.insertInto("orderItems").values(rows),
);

/** Gives the order goods that do not come from stock. */
export async function attachGoods(tx: Tx, order: Order, goods: Goods[]): Promise<void> {
  await insertGoods(
    tx.sql,
    goods.map((item) => ({ orderId: order.id, sealedItem: sealJson(tx.vault, item) })),
  );
}

type Taking = { orderId: string; productId: string; count: number };

const assign = (skipsLocked: boolean) =>
  prepared((db, { orderId, productId, count }: Taking) =>
    db
      .insertInto("orderItems")
      .columns(["orderId", "stockSeq"])
      .expression(
        db
          .selectFrom("stockItems")
          .select([sql.val(orderId).as("orderId"), "seq"])
          // Only the index of available items has this order. Given `=`, PostgreSQL may walk the primary key
          // instead, past every item that was ever sold.
          .where((eb) => eb.between("productId", productId, productId))
          .where((eb) => eb.ref("isAvailable"))
          .orderBy("productId")
          .orderBy("seq")
          .limit(sql<number>`cast(${count} as bigint)`)
          .forUpdate()
          .$if(skipsLocked, (query) => query.skipLocked()),
      ),
  );
const [assignFree, assignWaiting] = [assign(true), assign(false)];

const markSold = prepared((db, { orderId }: Taking) =>
  db
    .updateTable("stockItems")
    .set({ isAvailable: false })
    .where(
      "seq",
      "in",
      db
        .selectFrom("orderItems")
        .select("stockSeq")
        .where("orderId", "=", orderId)
        .$castTo<{ stockSeq: number }>(),
    )
    .where("isAvailable", "=", true)
    .returning(["seq", "sealedItem"]),
);

/** Gives the order its product's oldest items. A unique index keeps an item out of a second order. */
export async function takeFromStock(tx: Tx, order: Order, count: number): Promise<Goods[]> {
  const pick = { orderId: order.id, productId: order.productId, count };
  await assignFree(tx.sql, pick);
  let rows = await markSold(tx.sql, pick);
  if (rows.length < count) {
    // Items that another order had locked may yet come back, so wait for them before saying no.
    await assignWaiting(tx.sql, { ...pick, count: count - rows.length });
    rows = rows.concat(await markSold(tx.sql, pick));
  }
  if (rows.length < count) throw outOfStock(rows.length);
  await changeStockCount(tx, order.productId, -count);
  return rows.sort((a, b) => a.seq - b.seq).map((row) => open(tx, order, row.sealedItem));
}

export function outOfStock(available: number): Refusal {
  const message = available === 0 ? "This product is sold out." : `Only ${available} left in stock.`;
  return new Refusal("out_of_stock", message, { available });
}
