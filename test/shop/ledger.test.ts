import fc from "fast-check";
import { sql } from "kysely";
import { describe, expect, it } from "vitest";
import { getAccount } from "../../src/shop/accounts/account.js";
import { changeAccount } from "../../src/shop/accounts/manage.js";
import { checkLedger } from "../../src/shop/ledger/check.js";
import { adjustBalance, consumeBalance } from "../../src/shop/ledger/direct.js";
import { listEntries } from "../../src/shop/ledger/entries.js";
import { move } from "../../src/shop/ledger/move.js";
import { micros } from "../../src/shop/money.js";
import { placeOrder } from "../../src/shop/orders/place.js";
import { refundOrder } from "../../src/shop/orders/refund.js";
import { Refusal } from "../../src/shop/refusal.js";
import { transact } from "../../src/shop/shop.js";
import { balanceOf, CLI, givenAccount, givenProduct, usd } from "../support/fixtures.js";
import { testShop } from "../support/shop.js";

const PRICE = 3_500_000;

const steps = fc.array(
  fc.record({
    action: fc.constantFrom("credit", "debit", "consume", "buy", "refund"),
    amount: fc.integer({ min: 1, max: 12_000_000 }).map(micros),
    quantity: fc.integer({ min: 1, max: 3 }),
  }),
  { maxLength: 25 },
);

describe("the ledger", () => {
  it("moves exactly what a simple model says, and refuses exactly what would pass the credit limit", async () => {
    const shop = await testShop();
    await givenProduct(shop, { keys: 2000 });
    const property = fc.asyncProperty(fc.integer({ min: 0, max: 5_000_000 }), steps, async (limit, plan) => {
      const { id } = await givenAccount(shop);
      await changeAccount(shop, CLI, id, { creditLimit: micros(limit) });
      let balance = 0;
      let last = { id: "", left: 0 };
      for (const { action, amount, quantity } of plan) {
        const change = {
          credit: amount,
          debit: -amount,
          consume: -amount,
          buy: -PRICE * quantity,
          refund: amount,
        }[action];
        const isDue = action === "refund" ? amount <= last.left : change > 0 || balance + change >= -limit;
        const act = async () => {
          if (action === "consume") await consumeBalance(shop, id, { amount });
          else if (action === "refund") await refundOrder(shop, CLI, last.id, { amount, reason: "Test" });
          else if (action !== "buy")
            await adjustBalance(shop, CLI, id, { amount: micros(change), reason: "Test" });
          else
            last = {
              id: (await placeOrder(shop, id, { source: "api", product: "GAME-60", quantity })).order.id,
              left: -change,
            };
        };
        if (!isDue) await expect(act()).rejects.toBeInstanceOf(Refusal);
        else {
          await act();
          balance += change;
          if (action === "refund") last.left -= amount;
        }
        expect((await getAccount(shop, id)).balance).toBe(balance);
      }
      const entries = (await listEntries(shop, id, {}, { limit: 100 })).data;
      expect(entries.reduce((sum, entry) => sum + entry.amount, 0)).toBe(balance);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it("moves money once for a cause, and lets no entry be changed or deleted", async () => {
    const shop = await testShop();
    const account = await givenAccount(shop);
    const credit = () =>
      transact(shop, (tx) =>
        move(tx, account.id, { type: "adjustment", amount: usd("5"), cause: "once", description: "" }),
      );
    await Promise.allSettled([credit(), credit()]);
    expect(await balanceOf(shop, account)).toBe("5.00");
    for (const statement of ["update wallet_entries set description = 'x'", "delete from house_entries"]) {
      await expect(transact(shop, (tx) => sql.raw(statement).execute(tx.sql))).rejects.toThrow("append-only");
    }
  });

  it("charges metered use once for an id, and refuses the id for another amount", async () => {
    const shop = await testShop();
    const account = await givenAccount(shop, "10");
    const consume = (amount: string) =>
      consumeBalance(shop, account.id, { amount: usd(amount), externalId: "day-1" });
    expect(
      (await Promise.all([consume("0.25"), consume("0.25")])).map((moved) => moved.isReplay).sort(),
    ).toEqual([false, true]);
    await expect(consume("0.26")).rejects.toMatchObject({ code: "idempotency_conflict" });
    expect(await balanceOf(shop, account)).toBe("9.75");
  });
});

describe("the ledger check", () => {
  const strayEntry = (
    type: string,
  ) => `insert into wallet_entries (id, account_id, type, cause, amount, balance_before, balance_after, reference, description, created_at)
    select 'txn_x', account_id, '${type}', 'stray', 1, 0, 1, id, '', 0 from orders`;

  it.each([
    ["update accounts set balance = balance + 1", "its balance is not the sum"],
    ["update accounts set total_spent = 0", "lifetime totals"],
    [strayEntry("adjustment"), "does not sum to zero"],
    [strayEntry("adjustment"), "does not start from the balance"],
    [strayEntry("purchase"), "a second charge"],
    [strayEntry("topup"), "no transfer behind it"],
    ["update orders set total = 1, charged = 1", "was not charged its total"],
    ["update orders set refunded = 1", "refunds do not add up"],
    ["update orders set status = 'failed', delivered_quantity = 0", "keeps money for goods"],
    ["update orders set cashback_paid = 1", "rewards do not match"],
    ["delete from order_items", "does not hold the goods"],
    ["update stock_items set is_available = true", "on sale or in exactly one order"],
    ["update stock_counts set count = count + 1", "stock count"],
    [
      `insert into transfers (id, method, key, txid, asset, amount, is_public, paid_at, status, credited, created_at)
        values ('trf_x', 'tron', 'k', 't', 'USDT', 5, true, 0, 'credited', 5, 0)`,
      "not credited exactly as often",
    ],
  ])("notices damage %#: %s", async (damage, complaint) => {
    const shop = await testShop({}, { checksLedger: false });
    await givenProduct(shop, { keys: 2 });
    await placeOrder(shop, (await givenAccount(shop, "10")).id, { source: "api", product: "GAME-60" });
    expect((await checkLedger(shop)).ok).toBe(true);
    await transact(shop, (tx) => sql.raw(damage).execute(tx.sql));
    expect(await checkLedger(shop)).toMatchObject({
      ok: false,
      problems: expect.arrayContaining([expect.stringContaining(complaint)]),
    });
  });
});
