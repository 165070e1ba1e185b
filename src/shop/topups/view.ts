import { formatMoney, formatMoneyOrNull } from "../money.js";
import { isoTime, isoTimeOrNull } from "../page.js";
import type { Shop } from "../shop.js";
import type { Method, PayAsset } from "./methods.js";
import type { Topup, TopupReason, TopupStatus } from "./topup.js";

/** A top-up as programs see it, in API replies and in events. */
export interface TopupView {
  id: string;
  type: Topup["type"];
  livemode: boolean;
  method: Method;
  status: TopupStatus;
  reason: TopupReason | null;
  /** In USD: what was credited or, until then, what was asked for. */
  amount: string | null;
  bonus: string;
  asset: PayAsset | null;
  address: string | null;
  pay_amount: string | null;
  memo: string | null;
  rate: string | null;
  txid: string | null;
  payment_url: string | null;
  expires_at: string | null;
  created_at: string;
  updated_at: string;
}

const paymentUrl = (shop: Shop, topup: Topup): string | null =>
  topup.token && `${shop.publicUrl}/pay/${topup.token}`;

export function topupView(shop: Shop, topup: Topup, livemode: boolean): TopupView {
  return {
    id: topup.id,
    type: topup.type,
    livemode,
    method: topup.method,
    status: topup.status,
    reason: topup.reason,
    amount: formatMoneyOrNull(topup.status === "credited" ? topup.credited : topup.asked),
    bonus: formatMoney(topup.bonus),
    asset: topup.asset,
    address: topup.address,
    pay_amount: formatMoneyOrNull(topup.payAmount),
    memo: topup.memo,
    rate: formatMoneyOrNull(topup.rate),
    txid: topup.txid,
    payment_url: paymentUrl(shop, topup),
    expires_at: isoTimeOrNull(topup.expiresAt),
    created_at: isoTime(topup.createdAt),
    updated_at: isoTime(topup.updatedAt),
  };
}
