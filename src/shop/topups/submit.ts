import { getAccount, isLive } from "../accounts/account.js";
import { requireRate } from "../checks.js";
import { HOUR_MS, MINUTE_MS, SECOND_MS } from "../clock.js";
import { Refusal } from "../refusal.js";
import { readSettings } from "../settings/read.js";
import type { Shop, Tx } from "../shop.js";
import { enqueue } from "../work/jobs.js";
import { claimTransfer, updateClaimants } from "./claims.js";
import { reportOffChain, reportPaymentOfOpenRequest } from "./manual.js";
import type { Method } from "./methods.js";
import { offeredMethods, requireOffered } from "./offered.js";
import type { Rail } from "./rail.js";
import { decideTopups, getTopup, type Topup, updateTopup } from "./topup.js";
import { listTransfers } from "./transfer.js";

const MAX_TXID_LENGTH = 500;
const SUBMISSIONS = { limit: 60, windowMs: HOUR_MS };
/** Each is polled for 20 minutes, out of a quota that all customers share. */
const MAX_UNSEEN_SUBMISSIONS = 10;
const CHECKS_AT_ONCE = 2;
const MAX_TRANSFERS_PER_TXID = 1000;

/** How an exchange labels a withdrawal to another of its own customers, which no chain ever sees. */
const OFF_CHAIN = /^(?:off[- ]?chain|internal) transfer\D{0,3}(\d{5,30})$/i;

/** Whether a message is worth handing to `submitTxid`, so that a TXID can be pasted at any time. */
export const looksLikeTxid = (shop: Shop, text: string): boolean =>
  text.length <= MAX_TXID_LENGTH &&
  (OFF_CHAIN.test(text.trim()) || shop.rails.some((rail) => rail.parseTxid(text)));

/**
 * A customer says that a transaction is theirs. It is checked in the background. With no `method`,
 * every rail that could have such an id is asked. For `manual`, the text is the payment's reference.
 */
export async function submitTxid(
  shop: Shop,
  accountId: string,
  submission: { method?: string; txid: string },
): Promise<Topup> {
  const account = await getAccount(shop, accountId);
  if (!isLive(account))
    throw new Refusal(
      "forbidden",
      "A test key cannot claim real payments. Its top-up requests pay themselves.",
    );
  if (account.isBanned)
    throw new Refusal("account_banned", "This account is banned. Contact the shop's support.");
  const settings = await readSettings(shop);
  const chosen =
    submission.method === undefined ? undefined : requireOffered(shop, settings, submission.method);
  const pasted = submission.txid.trim();
  if (chosen?.method === "manual") return reportPaymentOfOpenRequest(shop, accountId, pasted);

  const offChainId = OFF_CHAIN.exec(pasted)?.[1];
  const offered = chosen ? [chosen] : offeredMethods(shop, settings).filter((method) => method.isEnabled);
  const rail = offered
    .map((method) => method.rail)
    .find((candidate) => pasted.length <= MAX_TXID_LENGTH && candidate?.parseTxid(pasted));
  if (!rail && !offChainId) {
    throw new Refusal(
      "invalid_txid",
      `This is not a transaction id${chosen?.rail ? ` on ${chosen.rail.network}` : ""}. Copy it from your wallet's history.`,
    );
  }
  await requireRate(shop, `txid:${accountId}`, SUBMISSIONS, "transaction ids");
  const topup = await decideTopups(shop, async (tx) => {
    if (!offChainId) return submitToRail(tx, accountId, rail as Rail, pasted, !chosen);
    return reportOffChain(
      tx,
      await openSubmission(tx, accountId, chosen?.method ?? "manual", `Off-chain transfer ${offChainId}`),
      offChainId,
    );
  });
  // Refused only now, so that the claim is on record: this may be the true payer, speaking up late.
  if (topup.reason === "already_credited")
    throw new Refusal(
      "already_credited",
      "This payment was credited to another account. If it is yours, write to support.",
      { is_yours: false },
    );
  return topup;
}

const alreadyYours = (): Refusal =>
  new Refusal("already_credited", "This payment is already in your wallet.", { is_yours: true });

async function submitToRail(
  tx: Tx,
  accountId: string,
  rail: Rail,
  pasted: string,
  isAnyRail: boolean,
): Promise<Topup> {
  const txid = rail.parseTxid(pasted) as string;
  const known = (await listTransfers(tx, { txid }, { limit: MAX_TRANSFERS_PER_TXID })).data;
  const isAllCredited = known.length > 0 && known.every((transfer) => transfer.status === "credited");
  if (isAllCredited && known.some((transfer) => transfer.accountId === accountId)) throw alreadyYours();

  const topup = await openSubmission(tx, accountId, rail.method, txid);
  if (!isAllCredited) {
    const lane = { name: rail.method, limit: CHECKS_AT_ONCE };
    await enqueue(tx, "topup.check", { topupId: topup.id, pasted, isAnyRail }, { key: topup.id, lane });
    return topup;
  }
  for (const transfer of known) await claimTransfer(tx, transfer, topup);
  for (const transfer of known) await updateClaimants(tx, transfer);
  return getTopup(tx, topup.id);
}

/** One that was rejected may be tried again: the transaction may have arrived since. */
async function openSubmission(tx: Tx, accountId: string, method: Method, txid: string): Promise<Topup> {
  const own = tx.sql
    .selectFrom("topups")
    .selectAll()
    .where("accountId", "=", accountId)
    .where("type", "=", "submission");
  const earlier = await own.where("txid", "=", txid).orderBy("id").execute();
  if (earlier.some((topup) => topup.status === "credited")) throw alreadyYours();
  const underWay = earlier.find((topup) => topup.status !== "rejected");
  if (underWay)
    throw new Refusal("already_processing", "You have already sent this id, and it is being checked.", {
      id: underWay.id,
    });
  if ((await own.where("status", "=", "pending").execute()).length >= MAX_UNSEEN_SUBMISSIONS) {
    const message = `${MAX_UNSEEN_SUBMISSIONS} of your transaction ids are still being looked for. Wait for those first.`;
    throw new Refusal("rate_limited", message, { retry_after: MINUTE_MS / SECOND_MS });
  }
  const rejected = earlier.find((topup) => topup.method === method);
  if (rejected) return updateTopup(tx, rejected, { status: "pending", reason: null, createdAt: tx.now });
  return tx.sql
    .insertInto("topups")
    .values({
      id: tx.newId("top"),
      accountId,
      type: "submission",
      method,
      txid,
      status: "pending",
      createdAt: tx.now,
      updatedAt: tx.now,
    })
    .returningAll()
    .executeTakeFirstOrThrow();
}
