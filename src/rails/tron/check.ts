import { TronWeb } from "tronweb";
import type { IncomingTransfer, TxidCheck } from "../../shop/topups/rail.js";
import { accountOf, paymentInLog, sendsUnlistedToken, type Token } from "../token-logs.js";
import type { TransactionInfo, TronNode } from "./node.js";

export const USDT_CONTRACT = "TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t";
/** Of both USDT and TRX. */
const DECIMALS = 6;
const TOKENS: Token[] = [
  { asset: "USDT", contract: TronWeb.address.toHex(USDT_CONTRACT), decimals: DECIMALS },
];
/** Other internal transactions, such as lending energy, state an amount but move none. */
const MOVING_NOTES = ["call", "suicide"];

type Paid = Pick<IncomingTransfer, "asset" | "units" | "doubt"> & { place: string; from: string };

/** Reads one transaction from the solidity node. `shop` is as `accountOf` writes it. */
export async function checkTransaction(node: TronNode, shop: string, txid: string): Promise<TxidCheck> {
  const info = await node.finalInfo(txid);
  if (!info) return { status: (await node.isInBlock(txid)) ? "confirming" : "not_found" };
  if (info.result === "FAILED" || (info.receipt.result ?? "SUCCESS") !== "SUCCESS") {
    return { status: "rejected", reason: "failed_transaction" };
  }
  // Only contract calls have a result here. A plain transfer's amount and recipient are in its body.
  if (info.receipt.result === undefined) return checkPlainTransfer(node, shop, info);
  const paid = [...tokensPaid(info, shop), ...trxPaidByContracts(info, shop)];
  if (paid.length > 0) return final(info, paid);
  return {
    status: "rejected",
    reason: sendsUnlistedToken(info.log, shop, TOKENS) ? "unlisted_token" : "wrong_recipient",
  };
}

async function checkPlainTransfer(node: TronNode, shop: string, info: TransactionInfo): Promise<TxidCheck> {
  const { ret, raw_data } = await node.finalBody(info.id);
  if ((ret[0]?.contractRet ?? "SUCCESS") !== "SUCCESS")
    return { status: "rejected", reason: "failed_transaction" };
  const [contract] = raw_data.contract;
  const sent = contract?.parameter.value;
  if (!sent || accountOf(sent.to_address) !== shop || sent.amount <= 0) {
    return { status: "rejected", reason: "wrong_recipient" };
  }
  // A TRC-10 transfer has the very same fields.
  if (contract.type !== "TransferContract") return { status: "rejected", reason: "unlisted_token" };
  return final(info, [{ place: "trx", asset: "TRX", units: BigInt(sent.amount), from: sent.owner_address }]);
}

function tokensPaid(info: TransactionInfo, shop: string): Paid[] {
  return info.log.flatMap((log, position) => {
    const payment = paymentInLog(log, shop, TOKENS);
    return payment
      ? { place: String(position), asset: payment.token.asset, units: payment.units, from: payment.sender }
      : [];
  });
}

function trxPaidByContracts(info: TransactionInfo, shop: string): Paid[] {
  return info.internal_transactions.flatMap((call, position) => {
    const moves = !call.rejected && MOVING_NOTES.includes(Buffer.from(call.note, "hex").toString());
    const sun = call.callValueInfo.find((value) => !value.tokenId)?.callValue ?? 0;
    if (!moves || sun <= 0 || accountOf(call.transferTo_address) !== shop) return [];
    return {
      place: `internal:${position}`,
      asset: "TRX",
      units: BigInt(sun),
      from: call.caller_address,
      doubt: "A contract sent this TRX. See on an explorer that it arrived.",
    };
  });
}

function final(info: TransactionInfo, paid: Paid[]): TxidCheck {
  const transfers = paid.map(({ place, from, ...rest }) => ({
    ...rest,
    key: `${info.id}:${place}`,
    txid: info.id,
    decimals: DECIMALS,
    sender: TronWeb.address.fromHex(`41${accountOf(from)}`),
    memo: null,
    timeMs: info.blockTimeStamp,
  }));
  return { status: "final", transfers };
}
