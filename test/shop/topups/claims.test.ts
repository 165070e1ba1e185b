import { describe, expect, it } from "vitest";
import { placeOrder } from "../../../src/shop/orders/place.js";
import { storeSetting } from "../../../src/shop/settings/change.js";
import { BOT_USERNAME, readSettings } from "../../../src/shop/settings/read.js";
import { transact } from "../../../src/shop/shop.js";
import { addBonus } from "../../../src/shop/topups/bonuses.js";
import { reportManualPayment } from "../../../src/shop/topups/manual.js";
import {
  assignTransfer,
  candidatesFor,
  rejectTransfer,
  reverseTransfer,
} from "../../../src/shop/topups/review.js";
import { mayPayStars, receiveStars, receiveStarsRefund, starsOf } from "../../../src/shop/topups/stars.js";
import { submitTxid } from "../../../src/shop/topups/submit.js";
import { CLI, givenProduct, givenSettings, queuedNotices, usd } from "../../support/fixtures.js";
import { runDueJobs } from "../../support/shop.js";
import { quoteOf, topupShop } from "./set-up.js";

describe("a transfer", () => {
  it("is credited once when the scanner, a pasted TXID and an admin act at once, however the hash is spelled", async () => {
    const { shop, a, tron, scan, submit, wait, balance, transfers } = await topupShop();
    await givenSettings(shop, { "topup.contest_seconds": 0 });
    const txid = tron.pay("25");
    await scan();
    const [{ id }] = await transfers();
    await Promise.allSettled([scan(), submit(a, txid), assignTransfer(shop, CLI, id, { accountId: a.id })]);
    for (const spelling of [txid.toUpperCase(), `0x${txid}`, `https://explorer.example/tx/${txid}`]) {
      await expect(submit(a, spelling)).rejects.toMatchObject({ code: "already_credited" });
    }
    await wait(600);
    expect(await balance(a)).toBe("25.00");
  });

  it("goes to the owner of its exact amount, though a stranger submits it first", async () => {
    const { ask, a, b, tron, submit, wait, balance } = await topupShop();
    const request = await ask(a, "30");
    expect(await submit(b, tron.pay(request.payAmount))).toMatchObject({
      status: "rejected",
      reason: "already_credited",
    });
    await wait(600);
    expect([await balance(a), await balance(b)]).toEqual([quoteOf(request), "0.00"]);
  });

  it("in an exchange's batch is credited to each of its owners, and neither contests the other", async () => {
    const { shop, ask, a, b, tron, submit, balance } = await topupShop();
    const [first, second] = [await ask(a, "30"), await ask(b, "30")];
    const txid = tron.pay(first.payAmount, second.payAmount);
    await Promise.all([a, b].map((who) => submitTxid(shop, who.id, { method: "tron", txid })));
    await runDueJobs(shop);
    await expect(submit(b, txid)).rejects.toMatchObject({ code: "already_credited" });
    expect([await balance(a), await balance(b)]).toEqual([quoteOf(first), quoteOf(second)]);
    expect(await queuedNotices(shop, "transfer.contested")).toEqual([]);
  });

  it("in an exchange's batch is not claimed by the owner of another part", async () => {
    const { ask, a, b, tron, submit, wait, balance } = await topupShop();
    const request = await ask(b, "30");
    const txid = tron.pay(request.payAmount, "20");
    await submit(b, txid);
    await wait(600);
    await submit(a, txid);
    await wait(300);
    expect([await balance(a), await balance(b)]).toEqual(["20.00", quoteOf(request)]);
  });

  it("is not given to one submitter while another's TXID waits for the node", async () => {
    const { a, b, tron, submit, wait, balance, transfers } = await topupShop();
    const txid = tron.pay("25");
    await submit(b, txid);
    tron.state.isDown = true;
    await submit(a, txid);
    await wait(600);
    tron.state.isDown = false;
    await wait(30);
    expect([await balance(b), (await transfers())[0].reason]).toEqual(["0.00", "several_candidates"]);
  });

  it("with no candidate is kept for the admins, and credited to a submitter only after the contest time", async () => {
    const { shop, a, tron, scan, submit, wait, now, balance } = await topupShop();
    const txid = tron.pay("25");
    await scan();
    await wait(3600);
    expect(await queuedNotices(shop, "transfer.unclaimed")).toHaveLength(1);
    const submission = await submit(a, txid);
    await expect(submit(a, txid)).rejects.toMatchObject({ code: "already_processing" });
    await wait(299);
    expect([(await now(submission)).status, await balance(a)]).toEqual(["confirming", "0.00"]);
    await wait(1);
    expect([(await now(submission)).status, await balance(a)]).toEqual(["credited", "25.00"]);
  });

  it("short by an exchange's fee is credited in full, with no daily limit once its TXID is submitted too", async () => {
    const { ask, a, b, tron, scan, submit, wait, balance, transfers } = await topupShop();
    const [told, silent] = [await ask(a, "500"), await ask(b, "800")];
    await submit(a, tron.pay(quoteOf(told, "1.50")));
    tron.pay(quoteOf(silent, "1"));
    await scan();
    await wait(300);
    expect([await balance(a), await balance(b)]).toEqual([quoteOf(told, "1.50"), "0.00"]);
    expect((await transfers())[0]).toMatchObject({ status: "in_review", reason: "over_claim_limit" });
  });

  it("on one piece of evidence counts toward a daily limit", async () => {
    const { a, tron, submit, wait, now, balance } = await topupShop();
    const submissions = [await submit(a, tron.pay("60")), await submit(a, tron.pay("60"))];
    await wait(300);
    expect((await Promise.all(submissions.map(now))).map((topup) => topup.status)).toEqual([
      "credited",
      "in_review",
    ]);
    await wait(24 * 3600);
    await submit(a, tron.pay("60"));
    await wait(300);
    expect(await balance(a)).toBe("120.00");
  });

  it("that two accounts submit goes to review, alerts the admins and switches claims off", async () => {
    const { shop, a, b, tron, submit, wait, now, balance, transfers } = await topupShop();
    const txid = tron.pay("25");
    const [thief, payer] = [await submit(b, txid), await submit(a, txid)];
    await wait(600);
    const [transfer] = await transfers();
    expect((await candidatesFor(shop, transfer)).map((candidate) => candidate.accountId)).toEqual([
      b.id,
      a.id,
    ]);
    expect(await now(thief)).toMatchObject({ status: "in_review", reason: "several_candidates" });
    expect([
      (await queuedNotices(shop, "transfer.contested")).length,
      (await readSettings(shop))["topup.claims_enabled"],
    ]).toEqual([1, false]);

    const next = await submit(b, tron.pay("5"));
    await wait(300);
    expect(await now(next)).toMatchObject({ status: "in_review", reason: "weak_evidence" });
    await assignTransfer(shop, CLI, transfer.id, { accountId: a.id });
    expect([
      (await now(payer)).status,
      (await now(thief)).status,
      await balance(a),
      await balance(b),
    ]).toEqual(["credited", "rejected", "25.00", "0.00"]);
  });

  it("credited to the wrong account can be reversed into an overdraft, bonus and all, and given to its payer", async () => {
    const { shop, a, b, tron, submit, wait, balance, transfers } = await topupShop();
    await addBonus(shop, CLI, { minAmount: usd("1"), bps: 1000 });
    await givenProduct(shop, { keys: 2 });
    const buy = () => placeOrder(shop, b.id, { source: "api", product: "GAME-60" });
    const txid = tron.pay("20");
    await submit(b, txid);
    await wait(300);
    await buy();
    await expect(submit(a, txid)).rejects.toMatchObject({ code: "already_credited" });
    expect(await queuedNotices(shop, "transfer.contested")).toHaveLength(1);

    const [{ id }] = await transfers();
    await reverseTransfer(shop, CLI, id);
    await expect(reverseTransfer(shop, CLI, id)).rejects.toMatchObject({ code: "wrong_state" });
    await assignTransfer(shop, CLI, id, { accountId: a.id });
    expect([await balance(a), await balance(b)]).toEqual(["22.00", "-3.50"]);
    await expect(buy()).rejects.toMatchObject({ code: "insufficient_balance" });
  });

  it("with a private id is credited to its submitter at once", async () => {
    const { a, other, submit, balance } = await topupShop();
    expect((await submit(a, other.pay("500"), "binance")).status).toBe("credited");
    expect(await balance(a)).toBe("500.00");
  });
});

