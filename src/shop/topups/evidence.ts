import { SECOND_MS } from "../clock.js";
import { add, dollars, subtract } from "../money.js";
import type { Reader } from "../shop.js";
import { isNear, poolOf, QUOTE_REACH } from "./quote.js";
import type { Topup } from "./topup.js";
import type { Transfer } from "./transfer.js";

export interface Candidate {
  accountId: string;
  /** Its unpaid request for about this amount. */
  nearRequest?: Topup;
  hasSubmitted: boolean;
}

export interface Evidence {
  /** The reserved request whose very amount or memo this is. */
  exact?: Topup;
  candidates: Candidate[];
  /** Someone else has submitted its TXID too, and that check has not come back yet. */
  hasUnheardClaim: boolean;
}

/** Who might have paid a transfer, and what speaks for each. */
export async function gatherEvidence(reader: Reader, transfer: Transfer): Promise<Evidence> {
  const requests =
    transfer.method === "manual" || transfer.method === "stars"
      ? []
      : await requestsReservedFor(reader, transfer);
  const exact =
    requests.find((request) => request.memo !== null && request.memo === memoOf(transfer)) ??
    requests.find((request) => request.payAmount === transfer.amount);

  const candidates = new Map<string, Candidate>();
  for (const request of requests) {
    if (
      request.status === "credited" ||
      request.payAmount === null ||
      !isNear(request.payAmount, transfer.amount)
    )
      continue;
    candidates.set(request.accountId, {
      accountId: request.accountId,
      nearRequest: request,
      hasSubmitted: false,
    });
  }
  const claims = await reader.sql
    .selectFrom("transferClaims")
    .select("accountId")
    .where("transferId", "=", transfer.id)
    .orderBy("topupId")
    .execute();
  for (const { accountId } of claims)
    candidates.set(accountId, { ...candidates.get(accountId), accountId, hasSubmitted: true });
  const unchecked = await uncheckedSubmissionsOf(reader, transfer);
  const hasUnheardClaim = unchecked.some(({ accountId }) => !candidates.has(accountId));
  return { exact, candidates: [...candidates.values()], hasUnheardClaim };
}

const memoOf = (transfer: Transfer): string => transfer.memo?.trim().toUpperCase() ?? "";

/**
 * Judged by the block's time, not by when the shop saw it, so downtime costs nobody their payment.
 * A request made after that second could have been made by someone who had seen the transfer.
 */
function requestsReservedFor(reader: Reader, transfer: Transfer): Promise<Topup[]> {
  const { amount, paidAt } = transfer;
  const nextSecond = (Math.floor(paidAt / SECOND_MS) + 1) * SECOND_MS;
  return reader.sql
    .selectFrom("topups")
    .selectAll()
    .where("createdAt", "<", nextSecond)
    .where("reservedUntil", ">=", paidAt)
    .where((eb) =>
      eb.or([
        eb("memo", "=", memoOf(transfer)),
        eb.and([
          eb("pool", "=", poolOf(transfer.asset)),
          eb.between("payAmount", subtract(amount, dollars(1)), add(amount, QUOTE_REACH)),
        ]),
      ]),
    )
    .orderBy("id")
    .execute();
}

function uncheckedSubmissionsOf(reader: Reader, { txid }: Transfer): Promise<{ accountId: string }[]> {
  // A hash pasted with no method is kept as the first rail that can read it spells it.
  const digits = txid.replace(/^0x/, "");
  return reader.sql
    .selectFrom("topups")
    .select("accountId")
    .where("txid", "in", [digits, `0x${digits}`])
    .where("type", "=", "submission")
    .where("status", "in", ["pending", "confirming"])
    .where((eb) =>
      eb.not(
        eb.exists(eb.selectFrom("transferClaims").select("topupId").whereRef("topupId", "=", "topups.id")),
      ),
    )
    .execute();
}
