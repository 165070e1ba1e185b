import { DAY_MS, SECOND_MS } from "../clock.js";
import { dollars, fromUnits, MAX_AMOUNT, type Micros, micros, share, toUnits } from "../money.js";
import { Refusal } from "../refusal.js";
import { loadSettings } from "../settings/read.js";
import type { Shop, Tx } from "../shop.js";
import { enqueue, type JobOutcome } from "../work/jobs.js";
import { notifyStaff } from "../work/notices.js";
import { updateClaimants } from "./claims.js";
import { creditTransfer } from "./credit.js";
import { decide } from "./decide.js";
import { gatherEvidence } from "./evidence.js";
import { isCoin } from "./offered.js";
import type { IncomingTransfer, Rail } from "./rail.js";
import { freshRate } from "./request.js";
import { decideTopups, type Topup } from "./topup.js";
import { getTransfer, type ReviewReason, recordTransfer, type Transfer, updateTransfer } from "./transfer.js";
import { ensureWatch } from "./watches.js";

const DUST = micros(10_000);
const RATE_RETRY_MS = 30 * SECOND_MS;
const MAX_MEMO_LENGTH = 500;

/**
 * The one step that the scanner and a submitted TXID both feed. Says why a transfer does not count,
 * or records it; the caller settles it.
 */
export async function admitTransfer(
  tx: Tx,
  rail: Rail,
  seen: IncomingTransfer,
): Promise<{ transfer: Transfer; isNew: boolean } | "dust" | "too_old"> {
  const isAbsurd = seen.units > toUnits(MAX_AMOUNT, seen.decimals);
  const amount = isAbsurd ? MAX_AMOUNT : fromUnits(seen.units, seen.decimals);
  if (amount < (isCoin(seen.asset) ? 1 : DUST)) return "dust";
  if (seen.timeMs < (await ensureWatch(tx, rail)).since) return "too_old";
  const { key, txid, asset, sender } = seen;
  const doubt = isAbsurd ? "The amount is beyond the shop's limit." : seen.doubt;
  const memo = seen.memo?.slice(0, MAX_MEMO_LENGTH);
  return recordTransfer(tx, {
    method: rail.method,
    key,
    txid,
    asset,
    amount,
    sender,
    memo,
    doubt,
    isPublic: rail.isPublic,
    paidAt: seen.timeMs,
  });
}

/** In dollars. A frozen rate covers only its quoted amount, once, paid in time. Undefined without a rate. */
export function worthOf(
  transfer: Transfer,
  exact: Topup | undefined,
  rate: Micros | undefined,
): Micros | undefined {
  if (!isCoin(transfer.asset)) return transfer.amount;
  const isAsQuoted =
    exact?.asset === transfer.asset &&
    exact.payAmount === transfer.amount &&
    exact.status !== "credited" &&
    transfer.paidAt <= (exact.expiresAt ?? 0);
  const applied = isAsQuoted ? exact.rate : rate;
  return applied ? share(transfer.amount, applied, dollars(1)) : undefined;
}

/** Acts on all that is known about a transfer now. Safe to call again at any time. */
export async function settleTransfer(tx: Tx, transfer: Transfer, rate?: Micros): Promise<Transfer> {
  // What went to a person stays with them, unless its payer turns up with proof.
  const isUndecided =
    ["waiting", "unclaimed"].includes(transfer.status) ||
    (transfer.status === "in_review" && !transfer.isPublic);
  const settled = isUndecided ? await applyRules(tx, transfer, rate) : transfer;
  await updateClaimants(tx, settled);
  return settled;
}

async function applyRules(tx: Tx, transfer: Transfer, rate: Micros | undefined): Promise<Transfer> {
  const evidence = await gatherEvidence(tx, transfer);
  const value = worthOf(transfer, evidence.exact, rate);
  const lookAgain = (runAt: number): Promise<void> =>
    enqueue(tx, "transfer.settle", { transferId: transfer.id }, { key: transfer.id, runAt });
  if (value === undefined) {
    await lookAgain(tx.now);
    return updateTransfer(tx, transfer, { status: "waiting" });
  }
  if (value < DUST) return updateTransfer(tx, transfer, { status: "ignored" });

  const claimedToday = await claimedSince(tx, evidence.candidates[0]?.accountId ?? "", tx.now - DAY_MS);
  // Read afresh: a contested TXID, even in this very commit, switches claims off.
  const decision = decide(transfer, {
    ...evidence,
    value,
    claimedToday,
    settings: await loadSettings(tx),
    now: tx.now,
  });
  switch (decision.action) {
    case "credit":
      return creditTransfer(tx, transfer, { ...decision, value });
    case "review":
      return sendToReview(tx, transfer, decision.reason);
    case "wait":
      if (transfer.contestEndsAt === null) await lookAgain(decision.until);
      return updateTransfer(tx, transfer, { status: "waiting", contestEndsAt: decision.until });
    case "keep_unclaimed":
      if (transfer.status !== "unclaimed")
        await notifyStaff(tx, "topups", { type: "transfer.unclaimed", transferId: transfer.id });
      return updateTransfer(tx, transfer, { status: "unclaimed", contestEndsAt: null });
  }
}

async function claimedSince(tx: Tx, accountId: string, since: number): Promise<Micros> {
  const { total } = await tx.sql
    .selectFrom("transfers")
    .select((eb) => eb.fn.sum<number | null>("credited").as("total"))
    .where("accountId", "=", accountId)
    .where("creditedAt", ">", since)
    .where("basis", "=", "claim")
    .executeTakeFirstOrThrow();
  return micros(total ?? 0);
}

export async function sendToReview(tx: Tx, transfer: Transfer, reason: ReviewReason): Promise<Transfer> {
  if (transfer.status !== "in_review")
    await notifyStaff(tx, "topups", { type: "transfer.review", transferId: transfer.id });
  return updateTransfer(tx, transfer, { status: "in_review", reason });
}

/** For a transfer that waits: for its contest time, or for a rate, which cannot be fetched inside a write. */
export async function settleWaitingTransfer(shop: Shop, transferId: string): Promise<JobOutcome> {
  const { status, asset } = await getTransfer(shop, transferId);
  if (status !== "waiting") return undefined;
  let rate: Micros | undefined;
  try {
    rate = await freshRate(shop, asset);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { retryAt: shop.clock.now() + RATE_RETRY_MS };
  }
  const settled = await decideTopups(shop, async (tx) =>
    settleTransfer(tx, await getTransfer(tx, transferId), rate),
  );
  return settled.status === "waiting"
    ? { retryAt: settled.contestEndsAt ?? shop.clock.now() + RATE_RETRY_MS }
    : undefined;
}
