import { SYSTEM } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { add, ZERO } from "../money.js";
import { storeSetting } from "../settings/change.js";
import type { Tx } from "../shop.js";
import { notifyStaff } from "../work/notices.js";
import { announceTopup } from "./announce.js";
import { type Topup, updateTopup } from "./topup.js";
import type { Transfer } from "./transfer.js";

/** Records that a top-up speaks for a transfer. Returns false if it already did. */
export async function linkClaim(tx: Tx, transfer: Transfer, topup: Topup): Promise<boolean> {
  const linked = await tx.sql
    .insertInto("transferClaims")
    .values({ transferId: transfer.id, topupId: topup.id, accountId: topup.accountId })
    .onConflict((conflict) => conflict.doNothing())
    .returning("topupId")
    .executeTakeFirst();
  return linked !== undefined;
}

/** An account says that it paid a transfer. If another says so too, or already got it on weak evidence, one of them lies. */
export async function claimTransfer(tx: Tx, transfer: Transfer, topup: Topup): Promise<void> {
  const earlier = (await claimantsOf(tx, transfer)).map((claimant) => claimant.accountId);
  await linkClaim(tx, transfer, topup);
  if (earlier.includes(topup.accountId)) return;
  const isHeldByAnother =
    transfer.status === "credited" && transfer.basis !== "exact" && transfer.accountId !== topup.accountId;
  if (transfer.status === "reversed")
    await notifyStaff(tx, "topups", { type: "transfer.review", transferId: transfer.id });
  if (earlier.length === 0 && !isHeldByAnother) return;

  await notifyStaff(tx, "topups", { type: "transfer.contested", transferId: transfer.id });
  await storeSetting(tx, "topup.claims_enabled", "false");
  await audit(tx, SYSTEM, "setting.change", "topup.claims_enabled", {
    value: "false",
    transfer: transfer.id,
  });
}

export function claimantsOf(tx: Pick<Tx, "sql">, transfer: Transfer): Promise<Topup[]> {
  const ids = tx.sql.selectFrom("transferClaims").select("topupId").where("transferId", "=", transfer.id);
  return tx.sql.selectFrom("topups").selectAll().where("id", "in", ids).orderBy("id").execute();
}

/**
 * Brings every top-up that speaks for the transfer in line with what became of it. A credit is
 * announced where it is made, once, so not again here.
 */
export async function updateClaimants(tx: Tx, transfer: Transfer): Promise<void> {
  for (const topup of await claimantsOf(tx, transfer)) {
    const ids = tx.sql.selectFrom("transferClaims").select("transferId").where("topupId", "=", topup.id);
    const standing = standingOf(
      topup,
      await tx.sql.selectFrom("transfers").selectAll().where("id", "in", ids).orderBy("id").execute(),
    );
    if (
      standing.status === topup.status &&
      standing.reason === topup.reason &&
      standing.credited === topup.credited
    )
      continue;
    const updated = await updateTopup(tx, topup, standing);
    if (updated.status !== "credited" && updated.status !== topup.status) await announceTopup(tx, updated);
  }
}

/** One transaction may hold several transfers to the shop. The best news counts. */
function standingOf(
  topup: Topup,
  transfers: Transfer[],
): Pick<Topup, "status" | "reason" | "credited" | "bonus"> {
  const own = transfers.filter(
    (transfer) => transfer.status === "credited" && transfer.accountId === topup.accountId,
  );
  const sums = {
    credited: own.map((transfer) => transfer.credited).reduce(add, ZERO),
    bonus: own.map((transfer) => transfer.bonus).reduce(add, ZERO),
  };
  const first = (status: Transfer["status"]): Transfer | undefined =>
    transfers.find((transfer) => transfer.status === status);
  if (own.length > 0) return { ...sums, status: "credited", reason: null };
  if (first("waiting") ?? first("unclaimed")) return { ...sums, status: "confirming", reason: null };
  if (first("in_review")) return { ...sums, status: "in_review", reason: first("in_review")?.reason ?? null };
  if (first("reversed")) {
    const wasOwn = first("reversed")?.accountId === topup.accountId;
    return {
      ...sums,
      status: wasOwn ? "rejected" : "in_review",
      reason: wasOwn ? "reversed" : "several_candidates",
    };
  }
  return {
    ...sums,
    status: "rejected",
    reason: first("credited") ? "already_credited" : first("ignored") ? "dust" : "declined",
  };
}
