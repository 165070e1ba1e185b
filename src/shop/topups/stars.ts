import { getAccount } from "../accounts/account.js";
import { findByTelegramId } from "../accounts/register.js";
import { dollars, times } from "../money.js";
import { readSettings } from "../settings/read.js";
import type { Shop, Tx } from "../shop.js";
import { creditTransfer, reverseCredit } from "./credit.js";
import { sendToReview } from "./settle.js";
import { decideTopups, type Topup } from "./topup.js";
import { recordTransfer, type Transfer, updateTransfer } from "./transfer.js";

export interface StarsPayment {
  /** Telegram's `telegram_payment_charge_id`. */
  chargeId: string;
  /** The invoice's payload: the request's id. */
  topupId: string;
  stars: number;
  payerTelegramId: number;
}

/** The whole Stars that a request asks for. */
export const starsOf = (request: Topup): number => (request.payAmount ?? 0) / dollars(1);

const findRequest = (reader: Pick<Tx, "sql">, topupId: string): Promise<Topup | undefined> =>
  reader.sql
    .selectFrom("topups")
    .selectAll()
    .where("id", "=", topupId)
    .where("asset", "=", "XTR")
    .executeTakeFirst();

/** The answer to Telegram's last question before it takes the Stars. */
export async function mayPayStars(shop: Shop, topupId: string, stars: number): Promise<boolean> {
  const request = await findRequest(shop, topupId);
  if (
    request?.status !== "pending" ||
    starsOf(request) !== stars ||
    shop.clock.now() >= (request.expiresAt ?? 0)
  )
    return false;
  return (
    (await readSettings(shop))["topup.stars.enabled"] && !(await getAccount(shop, request.accountId)).isBanned
  );
}

function record(
  tx: Tx,
  { chargeId, stars, payerTelegramId }: StarsPayment,
): ReturnType<typeof recordTransfer> {
  const sender = String(payerTelegramId);
  return recordTransfer(tx, {
    method: "stars",
    key: chargeId,
    txid: chargeId,
    asset: "XTR",
    amount: dollars(stars),
    sender,
    isPublic: false,
    paidAt: tx.now,
  });
}

/** Telegram has taken the Stars, so they are credited whatever became of the request: once for each charge. */
export function receiveStars(shop: Shop, payment: StarsPayment): Promise<Transfer> {
  return decideTopups(shop, async (tx) => {
    const { transfer, isNew } = await record(tx, payment);
    if (!isNew) return transfer;
    const request = await findRequest(tx, payment.topupId);
    const accountId = request?.accountId ?? (await findByTelegramId(tx, payment.payerTelegramId))?.id;
    if (!accountId) return sendToReview(tx, transfer, "weak_evidence");
    const value = times(request?.rate ?? tx.settings["topup.stars.rate"], payment.stars);
    return creditTransfer(tx, transfer, { accountId, basis: "private_id", request, value });
  });
}

/** Telegram gave the Stars back. Debits once, whether this or the shop's own reversal comes first. */
export function receiveStarsRefund(shop: Shop, payment: StarsPayment): Promise<Transfer> {
  return decideTopups(shop, async (tx) => {
    const { transfer } = await record(tx, payment);
    return transfer.status === "credited"
      ? reverseCredit(tx, transfer)
      : updateTransfer(tx, transfer, { status: "reversed" });
  });
}
