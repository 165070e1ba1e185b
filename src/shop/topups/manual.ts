import { requireText } from "../checks.js";
import { ZERO } from "../money.js";
import { invalid, Refusal } from "../refusal.js";
import type { Shop, Tx } from "../shop.js";
import { claimTransfer, linkClaim, updateClaimants } from "./claims.js";
import { sendToReview } from "./settle.js";
import { decideTopups, getTopup, type Topup, updateTopup } from "./topup.js";
import { recordTransfer } from "./transfer.js";

const MAX_REFERENCE_LENGTH = 500;

/** A buyer says that they paid a manual request, with a reference, a receipt (from `storeFile`) or both. */
export function reportManualPayment(
  shop: Shop,
  accountId: string,
  topupId: string,
  proof: { reference?: string; receiptId?: string },
): Promise<Topup> {
  return decideTopups(shop, async (tx) => {
    const request = await getTopup(tx, topupId, accountId);
    if (request.type !== "request" || request.asset !== "USD") {
      throw invalid("method", "This is not a manual top-up.");
    }
    if (request.status === "credited")
      throw new Refusal("already_credited", "This payment is already in your wallet.", { is_yours: true });
    if (request.status === "in_review")
      throw new Refusal("already_processing", "This payment is already with the shop's staff.", {
        id: topupId,
      });
    if (request.status === "rejected")
      throw new Refusal("wrong_state", "This payment was declined. Write to support.");
    const { receiptId } = proof;
    const txid = requireText(
      "txid",
      proof.reference?.trim() || (receiptId ? "Receipt" : ""),
      MAX_REFERENCE_LENGTH,
    );
    const { transfer } = await recordTransfer(tx, {
      method: "manual",
      key: topupId,
      txid,
      asset: "USD",
      amount: request.asked ?? ZERO,
      doubt: "Check that this payment arrived.",
      isPublic: true,
      receiptId,
      paidAt: tx.now,
    });
    await linkClaim(tx, transfer, await updateTopup(tx, request, { txid }));
    await updateClaimants(tx, await sendToReview(tx, transfer, "manual"));
    return getTopup(tx, topupId);
  });
}

export async function reportPaymentOfOpenRequest(
  shop: Shop,
  accountId: string,
  reference: string,
): Promise<Topup> {
  const request = await shop.sql
    .selectFrom("topups")
    .select("id")
    .where("accountId", "=", accountId)
    .where("method", "=", "manual")
    .where("status", "=", "pending")
    .orderBy("id", "desc")
    .executeTakeFirst();
  if (!request) throw invalid("method", "Ask for a manual top-up first, then send its reference.");
  return reportManualPayment(shop, accountId, request.id, { reference });
}

/** No rail can see it, so a person looks in the exchange's own history and types the amount. */
export async function reportOffChain(tx: Tx, submission: Topup, exchangeId: string): Promise<Topup> {
  const { transfer, isNew } = await recordTransfer(tx, {
    method: "manual",
    key: `off-chain:${exchangeId}`,
    txid: submission.txid ?? exchangeId,
    asset: "USD",
    amount: ZERO,
    doubt: "Sent inside an exchange, so it is on no chain. Look for it in the exchange's deposit history.",
    isPublic: true,
    paidAt: tx.now,
  });
  await claimTransfer(tx, transfer, submission);
  await updateClaimants(tx, isNew ? await sendToReview(tx, transfer, "off_chain") : transfer);
  return getTopup(tx, submission.id);
}
