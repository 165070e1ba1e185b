import assert from "node:assert/strict";
import { prepared } from "../../src/db/prepared.js";
import { goodsOf } from "../../src/shop/orders/goods.js";
import { getOrder } from "../../src/shop/orders/order.js";
import { findTransfer, type Transfer } from "../../src/shop/topups/transfer.js";
import type { Customer } from "./model/books.js";
import { credit, type Grounds, groundsFor, type Payment } from "./model/deposits.js";
import { charge, deliver, end, isOpen, obstaclesTo, type Sale } from "./model/sales.js";
import { HOUR_MS, MANUAL_HOURS, OFFERS, REQUEST_OPEN_MS } from "./model/terms.js";
import type { World } from "./world/world.js";

const selectNews = prepared((sql, { after }: { after: number }) =>
  sql
    .selectFrom("events")
    .select(["seq", "accountId", "type", "dataJson"])
    .where("seq", ">", after)
    .orderBy("seq"),
);

/**
 * Tells the model what the shop has announced of its own accord: that an order moved on, or whose a
 * transfer is. No amount is taken from the shop, and each step must be borne out by what the world did.
 */
export async function hearNews(world: World): Promise<void> {
  for (const { seq, accountId, type, dataJson } of await selectNews(world.host.shop.sql, {
    after: world.heardSeq,
  })) {
    world.heardSeq = seq;
    const { id, status, reason, txid } = JSON.parse(dataJson);
    if (type === "order.status_changed") await hearOfOrder(world, saleOf(world, id), status);
    if (!type.startsWith("topup.")) continue;
    const payments = world.books.payments.filter(({ transaction }) => transaction.txid === txid);
    if (type === "topup.completed") for (const payment of payments) await hearOfPayment(world, payment);
    // The shop has given up looking for it, and has told the customer so.
    if (reason === "not_found" || reason === "node_unavailable")
      payments[0]?.transaction.submitters.delete(customerOf(world, accountId));
  }
}

async function hearOfOrder(world: World, sale: Sale, status: string): Promise<void> {
  if (!isOpen(sale) || sale.status === status) return;
  const source = sale.status === "awaiting_payment" ? "waiting" : OFFERS[sale.sku].fulfilment;
  world.nature.count(`${source} order: ${status}`);
  if (source === "waiting") return hearOfWaitingOrder(world, sale, status);
  if (source === "supplier") return hearOfSupplierOrder(world, sale, status);
  const isOverdue = world.nature.now >= (sale.chargedAt ?? Infinity) + MANUAL_HOURS * HOUR_MS;
  assert.ok(status === "expired" && isOverdue, `${sale.id} became ${status} with nobody's doing`);
  end(world.books, sale, status);
}

async function hearOfWaitingOrder(world: World, sale: Sale, status: string): Promise<void> {
  const { books, nature } = world;
  const { id, request } = sale;
  if (status === "expired") {
    assert.ok(request && nature.now >= request.madeAt + REQUEST_OPEN_MS, `${id} expired too soon`);
    assert.ok(!request.paidBy, `${id} expired as unpaid after its payment was credited`);
    return end(books, sale, status);
  }
  assert.ok(request?.wasEverPaid, `${id} became ${status} before it was paid`);
  if (status !== "cancelled") return charge(books, sale, await goodsHeldBy(world, sale), nature.now);
  assert.ok(obstaclesTo(books, sale).length > 0, `${id} was paid for, and cancelled for no reason`);
  end(books, sale, status);
}

function hearOfSupplierOrder({ books, nature, upstream }: World, sale: Sale, status: string): void {
  const bought = upstream.boughtFor(sale.externalId);
  if (status === "processing") sale.status = status;
  else if (status === "failed") {
    assert.ok(!bought, `${sale.id} was refunded, though its supplier delivers it`);
    assert.ok(upstream.hasRefused(sale.externalId), `${sale.id} was refunded, though no supplier refused it`);
    end(books, sale, status);
  } else {
    assert.ok(
      bought && bought.readyAt <= nature.now,
      `${sale.id} became ${status}, but no supplier delivered it`,
    );
    deliver(books, sale, bought.goods, nature.now);
  }
}

async function hearOfPayment(world: World, payment: Payment): Promise<void> {
  const transfer = payment.credit ? undefined : await findTransferOf(world, payment);
  if (transfer?.status !== "credited") return;
  const customer = customerOf(world, transfer.accountId);
  noteCredit(world, transfer, customer, groundsFor(world.books, payment, customer, world.nature.now));
}

export function noteCredit(world: World, transfer: Transfer, customer: Customer, grounds: Grounds): void {
  const { books, market, nature } = world;
  const payment = paymentOf(world, transfer.key);
  const request = books.requests.find(({ id }) => id === transfer.topupId);
  credit(
    books,
    payment,
    { customer, grounds, request },
    { rate: market.rateOf(payment.asset), now: nature.now },
  );
  nature.count(`transfer: credited on ${grounds}`);
}

function known<T>(thing: T | undefined, name: string | null): T {
  assert.ok(thing, `Only one of the shop and the world knows of ${name}`);
  return thing;
}

const customerOf = ({ books }: World, id: string | null) =>
  known(
    books.customers.find((one) => one.id === id),
    id,
  );
export const saleOf = ({ books }: World, id: string) =>
  known(
    books.sales.findLast((one) => one.id === id),
    id,
  );
export const paymentOf = ({ books }: World, key: string) =>
  known(
    books.payments.findLast((one) => one.key === key),
    key,
  );

const findTransferOf = ({ host }: World, { transaction, key }: Payment) =>
  findTransfer(host.shop, transaction.method as Transfer["method"], key);

export const transferOf = async (world: World, payment: Payment) =>
  known(await findTransferOf(world, payment), payment.key);

export async function goodsHeldBy({ host: { shop } }: World, { id }: Sale): Promise<string[]> {
  return (await goodsOf(shop, await getOrder(shop, id))).map((item) => item.text);
}
