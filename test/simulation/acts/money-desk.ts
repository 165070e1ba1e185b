import { adjustBalance } from "../../../src/shop/ledger/direct.js";
import { micros } from "../../../src/shop/money.js";
import { changeSetting } from "../../../src/shop/settings/change.js";
import { assignTransfer, rejectTransfer, reverseTransfer } from "../../../src/shop/topups/review.js";
import { listTransfers } from "../../../src/shop/topups/transfer.js";
import { CLI } from "../../support/fixtures.js";
import { canAfford } from "../model/books.js";
import { reverse } from "../model/deposits.js";
import { DOLLAR } from "../model/terms.js";
import { noteCredit, paymentOf, transferOf } from "../news.js";
import type { World } from "../world/world.js";
import { attempt } from "./attempt.js";

export async function adjustWallet(world: World): Promise<void> {
  const customer = world.dice.pick(world.books.customers);
  const amount = micros(world.dice.pick([1, 1, 1, -1]) * world.dice.between(1, 60 * DOLLAR));
  const adjustment = { amount, reason: "By agreement", idempotencyKey: world.unique("adjustment") };
  const isAllowed = amount > 0 || canAfford(world.books, customer, -amount);
  const what = `wallet: staff's ${amount > 0 ? "credit" : "debit"}`;
  if (await attempt(world, what, isAllowed, (shop) => adjustBalance(shop, CLI, customer.id, adjustment)))
    customer.adjusted += amount;
}

/** Staff mostly find the true payer. Sometimes they pick a transfer that is not theirs to decide any more. */
export async function reviewTransfer(world: World): Promise<void> {
  const { dice, books, market } = world;
  const statuses = dice.chance(80) ? (["in_review", "unclaimed", "reversed"] as const) : [];
  const { data } = await listTransfers(world.host.shop, { statuses: [...statuses] }, { limit: 8 });
  if (data.length === 0 || market.isDown) return;
  const { id, key, status } = dice.pick(data);
  const payment = paymentOf(world, key);
  if (status === "in_review" && dice.chance(20)) {
    await attempt(world, "transfer: reject", true, (shop) => rejectTransfer(shop, CLI, id));
    payment.wasOverruled = true;
    return;
  }
  const customer = dice.chance(85) ? payment.payer : dice.pick(books.customers);
  const to = { accountId: customer.id };
  if (await attempt(world, "transfer: assign", !payment.credit, (shop) => assignTransfer(shop, CLI, id, to)))
    noteCredit(world, await transferOf(world, payment), customer, "staff's word");
}

export async function reverseCredit(world: World): Promise<void> {
  const { books, dice } = world;
  const credited = books.payments.filter(({ credit }) => credit);
  const payment = credited.find(({ credit, payer }) => credit?.customer !== payer) ?? dice.recent(credited);
  if (!payment) return;
  const { id } = await transferOf(world, payment);
  await attempt(world, "transfer: reverse", true, (shop) => reverseTransfer(shop, CLI, id));
  reverse(books, payment);
}

/** A contested TXID switches these off. */
export async function allowClaimsAgain(world: World): Promise<void> {
  await attempt(world, "transfer: allow claims again", true, (shop) =>
    changeSetting(shop, CLI, "topup.claims_enabled", "true"),
  );
}
