import assert from "node:assert/strict";
import { changeProduct } from "../../../src/shop/catalog/edit-products.js";
import { addStock } from "../../../src/shop/catalog/stock.js";
import { micros } from "../../../src/shop/money.js";
import { cancelOrderAsStaff, deliverOrder, takeOrder } from "../../../src/shop/orders/by-hand.js";
import { refundOrder } from "../../../src/shop/orders/refund.js";
import { answerClaim, listClaims } from "../../../src/shop/orders/warranty.js";
import { listHeldOrders, retrySupplierOrder } from "../../../src/shop/suppliers/cues.js";
import { CLI } from "../../support/fixtures.js";
import {
  deliver,
  end,
  isOpen,
  refundable,
  refundClaim,
  type Sale,
  stockOf,
  takeFromShelf,
} from "../model/sales.js";
import { OFFERS, STOCKED_SKUS } from "../model/terms.js";
import { goodsHeldBy, saleOf } from "../news.js";
import type { World } from "../world/world.js";
import { attempt } from "./attempt.js";

const itemsOf = (texts: string[]) => texts.map((text) => ({ text }));
const madeUp = (world: World, prefix: string, length: number) =>
  Array.from({ length }, () => world.unique(prefix));

/** Each file also repeats a key that was sold, which must not come back on sale. */
export async function restock(world: World): Promise<void> {
  const { books, dice } = world;
  const sku = dice.pick(STOCKED_SKUS);
  const keys = madeUp(world, sku, dice.between(1, 14));
  const sold = books.sales.findLast((sale) => sale.sku === sku)?.goods ?? [];
  await attempt(world, "stock: keys added", true, (shop) =>
    addStock(shop, CLI, sku, itemsOf([...keys, ...sold])),
  );
  for (const key of keys) books.shelf.set(key, sku);
  const stock = dice.between(0, 12);
  await attempt(world, "stock: recounted", true, (shop) => changeProduct(shop, CLI, "GIFT", { stock }));
  books.manualStock = stock;
}

async function handOver(world: World, sale: Sale, goods: string[], what: string): Promise<void> {
  const delivery = { goods: itemsOf(goods), quantity: goods.length };
  const isAllowed = sale.status === "pending" || sale.status === "processing";
  if (await attempt(world, what, isAllowed, (shop) => deliverOrder(shop, CLI, sale.id, delivery)))
    deliver(world.books, sale, goods, world.nature.now);
}

async function callOff(world: World, sale: Sale, what: string): Promise<void> {
  if (!(await attempt(world, what, isOpen(sale), (shop) => cancelOrderAsStaff(shop, CLI, sale.id)))) return;
  sale.isCancelledByStaff = true;
  end(world.books, sale, "cancelled");
}

export async function fillManualOrder(world: World): Promise<void> {
  const { books, dice } = world;
  const manual = books.sales.filter((sale) => OFFERS[sale.sku].fulfilment === "manual");
  const sale = dice.recent(dice.chance(85) ? manual.filter(isOpen) : manual);
  if (!sale) return;
  if (dice.chance(15)) return callOff(world, sale, "manual order: cancel");
  if (sale.status === "pending" && dice.chance(25)) {
    await attempt(world, "manual order: take", true, (shop) => takeOrder(shop, CLI, sale.id));
    sale.status = "processing";
    return;
  }
  const goods = madeUp(world, "by-hand", dice.between(1, sale.quantity));
  await handOver(
    world,
    sale,
    goods,
    `manual order: deliver ${goods.length < sale.quantity ? "a part" : "all"}`,
  );
}

/** Staff ask the supplier what really happened, as the manual tells them to. Now and then they refund anyway. */
export async function resolveHeldOrders(world: World): Promise<void> {
  const { nature, dice } = world;
  for (const { id } of (await listHeldOrders(world.host.shop, { limit: 10 })).data) {
    const sale = saleOf(world, id);
    const bought = world.upstream.boughtFor(sale.externalId);
    if (bought && nature.now < bought.readyAt) continue;
    const givesUp = nature.isCalm ? !bought : dice.chance(bought ? 10 : 40);
    if (givesUp) await callOff(world, sale, "held order: refund");
    else if (bought) await handOver(world, sale, bought.goods, "held order: deliver");
    else await attempt(world, "held order: retry", true, (shop) => retrySupplierOrder(shop, CLI, id));
  }
}

export async function refundForGoodwill(world: World): Promise<void> {
  const { dice } = world;
  const sale = dice.recent(world.books.sales);
  if (!sale) return;
  const left = refundable(sale);
  const amount = dice.pick([undefined, micros(left + 1), micros(dice.between(1, sale.total + 1))]);
  const request = { amount, reason: "Goodwill", idempotencyKey: world.unique("refund") };
  const isAllowed = !isOpen(sale) && left > 0 && (amount ?? left) <= left;
  if (
    await attempt(world, "order: staff's refund", isAllowed, (shop) =>
      refundOrder(shop, CLI, sale.id, request),
    )
  )
    sale.refunded += amount ?? left;
}

export async function answerWarrantyClaim(world: World): Promise<void> {
  const { books, dice } = world;
  const sale = dice.recent(books.sales.filter(({ claimed }) => claimed));
  if (!sale?.claimed) return;
  const { claimed } = sale;
  const [claim] = (await listClaims(world.host.shop, { orderId: sale.id, status: "open" }, { limit: 1 }))
    .data;
  assert.ok(claim, `The claim on ${sale.id} was lost`);

  const decision = dice.pick(["replace", "refund", "decline"] as const);
  const given = OFFERS[sale.sku].fulfilment === "stock" ? undefined : madeUp(world, "spare", claimed.length);
  const answer = { decision, goods: given && itemsOf(given) };
  const isAllowed =
    decision !== "replace" || given !== undefined || stockOf(books, sale.sku) >= claimed.length;
  if (
    !(await attempt(world, `warranty: ${decision}`, isAllowed, (shop) =>
      answerClaim(shop, CLI, claim.id, answer),
    ))
  )
    return;
  sale.claimed = undefined;
  if (decision === "refund") refundClaim(sale, claimed);
  if (decision !== "replace") return;
  const fresh = given ?? (await goodsHeldBy(world, sale)).filter((key) => !sale.goods.includes(key));
  if (!given) takeFromShelf(books, sale.sku, fresh, claimed.length);
  sale.goods = [...sale.goods.filter((item) => !claimed.includes(item)), ...fresh];
}
