import type { Selectable } from "kysely";
import type { Tables } from "../../db/tables/index.js";
import { type Actor, asStaff } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { requireText } from "../checks.js";
import { least, share } from "../money.js";
import { mapPage, type Page, type PageRequest, readPage } from "../page.js";
import { invalid, notFound, Refusal } from "../refusal.js";
import { type Reader, type Shop, type Tx, transact } from "../shop.js";
import { notify, notifyStaff } from "../work/notices.js";
import { checkGoods } from "./by-hand.js";
import { announce, type LockedOrder, lockOrder } from "./change.js";
import { registerEsims } from "./esim-items.js";
import { attachGoods, type Goods, itemSeqsOf, takeFromStock } from "./goods.js";
import type { Order } from "./order.js";
import { MAX_REASON_LENGTH, refund, refundable } from "./refund.js";

const MAX_CLAIMS_PER_ORDER = 20;

type ClaimRow = Selectable<Tables["warrantyClaims"]>;

export interface Claim extends Omit<ClaimRow, "sealedReason"> {
  /** The buyer's words. Stored encrypted, because people paste the key that failed. */
  reason: string;
}

const toClaim = (reader: Reader, { sealedReason, ...row }: ClaimRow): Claim => ({
  ...row,
  reason: reader.vault.open(sealedReason).toString(),
});

export async function getClaim(reader: Reader, id: string): Promise<Claim> {
  const row = await reader.sql
    .selectFrom("warrantyClaims")
    .selectAll()
    .where("id", "=", id)
    .executeTakeFirst();
  if (!row) throw notFound("claim");
  return toClaim(reader, row);
}

export async function listClaims(
  reader: Reader,
  filter: { orderId?: string; status?: Claim["status"] },
  page: PageRequest,
): Promise<Page<Claim>> {
  let query = reader.sql.selectFrom("warrantyClaims").selectAll();
  if (filter.orderId) query = query.where("orderId", "=", filter.orderId);
  if (filter.status) query = query.where("status", "=", filter.status);
  return mapPage(await readPage(query, "id", "desc", page), (row) => toClaim(reader, row));
}

export const isUnderWarranty = (order: Order, now: number): boolean =>
  now < (order.warrantyExpiresAt ?? 0) && (order.refunded === 0 || refundable(order) > 0);

/** `positions` counts the order's items from 1; by default the claim is about all of them. */
export function openClaim(
  shop: Shop,
  accountId: string,
  orderId: string,
  request: { reason: string; positions?: number[] },
): Promise<Claim> {
  return transact(shop, async (tx) => {
    const reason = requireText("reason", request.reason, MAX_REASON_LENGTH);
    const locked = await lockOrder(tx, orderId, accountId);
    const { order } = locked;
    if (!isUnderWarranty(order, tx.now))
      throw new Refusal("wrong_state", "This order is not under warranty.", { reason: "no_warranty" });
    const earlier = (await listClaims(tx, { orderId }, { limit: MAX_CLAIMS_PER_ORDER })).data;
    if (earlier.some((claim) => claim.status === "open"))
      throw new Refusal("already_processing", "This order already has an open claim.");
    if (earlier.length >= MAX_CLAIMS_PER_ORDER)
      throw new Refusal("wrong_state", "This order has had too many claims. Write to support.");

    const all = await itemSeqsOf(tx, order);
    const seqs = claimedSeqs(all, earlier, request.positions);
    const id = tx.newId("clm");
    await tx.sql
      .insertInto("warrantyClaims")
      .values({
        id,
        orderId,
        accountId,
        status: "open",
        sealedReason: tx.vault.seal(reason),
        itemSeqsJson: JSON.stringify(seqs),
        quantity: all.length === order.deliveredQuantity ? seqs.length : order.deliveredQuantity,
        createdAt: tx.now,
        updatedAt: tx.now,
      })
      .execute();
    if (!order.isLive) return settle(tx, locked, await getClaim(tx, id), { decision: "refund" });
    await notifyStaff(tx, "refunds", { type: "claim.opened", claimId: id });
    return getClaim(tx, id);
  });
}

/** An item that was refunded once cannot be claimed again. */
function claimedSeqs(all: number[], earlier: Claim[], positions: number[] | undefined): number[] {
  const refunded = new Set(
    earlier.flatMap((claim): number[] => (claim.status === "refunded" ? JSON.parse(claim.itemSeqsJson) : [])),
  );
  const seqs = positions
    ? [...new Set(positions)].map((position) => all[position - 1])
    : all.filter((seq) => !refunded.has(seq));
  if (seqs.length === 0 || seqs.some((seq) => seq === undefined || refunded.has(seq))) {
    throw invalid(
      "items",
      `Name items from 1 to ${all.length} that were not refunded before.`,
      "out_of_range",
    );
  }
  return seqs as number[];
}

export interface ClaimAnswer {
  decision: "replace" | "refund" | "decline";
  /** The replacements. Left out, they are taken from stock. */
  goods?: Goods[];
  /** For the buyer. */
  message?: string;
}

export function answerClaim(shop: Shop, actor: Actor, claimId: string, answer: ClaimAnswer): Promise<Claim> {
  return asStaff(shop, actor, "refunds", async (tx) => {
    const locked = await lockOrder(tx, (await getClaim(tx, claimId)).orderId);
    const claim = await getClaim(tx, claimId);
    if (claim.status !== "open")
      throw new Refusal("wrong_state", `This claim was already ${claim.status}.`, { status: claim.status });
    await audit(tx, actor, `claim.${answer.decision}`, claim.orderId, { claim: claimId });
    return settle(tx, locked, claim, answer);
  });
}

const STATUS_OF = { replace: "replaced", refund: "refunded", decline: "declined" } as const;

async function settle(
  tx: Tx,
  locked: LockedOrder,
  claim: Claim,
  { decision, goods, message }: ClaimAnswer,
): Promise<Claim> {
  const { account, order } = locked;
  const amount = least(share(order.charged, claim.quantity, order.quantity), refundable(order));
  if (decision === "replace") await replaceItems(tx, order, claim, goods);
  if (decision === "refund" && amount > 0) {
    await refund(tx, locked, { amount, key: claim.id, reason: `Warranty: ${order.productName}` });
  } else await announce(tx, account, "order.claim_answered", order);
  const answer = message?.trim() ? requireText("message", message, MAX_REASON_LENGTH) : null;
  await tx.sql
    .updateTable("warrantyClaims")
    .set({ status: STATUS_OF[decision], answer, updatedAt: tx.now })
    .where("id", "=", claim.id)
    .execute();
  await notify(tx, account, { type: "claim.answered", claimId: claim.id });
  return getClaim(tx, claim.id);
}

async function replaceItems(tx: Tx, order: Order, claim: Claim, given: Goods[] | undefined): Promise<void> {
  if (!given && order.fulfilment !== "stock")
    throw invalid("items", "This product has no stock. Give the replacement.", "empty");
  if (given && given.length !== claim.quantity && claim.quantity !== order.deliveredQuantity) {
    throw invalid("items", `${claim.quantity} to replace, but ${given.length} given.`, "wrong_count");
  }
  const goods = given
    ? checkGoods(order, given, claim.quantity)
    : await takeFromStock(tx, order, claim.quantity);
  if (given) await attachGoods(tx, order, goods);
  await registerEsims(tx, order, goods);
  await tx.sql
    .updateTable("orderItems")
    .set({ isReplaced: true })
    .where("seq", "in", JSON.parse(claim.itemSeqsJson) as number[])
    .execute();
}
