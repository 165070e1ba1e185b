import assert from "node:assert/strict";
import { type Books, type Customer, canAfford, part } from "./books.js";
import type { Request } from "./deposits.js";
import { BULK, HOUR_MS, OFFERS, PROMOS, type Sku, WARRANTY_HOURS } from "./terms.js";

export interface Wish {
  customer: Customer;
  externalId: string;
  sku: Sku;
  quantity: number;
  promoCode?: string;
  /** The order waits for a payment by this method. */
  payWith?: { method: string; asset: string };
}

export interface Sale extends Wish {
  id: string;
  status: string;
  total: number;
  refunded: number;
  goods: string[];
  request?: Request;
  chargedAt?: number;
  deliveredAt?: number;
  isCancelledByStaff?: boolean;
  /** The goods of the open warranty claim, and those of claims that were refunded. */
  claimed?: string[];
  writtenOff: string[];
}

export const isOpen = ({ status }: Sale): boolean =>
  ["awaiting_payment", "pending", "processing"].includes(status);

function totalOf({ sku, quantity, promoCode }: Wish): number {
  const subtotal = OFFERS[sku].price * quantity;
  const price = subtotal - (quantity >= BULK.minQuantity ? part(subtotal, BULK.percent) : 0);
  const promo = PROMOS[promoCode ?? ""];
  return Math.max(0, price - (promo?.amount ?? part(price, promo?.percent ?? 0)));
}

export function stockOf(books: Books, sku: Sku): number {
  if (OFFERS[sku].fulfilment === "supplier") return Infinity;
  if (OFFERS[sku].fulfilment === "manual") return books.manualStock;
  return [...books.shelf.values()].filter((shelved) => shelved === sku).length;
}

function isPromoSpent(books: Books, { customer, promoCode }: Wish): boolean {
  if (!promoCode) return false;
  const { maxUses = Infinity, maxUsesPerAccount = Infinity } = PROMOS[promoCode] ?? {};
  const uses = books.sales.filter(
    (sale) => sale.promoCode === promoCode && sale.chargedAt && (isOpen(sale) || sale.goods.length > 0),
  );
  return (
    uses.length >= maxUses || uses.filter((sale) => sale.customer === customer).length >= maxUsesPerAccount
  );
}

/** Every refusal that charging for this now would deserve. With none, it must be charged. */
export function obstaclesTo(books: Books, wish: Wish): string[] {
  return [
    ...(isPromoSpent(books, wish) ? ["invalid_request"] : []),
    ...(stockOf(books, wish.sku) < wish.quantity ? ["out_of_stock"] : []),
    ...(canAfford(books, wish.customer, totalOf(wish)) ? [] : ["insufficient_balance"]),
  ];
}

export function addSale(books: Books, wish: Wish, id: string): Sale {
  const sale = {
    ...wish,
    id,
    status: "awaiting_payment",
    total: totalOf(wish),
    refunded: 0,
    goods: [],
    writtenOff: [],
  };
  books.sales.push(sale);
  return sale;
}

/** `keys` are what the buyer was handed, for a product that is sold from stock. */
export function charge(books: Books, sale: Sale, keys: string[], now: number): void {
  assert.deepEqual(obstaclesTo(books, sale), [], `${sale.id} was charged, but should have been refused`);
  sale.status = "pending";
  sale.chargedAt = now;
  if (OFFERS[sale.sku].fulfilment === "manual") books.manualStock -= sale.quantity;
  if (OFFERS[sale.sku].fulfilment !== "stock") return;
  takeFromShelf(books, sale.sku, keys, sale.quantity);
  deliver(books, sale, keys, now);
}

export function takeFromShelf(books: Books, sku: Sku, keys: string[], count: number): void {
  assert.equal(keys.length, count, `${keys.length} keys were handed out where ${count} were due`);
  for (const key of keys) {
    assert.equal(books.shelf.get(key), sku, `${key} was handed out, but is not on the shelf`);
    books.shelf.delete(key);
  }
}

export function deliver(books: Books, sale: Sale, goods: string[], now: number): void {
  sale.goods = goods;
  sale.deliveredAt = now;
  end(books, sale, goods.length === sale.quantity ? "completed" : "partially_completed");
}

/** The shop keeps the price of what it delivered, and no more. */
export function end(books: Books, sale: Sale, status: string): void {
  sale.status = status;
  if (sale.chargedAt === undefined) return;
  sale.refunded = sale.total - part(sale.total, sale.goods.length, sale.quantity);
  if (OFFERS[sale.sku].fulfilment === "manual") books.manualStock += sale.quantity - sale.goods.length;
}

export const refundable = (sale: Sale): number =>
  sale.chargedAt === undefined ? 0 : sale.total - sale.refunded;

export function mayClaim(sale: Sale, goods: string[], now: number): boolean {
  const isCovered = now < (sale.deliveredAt ?? 0) + WARRANTY_HOURS * HOUR_MS;
  const isPaidBack = sale.refunded > 0 && refundable(sale) === 0;
  return isCovered && !isPaidBack && !sale.claimed && !goods.some((item) => sale.writtenOff.includes(item));
}

export function refundClaim(sale: Sale, claimed: string[]): void {
  sale.refunded += Math.min(part(sale.total, claimed.length, sale.quantity), refundable(sale));
  sale.writtenOff.push(...claimed);
}
