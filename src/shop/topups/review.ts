import { type Account, getAccount, isLive } from "../accounts/account.js";
import { type Actor, authorize } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { requirePositive } from "../checks.js";
import { dollars, formatMoney, type Micros, share } from "../money.js";
import { invalid, notFound, Refusal } from "../refusal.js";
import type { Reader, Shop, Tx } from "../shop.js";
import { enqueue } from "../work/jobs.js";
import { claimantsOf, updateClaimants } from "./claims.js";
import { creditTransfer, reverseCredit } from "./credit.js";
import { type Candidate, gatherEvidence } from "./evidence.js";
import { freshRate } from "./request.js";
import { worthOf } from "./settle.js";
import { decideTopups } from "./topup.js";
import { getTransfer, type Transfer, updateTransfer } from "./transfer.js";

/** For staff: everyone who might have paid the transfer, and what speaks for each. */
export async function candidatesFor(
  reader: Reader,
  transfer: Transfer,
): Promise<(Candidate & { account: Account })[]> {
  const { candidates } = await gatherEvidence(reader, transfer);
  return Promise.all(
    candidates.map(async (candidate) => ({
      ...candidate,
      account: await getAccount(reader, candidate.accountId),
    })),
  );
}

function review(
  shop: Shop,
  actor: Actor,
  transferId: string,
  work: (tx: Tx, transfer: Transfer) => Promise<Transfer>,
): Promise<Transfer> {
  return decideTopups(shop, async (tx) => {
    await authorize(tx, actor, "topups");
    return work(tx, await getTransfer(tx, transferId));
  });
}

const alreadyCredited = (): Refusal => new Refusal("already_credited", "This transfer is already credited.");
const wrongState = ({ status }: Transfer): Refusal =>
  new Refusal("wrong_state", `That cannot be done: the transfer is ${status.replace("_", " ")}.`, { status });

/**
 * Staff credit a transfer to an account, a candidate or any other. `amount` is only for a manual
 * or off-chain payment, where the person who looked knows what arrived.
 */
export async function assignTransfer(
  shop: Shop,
  actor: Actor,
  transferId: string,
  to: { accountId: string; amount?: Micros },
): Promise<Transfer> {
  await authorize(shop, actor, "topups");
  const rate = await freshRate(shop, (await getTransfer(shop, transferId)).asset);
  return review(shop, actor, transferId, async (tx, transfer) => {
    const { accountId, amount } = to;
    if (transfer.status === "credited") throw alreadyCredited();
    if (transfer.status === "ignored" || (transfer.method === "stars" && transfer.status === "reversed"))
      throw wrongState(transfer);
    if (!isLive(await getAccount(tx, accountId))) throw notFound("account");
    if (amount !== undefined && transfer.method !== "manual")
      throw invalid("amount", "What arrived is credited in full; the amount cannot be changed.");

    const { exact, candidates } = await gatherEvidence(tx, transfer);
    const claimed = (await claimantsOf(tx, transfer)).filter((topup) => topup.type === "request");
    const request = [exact, ...claimed, ...candidates.map((candidate) => candidate.nearRequest)].find(
      (topup) => topup?.accountId === accountId,
    );
    const arrived =
      transfer.asset === "XTR"
        ? share(transfer.amount, tx.settings["topup.stars.rate"], dollars(1))
        : worthOf(transfer, request, rate);
    const value = amount ?? arrived;
    if (!value) throw invalid("amount", "Say how much arrived.", "empty");
    const credited = await creditTransfer(tx, transfer, {
      accountId,
      basis: "staff",
      request,
      value: requirePositive("amount", value),
    });
    await updateClaimants(tx, credited);
    await audit(tx, actor, "transfer.credit", transferId, { account: accountId, amount: formatMoney(value) });
    return credited;
  });
}

/** It stays on record, and can still be assigned later. */
export function rejectTransfer(shop: Shop, actor: Actor, transferId: string): Promise<Transfer> {
  return review(shop, actor, transferId, async (tx, transfer) => {
    if (transfer.status === "credited") throw alreadyCredited();
    if (transfer.status === "rejected" || (transfer.method === "stars" && transfer.status === "reversed"))
      throw wrongState(transfer);
    const rejected = await updateTransfer(tx, transfer, { status: "rejected" });
    await updateClaimants(tx, rejected);
    await audit(tx, actor, "transfer.reject", transferId);
    return rejected;
  });
}

/** Takes a credit back, so that it can be assigned to another. Stars go back to their payer instead. */
export function reverseTransfer(shop: Shop, actor: Actor, transferId: string): Promise<Transfer> {
  return review(shop, actor, transferId, async (tx, transfer) => {
    if (transfer.status !== "credited") throw wrongState(transfer);
    if (transfer.method === "stars") await enqueue(tx, "stars.refund", { transferId }, { key: transferId });
    await audit(tx, actor, "transfer.reverse", transferId, {
      account: transfer.accountId,
      amount: formatMoney(transfer.credited),
    });
    return reverseCredit(tx, transfer);
  });
}
