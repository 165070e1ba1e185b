import assert from "node:assert/strict";
import { micros } from "../../../src/shop/money.js";
import { requestTopup } from "../../../src/shop/topups/request.js";
import { submitTxid } from "../../../src/shop/topups/submit.js";
import type { Topup } from "../../../src/shop/topups/topup.js";
import type { Customer } from "../model/books.js";
import { exactRequest, type Payment, type Request, type Transaction } from "../model/deposits.js";
import { CENT, DOLLAR, REQUEST_OPEN_MS } from "../model/terms.js";
import type { Chain } from "../world/chain.js";
import type { World } from "../world/world.js";

/** No price for a coin, or too many unpaid requests. Neither moves money, so the model does not predict them. */
export const REQUEST_REFUSALS = ["unavailable", "rate_limited"];

type Part = Omit<Payment, "key" | "transaction">;

export function chooseMethod({ dice, chains }: World) {
  const { method, assets } = dice.pick(chains).rail;
  return { method, asset: dice.pick(assets) };
}

export function noteRequest({ books, market, nature }: World, customer: Customer, topup: Topup): Request {
  const { id, method, asset, payAmount: amount, memo } = topup;
  assert.ok(asset && amount, `${id} does not say what to pay`);
  const known = books.requests.find((request) => request.id === id);
  if (known) return known;
  const request = {
    id,
    customer,
    method,
    asset,
    amount,
    memo,
    rate: market.rateOf(asset),
    madeAt: nature.now,
  };
  books.requests.push(request);
  return request;
}

async function askToTopUp(world: World): Promise<void> {
  const customer = world.dice.pick(world.books.customers);
  const choice = { ...chooseMethod(world), amount: micros(world.dice.pick([10, 12, 30, 50]) * DOLLAR) };
  const { value, refusal } = await world.host.ask((shop) => requestTopup(shop, customer.id, choice));
  if (refusal) assert.ok(REQUEST_REFUSALS.includes(refusal.code), refusal.message);
  else noteRequest(world, customer, value);
  world.nature.count(refusal ? `top-up: request refused, ${refusal.code}` : "top-up: requested");
}

const partFor = ({ customer, asset, amount, memo }: Request): Part => ({
  payer: customer,
  asset,
  amount,
  memo,
});

function roundPart({ dice, books }: World): Part {
  return {
    payer: dice.pick(books.customers),
    asset: "USDT",
    amount: dice.pick([5, 20, 45]) * DOLLAR,
    memo: null,
  };
}

async function send(world: World, chain: Chain, how: string, parts: Part[]): Promise<void> {
  const transaction = chain.send(parts);
  world.books.payments.push(...transaction.payments);
  world.nature.count(`payment: ${how}`);
  for (const { payer } of parts) if (world.dice.chance(45)) await submit(world, payer, transaction);
}

async function payRequest(world: World): Promise<void> {
  const { dice, books, chains, nature } = world;
  const isUnsent = (request: Request): boolean => !request.wasSent;
  const request = dice.recent(dice.chance(12) ? books.requests : books.requests.filter(isUnsent));
  const chain = chains.find(({ rail }) => rail.method === request?.method);
  if (!request || !chain) return;
  const timing = request.wasSent
    ? "again"
    : nature.now > request.madeAt + REQUEST_OPEN_MS
      ? "late"
      : "in time";
  request.wasSent = true;
  const part = partFor(request);
  const fee = dice.pick([29 * CENT, DOLLAR]);
  if (dice.chance(20) && part.amount > fee + DOLLAR)
    return send(world, chain, `short by a fee, ${timing}`, [{ ...part, amount: part.amount - fee }]);
  if (dice.chance(25) && part.asset === "USDT" && chain.rail.isPublic)
    return send(world, chain, `in an exchange's batch, ${timing}`, [part, roundPart(world)]);
  if (dice.chance(15) && part.asset === "USDT")
    return send(world, dice.pick(chains), `on any network, ${timing}`, [{ ...part, memo: null }]);
  return send(world, chain, `exact, ${timing}`, [part]);
}

function payUnasked(world: World): Promise<void> {
  return send(world, world.dice.pick(world.chains), "with no request", [roundPart(world)]);
}

/** Anyone can read a public chain, and say that a payment on it is theirs. */
async function submitAnyTxid(world: World): Promise<void> {
  const payment = world.dice.recent(world.books.payments);
  if (!payment) return;
  const isStranger = payment.transaction.isPublic && world.dice.chance(60);
  const customer = isStranger ? world.dice.pick(world.books.customers) : payment.payer;
  if (customer !== payment.payer)
    world.nature.count(
      `txid: a stranger's, ${exactRequest(world.books, payment) ? "exact" : "inexact"} payment`,
    );
  await submit(world, customer, payment.transaction);
}

async function submitFailedTxid(world: World): Promise<void> {
  world.nature.count("payment: failed on its chain");
  await submit(world, world.dice.pick(world.books.customers), world.dice.pick(world.chains).send([]));
}

async function submit(
  { host, dice, nature }: World,
  customer: Customer,
  transaction: Transaction,
): Promise<void> {
  const { txid, submitters } = transaction;
  const submission = {
    txid: dice.pick([txid, txid.toUpperCase()]),
    method: dice.pick([transaction.method, undefined]),
  };
  const { refusal } = await host.ask((shop) => submitTxid(shop, customer.id, submission));
  const isOnRecord = !refusal || refusal.code === "already_processing";
  assert.ok(isOnRecord || ["already_credited", "rate_limited"].includes(refusal.code), refusal?.message);
  if (isOnRecord && !submitters.has(customer)) submitters.set(customer, nature.now);
  nature.count(
    refusal ? `txid: refused, ${refusal.code}` : submitters.size > 1 ? "txid: contested" : "txid: submitted",
  );
}

export const payerActs = { askToTopUp, payRequest, payUnasked, submitAnyTxid, submitFailedTxid };