describe("a submitted TXID", () => {
  it("gets its own reason when it cannot be credited", async () => {
    const { clock, a, tron, submit, balance } = await topupShop();
    await expect(submit(a, "not a hash")).rejects.toMatchObject({ code: "invalid_txid" });
    for (const reason of ["failed_transaction", "wrong_recipient", "unlisted_token"] as const) {
      const txid = tron.newTxid();
      tron.answers.set(txid, { status: "rejected", reason });
      expect(await submit(a, txid)).toMatchObject({ status: "rejected", reason });
    }
    expect(await submit(a, tron.pay("0.009"))).toMatchObject({ status: "rejected", reason: "dust" });
    expect(await submit(a, tron.pay("0.5"))).toMatchObject({ status: "in_review", reason: "below_minimum" });
    expect(await submit(a, tron.pay({ amount: "9", doubt: "Sent by a contract." }))).toMatchObject({
      status: "in_review",
      reason: "weak_evidence",
    });
    clock.advance(-1000);
    expect(await submit(a, tron.pay("9"))).toMatchObject({ status: "rejected", reason: "too_old" });
    expect(await balance(a)).toBe("0.00");
  });

  it("is looked for every 5 s for 20 minutes, longer once seen, and an outage is never called not found", async () => {
    const { a, tron, bsc, other, submit, wait, now } = await topupShop();
    const slow = bsc.newTxid();
    bsc.answers.set(slow, { status: "confirming" });
    other.state.isDown = true;
    const all = [
      await submit(a, tron.newTxid()),
      await submit(a, slow, "bsc"),
      await submit(a, other.newTxid(), "binance"),
    ];
    for (const seconds of [4, 1, 5]) await wait(seconds);
    expect(tron.state.checks).toBe(3);
    await wait(20 * 60);
    expect(await Promise.all(all.map(now))).toMatchObject([
      { status: "rejected", reason: "not_found" },
      { status: "confirming" },
      { status: "pending" },
    ]);
    await wait(24 * 3600);
    expect(await now(all[2])).toMatchObject({ status: "rejected", reason: "node_unavailable" });
  });

  it("is found on another EVM network than the one named", async () => {
    const { ask, a, polygon, submit } = await topupShop();
    const txid = polygon.pay((await ask(a, "10", "bsc")).payAmount);
    expect(await submit(a, txid, "bsc")).toMatchObject({ status: "credited", method: "polygon" });
  });

  it("is refused in a flood", async () => {
    const { a, tron, submit } = await topupShop();
    for (let count = 0; count < 10; count++) await submit(a, tron.newTxid());
    await expect(submit(a, tron.newTxid())).rejects.toMatchObject({ code: "rate_limited" });
  });

  it("that reads as an off-chain transfer goes to review, where an admin types the amount", async () => {
    const { shop, a, submit, wait, now, balance, transfers } = await topupShop();
    const submission = await submit(a, "Off-chain transfer 123456789");
    await wait(3600);
    expect([await now(submission), await balance(a)]).toMatchObject([
      { status: "in_review", reason: "off_chain" },
      "0.00",
    ]);
    const [{ id }] = await transfers();
    await expect(assignTransfer(shop, CLI, id, { accountId: a.id })).rejects.toMatchObject({
      code: "invalid_request",
    });
    await assignTransfer(shop, CLI, id, { accountId: a.id, amount: usd("14") });
    await expect(submit(a, "off-chain transfer 123456789", "bsc")).rejects.toMatchObject({
      code: "already_credited",
    });
    expect(await balance(a)).toBe("14.00");
  });
});

