import { SECOND_MS } from "../clock.js";
import type { Micros } from "../money.js";
import type { Settings } from "../settings/definitions.js";
import type { Evidence } from "./evidence.js";
import { minimumFor } from "./offered.js";
import type { Topup } from "./topup.js";
import type { Basis, ReviewReason, Transfer } from "./transfer.js";

const UNHEARD_CLAIM_WAIT_MS = 30 * SECOND_MS;

export type Decision =
  | { action: "credit"; accountId: string; basis: Basis; request?: Topup }
  | { action: "wait"; until: number }
  | { action: "review"; reason: ReviewReason }
  | { action: "keep_unclaimed" };

export interface Facts extends Evidence {
  /** In dollars. */
  value: Micros;
  /** What a lone candidate has had on one piece of evidence in the last 24 hours. */
  claimedToday: Micros;
  settings: Settings;
  now: number;
}

/** Whose a transfer is. Everyone pays one address and every transfer is public, so a TXID alone proves nothing. */
export function decide(
  transfer: Transfer,
  { exact, candidates, hasUnheardClaim, value, claimedToday, settings, now }: Facts,
): Decision {
  if (transfer.doubt !== null) return { action: "review", reason: "weak_evidence" };
  if (exact) return { action: "credit", accountId: exact.accountId, basis: "exact", request: exact };

  // Only the payer knows an id that is not public, so it outweighs anyone's near request.
  const submitters = candidates.filter((candidate) => candidate.hasSubmitted);
  const isProven = !transfer.isPublic && submitters.length > 0;
  const [candidate, rival] = isProven ? submitters : candidates;
  if (!candidate) return { action: "keep_unclaimed" };
  if (rival) return { action: "review", reason: "several_candidates" };
  if (value < minimumFor(settings, transfer.method)) return { action: "review", reason: "below_minimum" };

  const { accountId, nearRequest: request, hasSubmitted } = candidate;
  if (isProven) return { action: "credit", accountId, basis: "private_id", request };
  const basis = request && hasSubmitted ? "request_and_txid" : "claim";
  const until = transfer.contestEndsAt ?? now + settings["topup.contest_seconds"] * SECOND_MS;
  if (now < until) return { action: "wait", until };
  if (hasUnheardClaim) return { action: "wait", until: now + UNHEARD_CLAIM_WAIT_MS };
  if (basis === "claim" && !settings["topup.claims_enabled"])
    return { action: "review", reason: "weak_evidence" };
  if (basis === "claim" && claimedToday + value > settings["topup.claim_limit"])
    return { action: "review", reason: "over_claim_limit" };
  return { action: "credit", accountId, basis, request };
}
