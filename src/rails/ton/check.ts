import type { TxidCheck } from "../../shop/topups/rail.js";
import { isFinal, JETTON_NOTICE, paymentIn, type ShopAccounts, wasSentBack } from "./payment.js";
import { type Trace, USDT_MASTER } from "./toncenter.js";

/** What a trace pays the shop. `hash` is the one that led to it. */
export function checkTrace(trace: Trace, shop: ShopAccounts, hash: string): TxidCheck {
  const transfers = trace.transactions.filter(isFinal).flatMap((transaction) => paymentIn(transaction, shop));
  // The hash of a receiving step names one payment, even in a batch.
  const named = transfers.filter((transfer) => transfer.txid === hash);
  if (named.length > 0) return { status: "final", transfers: named };
  const underWay = trace.is_incomplete || trace.trace_info?.trace_state === "pending";
  if (underWay || !trace.transactions.every(isFinal)) return { status: "confirming" };
  return transfers.length > 0 ? { status: "final", transfers } : whyNothingArrived(trace, shop);
}

/** Actions describe what was attempted, so they explain a refusal and never prove a payment. */
function whyNothingArrived({ transactions, actions }: Trace, shop: ShopAccounts): TxidCheck {
  const attempts = (actions ?? []).filter(({ details }) => details.asset && details.receiver === shop.owner);
  const usdt = attempts.filter(({ details }) => details.asset === USDT_MASTER.toRawString());
  // On the first deposit, the index may show the trace before the wallet that it created.
  if (!shop.usdtWallet && usdt.some((attempt) => attempt.success)) return { status: "confirming" };
  const atShop = transactions.filter(({ account }) => account === shop.owner || account === shop.usdtWallet);
  if (usdt.length > 0 || atShop.some(wasSentBack))
    return { status: "rejected", reason: "failed_transaction" };
  const otherJetton = attempts.length > 0 || atShop.some(({ in_msg }) => in_msg?.opcode === JETTON_NOTICE);
  return { status: "rejected", reason: otherJetton ? "unlisted_token" : "wrong_recipient" };
}