describe("a manual top-up", () => {
  it("is credited or declined by an admin, once", async () => {
    const { shop, ask, a, b, submit, now, balance, transfers } = await topupShop();
    await expect(ask(a, "40", "manual")).rejects.toMatchObject({ code: "method_disabled" });
    await givenSettings(shop, { "topup.manual.instructions": "Pay to the bank." });
    const [paid, unpaid] = [await ask(a, "40", "manual"), await ask(b, "70", "manual")];
    await expect(reportManualPayment(shop, b.id, paid.id, { reference: "x" })).rejects.toMatchObject({
      code: "not_found",
    });
    await reportManualPayment(shop, a.id, paid.id, { reference: "REF-1" });
    await submit(b, "REF-2", "manual");
    const [second, first] = await transfers();
    await Promise.allSettled([1, 2].map(() => assignTransfer(shop, CLI, first.id, { accountId: a.id })));
    await rejectTransfer(shop, CLI, second.id);
    expect([await now(paid), await now(unpaid)]).toMatchObject([
      { status: "credited" },
      { status: "rejected", reason: "declined" },
    ]);
    expect([await balance(a), await balance(b)]).toEqual(["40.00", "0.00"]);
  });
});

describe("Stars", () => {
  it("are credited once for each charge at the frozen rate, and a refund is debited once", async () => {
    const { shop, ask, a, balance } = await topupShop();
    await transact(shop, (tx) => storeSetting(tx, BOT_USERNAME, "shop_bot"));
    const request = await ask(a, "1.30", "stars");
    await givenSettings(shop, { "topup.stars.rate": "0.01" });
    expect([
      starsOf(request),
      await mayPayStars(shop, request.id, 100),
      await mayPayStars(shop, request.id, 1),
    ]).toEqual([100, true, false]);

    const payment = { chargeId: "charge-1", topupId: request.id, stars: 100, payerTelegramId: 11 };
    const [transfer] = await Promise.all([
      receiveStars(shop, payment),
      receiveStars(shop, payment),
      receiveStars(shop, { ...payment, chargeId: "charge-2" }),
    ]);
    expect(await balance(a)).toBe("2.60");
    await reverseTransfer(shop, CLI, transfer.id);
    await receiveStarsRefund(shop, payment);
    await receiveStars(shop, payment);
    expect(await balance(a)).toBe("1.30");
  });
});
