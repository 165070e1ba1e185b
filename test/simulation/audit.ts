import assert from "node:assert/strict";
import { getAccount } from "../../src/shop/accounts/account.js";
import { getProduct } from "../../src/shop/catalog/product.js";
import { exportStock } from "../../src/shop/catalog/stock.js";
import { listEvents } from "../../src/shop/events/read.js";
import { checkLedger } from "../../src/shop/ledger/check.js";
import { listOrders } from "../../src/shop/orders/order.js";
import { listTopups } from "../../src/shop/topups/topup.js";
import { CLI, usd } from "../support/fixtures.js";
import { UNATTENDED_JOBS } from "./acts/background.js";
import { balanceOf } from "./model/books.js";
import { exactRequest } from "./model/deposits.js";
import { isOpen, stockOf } from "./model/sales.js";
import { SKUS, STOCKED_SKUS } from "./model/terms.js";
import { goodsHeldBy, saleOf, transferOf } from "./news.js";
import type { World } from "./world/world.js";

const ALL = { limit: 1_000_000 };

/** Holds at any moment. */
export async function auditBalances({ books, host }: World): Promise<void> {
  for (const customer of books.customers) {
    const [actual, expected] = [
      (await getAccount(host.shop, customer.id)).balance,
      balanceOf(books, customer),
    ];
    assert.equal(actual, expected, `The balance of ${customer.id} is ${actual} millionths, not ${expected}`);
  }
}

/** Holds once the faults have stopped and the shop has had time to finish. */
export async function auditEverything(world: World): Promise<void> {
  await auditBalances(world);
  await auditOrders(world);
  await auditStock(world);
  await auditTransfers(world);
  await auditEvents(world);
  await auditJobs(world);
  assert.deepEqual((await checkLedger(world.host.shop)).problems, []);
}

async function auditOrders(world: World): Promise<void> {
  const { data: orders } = await listOrders(world.host.shop, {}, ALL);
  assert.equal(orders.length, world.books.sales.length, "The shop has other orders than were acknowledged");
  for (const order of orders) {
    const sale = saleOf(world, order.id);
    assert.ok(!isOpen(sale), `${sale.id} is stuck at ${sale.status}`);
    const isPaidBack = sale.goods.length === 0 && !sale.isCancelledByStaff;
    assert.ok(
      !(isPaidBack && world.upstream.boughtFor(sale.externalId)),
      `${sale.id} was bought upstream, and is ${sale.status}`,
    );
    assert.deepEqual(
      [order.id, order.status, order.total, order.refunded, await goodsHeldBy(world, sale)],
      [sale.id, sale.status, sale.total, sale.refunded, sale.goods],
    );
  }
}

async function auditStock({ books, host: { shop } }: World): Promise<void> {
  for (const sku of SKUS)
    assert.equal(
      (await getProduct(shop, sku)).stock ?? Infinity,
      stockOf(books, sku),
      `${sku} is miscounted`,
    );
  const unsold = new Map<string, string>();
  for (const sku of STOCKED_SKUS)
    for (const { text } of await exportStock(shop, CLI, sku)) unsold.set(text, sku);
  assert.deepEqual(unsold, books.shelf);
}

async function auditTransfers(world: World): Promise<void> {
  for (const payment of world.books.payments) {
    const { status, accountId } = await transferOf(world, payment);
    const { key, credit, wasOverruled } = payment;
    assert.equal(
      status === "credited" ? accountId : undefined,
      credit?.customer.id,
      `${key} changed hands unannounced`,
    );
    assert.notEqual(status, "waiting", `${key} is stuck`);
    assert.ok(
      credit || wasOverruled || !exactRequest(world.books, payment),
      `${key} paid a request, and is ${status}`,
    );
  }
  const { data: pending } = await listTopups(world.host.shop, { status: "pending" }, ALL);
  assert.deepEqual(pending, [], "A top-up is stuck");
}

/** A reseller who adds up the webhooks, each id once, arrives at the model's balance. */
async function auditEvents({ books, host, receiver }: World): Promise<void> {
  for (const customer of books.customers.filter(({ hasWebhook }) => hasWebhook)) {
    let sum = 0;
    for (const { id } of (await listEvents(host.shop, customer.id, { order: "asc" }, ALL)).data) {
      const body = receiver.received.get(id);
      assert.ok(body, `${id} was never delivered`);
      const { type, data } = JSON.parse(body);
      if (type === "balance.updated") sum += usd(data.delta);
    }
    assert.equal(
      sum,
      balanceOf(books, customer),
      `The webhooks of ${customer.id} do not add up to its balance`,
    );
  }
}

async function auditJobs({ host }: World): Promise<void> {
  const jobs = host.shop.sql.selectFrom("jobs").select(["kind", "payloadJson"]);
  assert.deepEqual(await jobs.where("kind", "not in", UNATTENDED_JOBS).execute(), []);
}
