import assert from "node:assert/strict";
import { consumeBalance } from "../../../src/shop/ledger/direct.js";
import { micros } from "../../../src/shop/money.js";
import { cancelOrder } from "../../../src/shop/orders/by-hand.js";
import { type Placed, placeOrder } from "../../../src/shop/orders/place.js";
import { openClaim } from "../../../src/shop/orders/warranty.js";
import type { Shop } from "../../../src/shop/shop.js";
import { getTopup } from "../../../src/shop/topups/topup.js";
import { balanceOf, canAfford } from "../model/books.js";
import { addSale, charge, end, mayClaim, obstaclesTo, type Wish } from "../model/sales.js";
import { DOLLAR, OFFERS, PROMOS, SKUS } from "../model/terms.js";
import { REFERRERS } from "../set-up.js";
import type { World } from "../world/world.js";
import { attempt } from "./attempt.js";
import { chooseMethod, noteRequest, REQUEST_REFUSALS } from "./payers.js";

function wishOf({ dice, books, unique }: World): Wish {
  return {
    customer: dice.pick(books.customers),
    externalId: unique("invoice"),
    sku: dice.pick(SKUS),
    quantity: dice.pick([1, 1, 2, 3, 5]),
    promoCode: dice.chance(15) ? dice.pick(Object.keys(PROMOS)) : undefined,
  };
}

function place(
  shop: Shop,
  { customer, externalId, sku, quantity, promoCode, payWith }: Wish,
): Promise<Placed> {
  const fields = OFFERS[sku].fulfilment === "supplier" ? { external_id: externalId } : undefined;
  return placeOrder(shop, customer.id, {
    source: "api",
    product: sku,
    externalId,
    quantity,
    promoCode,
    payWith,
    fields,
  });
}

/** Whoever wins a race, each order must have been possible, and each refusal deserved once the winners are served. */
async function placeAtOnce(world: World, wishes: Wish[]): Promise<void> {
  const answers = await world.host.askAll(wishes.map((wish) => (shop: Shop) => place(shop, wish)));
  for (const [index, { value }] of answers.entries())
    if (value) await noteOrder(world, wishes[index] as Wish, value);
  for (const [index, { refusal }] of answers.entries()) {
    if (!refusal) continue;
    const wish = wishes[index] as Wish;
    const isPlaced = world.books.sales.some((sale) => sale.externalId === wish.externalId);
    const deserved = [
      ...(isPlaced ? [] : obstaclesTo(world.books, wish)),
      ...(wish.payWith ? REQUEST_REFUSALS : []),
    ];
    assert.ok(
      deserved.includes(refusal.code),
      `${wish.externalId} was refused for no reason: ${refusal.message}`,
    );
    world.nature.count(`order: refused, ${refusal.code}`);
  }
}

async function noteOrder(world: World, wish: Wish, { order, goods }: Placed): Promise<void> {
  const { books, nature } = world;
  const texts = goods.map((item) => item.text);
  const earlier = books.sales.findLast((sale) => sale.externalId === wish.externalId);
  if (earlier) {
    assert.equal(order.id, earlier.id, `${wish.externalId} made a second order`);
    assert.deepEqual(texts, earlier.goods, `${wish.externalId} gave other goods the second time`);
    return nature.count("order: sent again, same answer");
  }
  const sale = addSale(books, wish, order.id);
  if (order.topupId)
    sale.request = noteRequest(world, wish.customer, await getTopup(world.host.shop, order.topupId));
  else charge(books, sale, texts, nature.now);
  nature.count(`order: placed, ${wish.payWith ? "to be paid for" : OFFERS[wish.sku].fulfilment}`);
  if (wish.promoCode) nature.count("order: placed with a promo code");
  if (!wish.payWith && balanceOf(books, wish.customer) < 0) nature.count("order: placed on credit");
}

export function buy(world: World): Promise<void> {
  const copies = world.dice.pick([1, 1, 1, 1, 3]);
  return placeAtOnce(world, Array(copies).fill(wishOf(world)));
}

export function buyAndPayLater(world: World): Promise<void> {
  return placeAtOnce(world, [{ ...wishOf(world), payWith: chooseMethod(world) }]);
}

export function race(world: World): Promise<void> {
  const wish = wishOf(world);
  const racers = world.books.customers.slice(REFERRERS).filter(() => world.dice.chance(35));
  if (racers.length > 1) world.nature.count("order: buyers raced");
  return placeAtOnce(
    world,
    racers.map((customer) => ({ ...wish, customer, externalId: world.unique("invoice") })),
  );
}

export async function sendAgain(world: World): Promise<void> {
  const sale = world.dice.recent(world.books.sales);
  if (!sale) return;
  if (world.dice.chance(75)) return placeAtOnce(world, [sale]);
  await attempt(world, "order: id used for another", false, (shop) =>
    place(shop, { ...sale, quantity: sale.quantity + 1 }),
  );
}

export async function cancel(world: World): Promise<void> {
  const sale = world.dice.recent(world.books.sales);
  if (!sale || sale.status === "cancelled") return;
  const isAllowed = sale.status === "awaiting_payment" || sale.status === "pending";
  if (
    await attempt(world, "order: buyer's cancel", isAllowed, (shop) =>
      cancelOrder(shop, sale.customer.id, sale.id),
    )
  )
    end(world.books, sale, "cancelled");
}

export async function claimWarranty(world: World): Promise<void> {
  const sale = world.dice.recent(world.books.sales.filter(({ goods }) => goods.length > 0));
  if (!sale) return;
  const claimed = sale.goods.slice(world.dice.below(sale.goods.length));
  const claim = {
    reason: "It does not work",
    positions: claimed.map((item) => sale.goods.indexOf(item) + 1),
  };
  const isAllowed = mayClaim(sale, claimed, world.nature.now);
  if (
    await attempt(world, "warranty: claim", isAllowed, (shop) =>
      openClaim(shop, sale.customer.id, sale.id, claim),
    )
  )
    sale.claimed = claimed;
}

export async function consume(world: World): Promise<void> {
  const customer = world.dice.pick(world.books.customers);
  const use = { amount: micros(world.dice.between(1, 5 * DOLLAR)), externalId: world.unique("use") };
  const isAllowed = canAfford(world.books, customer, use.amount);
  if (
    await attempt(world, "wallet: metered use", isAllowed, (shop) => consumeBalance(shop, customer.id, use))
  )
    customer.adjusted -= use.amount;
}
