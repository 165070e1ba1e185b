import { getAccount } from "../accounts/account.js";
import { DAY_MS, MINUTE_MS, SECOND_MS } from "../clock.js";
import { readSettings } from "../settings/read.js";
import type { Shop, Tx } from "../shop.js";
import type { JobOutcome, JobPayloads } from "../work/jobs.js";
import { notify } from "../work/notices.js";
import { announceTopup } from "./announce.js";
import { claimTransfer } from "./claims.js";
import { gatherEvidence } from "./evidence.js";
import { railOf } from "./offered.js";
import { type IncomingTransfer, type Rail, RailUnavailable, type TxidCheck } from "./rail.js";
import { admitTransfer, settleTransfer } from "./settle.js";
import { decideTopups, getTopup, type Topup, type TopupReason, updateTopup } from "./topup.js";
import { getTransfer, type Transfer } from "./transfer.js";

const POLL_MS = 5 * SECOND_MS;
const LOOK_FOR_MS = 20 * MINUTE_MS;
/** For a transaction that was seen and is not yet final, or a node that does not answer. */
const HOLD_ON_MS = DAY_MS;
const LATE_POLL_MS = 30 * SECOND_MS;

type Sighting = { rail: Rail; check: Exclude<TxidCheck, { status: "not_found" }> } | "nowhere" | "no_answer";

/** Looks for a submitted TXID once, and says when to look again. */
export async function checkSubmission(shop: Shop, job: JobPayloads["topup.check"]): Promise<JobOutcome> {
  const topup = await getTopup(shop, job.topupId);
  if (topup.status !== "pending" && topup.status !== "confirming") return undefined;
  const sighting = await lookFor(shop, topup, job);
  const ageMs = shop.clock.now() - topup.createdAt;
  const again = { retryAt: shop.clock.now() + (ageMs < 2 * LOOK_FOR_MS ? POLL_MS : LATE_POLL_MS) };
  const decideNow = (work: (tx: Tx, current: Topup) => Promise<unknown>): Promise<undefined> =>
    decideTopups(shop, async (tx) => {
      const current = await getTopup(tx, topup.id);
      if (current.status === "pending" || current.status === "confirming") await work(tx, current);
      return undefined;
    });
  const refuse = (reason: TopupReason): Promise<undefined> =>
    decideNow((tx, current) => reject(tx, current, reason));

  if (sighting === "no_answer") return ageMs < HOLD_ON_MS ? again : refuse("node_unavailable");
  if (sighting === "nowhere")
    return ageMs < (topup.status === "pending" ? LOOK_FOR_MS : HOLD_ON_MS) ? again : refuse("not_found");
  const { rail, check } = sighting;
  if (check.status === "rejected") return refuse(check.reason);
  if (check.status === "final")
    return decideNow((tx, current) => claimAll(tx, current, rail, check.transfers));
  if (topup.status === "pending") {
    await decideNow(async (tx, current) =>
      announceTopup(tx, await updateTopup(tx, current, { status: "confirming" })),
    );
  }
  return ageMs < HOLD_ON_MS ? again : refuse("not_found");
}

/** The named rail first, then those that the payer could have confused it with. */
async function lookFor(
  shop: Shop,
  topup: Topup,
  { pasted, isAnyRail }: JobPayloads["topup.check"],
): Promise<Sighting> {
  const settings = await readSettings(shop);
  const named = railOf(shop, topup.method);
  const others = shop.rails.filter(
    (rail) =>
      rail !== named &&
      settings[`topup.${rail.method}.enabled`] &&
      (isAnyRail || (rail.family && rail.family === named?.family)),
  );
  let result: Sighting = named ? "nowhere" : "no_answer";
  for (const rail of named ? [named, ...others] : others) {
    const txid = rail.parseTxid(pasted);
    try {
      const check = txid === undefined ? undefined : await rail.check(txid);
      if (check && check.status !== "not_found") return { rail, check };
    } catch (error) {
      if (!(error instanceof RailUnavailable)) throw error;
      result = "no_answer";
    }
  }
  return result;
}

async function reject(tx: Tx, topup: Topup, reason: TopupReason): Promise<void> {
  await announceTopup(tx, await updateTopup(tx, topup, { status: "rejected", reason }));
}

async function claimAll(tx: Tx, submitted: Topup, rail: Rail, seen: IncomingTransfer[]): Promise<void> {
  const transfers: Transfer[] = [];
  let refusal: TopupReason = "wrong_recipient";
  for (const one of seen) {
    const admitted = await admitTransfer(tx, rail, one);
    if (typeof admitted === "string") refusal = admitted;
    else transfers.push(admitted.transfer);
  }
  if (!transfers[0]) return reject(tx, submitted, refusal);

  const topup = await moveToRail(tx, submitted, rail, transfers[0]);
  for (const transfer of await partsMeantBy(tx, topup.accountId, transfers))
    await claimTransfer(tx, transfer, topup);
  const wasCredited = transfers.some(
    (transfer) => transfer.status === "credited" && transfer.accountId === submitted.accountId,
  );
  for (const { id } of transfers) await settleTransfer(tx, await getTransfer(tx, id));
  // The scanner got there first and announced the money; the one who asked still wants an answer.
  if (wasCredited)
    await notify(tx, await getAccount(tx, topup.accountId), {
      type: "topup.changed",
      topupId: topup.id,
      status: "credited",
    });
}

/** A payment sent on another network than the one named is credited all the same. */
async function moveToRail(tx: Tx, topup: Topup, rail: Rail, { asset }: Transfer): Promise<Topup> {
  const txid = rail.parseTxid(topup.txid ?? "") ?? topup.txid;
  const twin = await tx.sql
    .selectFrom("topups")
    .select("id")
    .where("accountId", "=", topup.accountId)
    .where("type", "=", "submission")
    .where("method", "=", rail.method)
    .where("txid", "=", txid)
    .where("id", "<>", topup.id)
    .executeTakeFirst();
  if (!twin) return updateTopup(tx, topup, { method: rail.method, txid, asset });
  await reject(tx, topup, "wrong_network");
  return getTopup(tx, twin.id);
}

/** An exchange pays many people in one transaction. Whoever asked for one part of it claims nobody else's. */
async function partsMeantBy(tx: Tx, accountId: string, transfers: Transfer[]): Promise<Transfer[]> {
  const askedFor: Transfer[] = [];
  const ownerless: Transfer[] = [];
  for (const transfer of transfers) {
    const { exact, candidates } = await gatherEvidence(tx, transfer);
    const isNear = candidates.some((candidate) => candidate.accountId === accountId && candidate.nearRequest);
    const isOwn = transfer.status === "credited" && transfer.accountId === accountId;
    if (isOwn || (exact ? exact.accountId === accountId : isNear)) askedFor.push(transfer);
    if (!exact) ownerless.push(transfer);
  }
  return [askedFor, ownerless].find((parts) => parts.length > 0) ?? transfers;
}
