import { sql } from "kysely";
import { lockAccount } from "../accounts/account.js";
import { move } from "../ledger/move.js";
import { add, type Micros, negate, ZERO } from "../money.js";
import type { Tx } from "../shop.js";
import { notify } from "../work/notices.js";
import { announceTopup } from "./announce.js";
import { bonusFor } from "./bonuses.js";
import { claimantsOf, linkClaim, updateClaimants } from "./claims.js";
import { getTopup, type Topup, updateTopup } from "./topup.js";
import { type Basis, type Transfer, updateTransfer } from "./transfer.js";

/** Each credit of a transfer has its own causes, and a new one can follow only a reversal. */
const causeOf = (what: string, transfer: Transfer): string => `${what}:${transfer.id}:${transfer.credits}`;

/** Pays a transfer into a wallet, in full, with its bonus. Throws if it is credited already. */
export async function creditTransfer(
  tx: Tx,
  uncredited: Transfer,
  { accountId, basis, request, value }: { accountId: string; basis: Basis; request?: Topup; value: Micros },
): Promise<Transfer> {
  await lockAccount(tx, accountId);
  const bonus = await bonusFor(tx, value, uncredited.paidAt);
  // Paying a request a second time is a top-up of its own.
  const paidRequest = request?.status === "credited" ? undefined : request;
  const transfer = await tx.sql
    .updateTable("transfers")
    .set((eb) => ({ status: "credited", reason: null, credits: eb("credits", "+", 1) }))
    .set({ accountId, basis, topupId: paidRequest?.id ?? null, credited: value, bonus, creditedAt: tx.now })
    .where("id", "=", uncredited.id)
    .where("status", "<>", "credited")
    .returningAll()
    .executeTakeFirstOrThrow();

  const entry = { reference: transfer.id, description: `${transfer.asset} by ${transfer.method}` };
  await move(tx, accountId, { ...entry, type: "topup", amount: value, cause: causeOf("topup", transfer) });
  if (bonus > 0)
    await move(tx, accountId, { ...entry, type: "bonus", amount: bonus, cause: causeOf("bonus", transfer) });

  const topup = paidRequest ?? (await ownSubmission(tx, transfer, accountId));
  const txid = topup.type === "request" ? transfer.txid : topup.txid;
  await announceTopup(
    tx,
    await updateTopup(tx, topup, { status: "credited", reason: null, txid, credited: value, bonus }),
  );
  return transfer;
}

/** Every credit shows in the account's top-ups, even one that it neither asked for nor submitted. */
async function ownSubmission(tx: Tx, transfer: Transfer, accountId: string): Promise<Topup> {
  const { method, txid, asset } = transfer;
  const claimed = (await claimantsOf(tx, transfer)).find((claimant) => claimant.accountId === accountId);
  if (claimed) return claimed;
  const topup = await tx.sql
    .insertInto("topups")
    .values({
      id: tx.newId("top"),
      accountId,
      type: "submission",
      method,
      txid,
      asset,
      status: "credited",
      createdAt: tx.now,
      updatedAt: tx.now,
    })
    .onConflict((conflict) =>
      conflict
        .columns(["accountId", "method", "txid"])
        .where((eb) => eb("type", "=", sql.lit("submission" as const)))
        .doUpdateSet({ updatedAt: tx.now }),
    )
    .returningAll()
    .executeTakeFirstOrThrow();
  await linkClaim(tx, transfer, topup);
  return topup;
}

/** Takes a credit back, bonus and all, even if that overdraws the wallet. */
export async function reverseCredit(tx: Tx, credited: Transfer): Promise<Transfer> {
  const { id: reference, credited: value, bonus, topupId } = credited;
  const account = await lockAccount(tx, credited.accountId as string);
  const description = `Reversed: ${credited.asset} by ${credited.method}`;
  if (bonus > 0)
    await move(tx, account.id, {
      type: "reward_reversal",
      amount: negate(bonus),
      cause: causeOf("bonus_reversal", credited),
      reference,
      description,
    });
  const entry = await move(tx, account.id, {
    type: "topup_reversal",
    amount: negate(value),
    cause: causeOf("reversal", credited),
    reference,
    description,
  });

  const transfer = await updateTransfer(tx, credited, { status: "reversed" });
  await notify(tx, account, {
    type: "topup.reversed",
    amount: add(value, bonus),
    balance: entry.balanceAfter,
  });
  if (topupId) {
    const request = await getTopup(tx, topupId);
    await announceTopup(
      tx,
      await updateTopup(tx, request, { status: "rejected", reason: "reversed", credited: ZERO, bonus: ZERO }),
    );
  }
  await updateClaimants(tx, transfer);
  return transfer;
}
