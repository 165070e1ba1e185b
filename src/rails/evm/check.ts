import { getAddress, ZeroHash } from "ethers";
import { SECOND_MS } from "../../shop/clock.js";
import type { TxidCheck } from "../../shop/topups/rail.js";
import { paymentInLog, sendsUnlistedToken, type Token } from "../token-logs.js";
import type { EvmNode } from "./node.js";

export interface Watched {
  shop: string;
  tokens: readonly Token[];
}

/** Reads one transaction from its receipt. A scan passes the finalized block that it already knows. */
export async function checkTransaction(
  node: EvmNode,
  { shop, tokens }: Watched,
  txid: string,
  finalizedBlock?: number,
): Promise<TxidCheck> {
  const receipt = await node.receipt(txid);
  if (!receipt) return { status: "not_found" };
  if (receipt.hash.toLowerCase() !== txid)
    throw node.endpoint.unavailable("answered about another transaction");
  // Base gives out receipts before their block exists.
  if (receipt.blockHash === ZeroHash) return { status: "confirming" };
  if (receipt.blockNumber > (finalizedBlock ?? (await node.block("finalized")).number))
    return { status: "confirming" };
  const block = await node.block(receipt.blockNumber);
  // The receipt came from a branch that lost.
  if (block.hash !== receipt.blockHash) return { status: "confirming" };
  if (receipt.status !== 1) return { status: "rejected", reason: "failed_transaction" };

  const transfers = receipt.logs.flatMap((log, position) => {
    const payment = paymentInLog(log, shop, tokens);
    if (!payment) return [];
    return {
      key: `${txid}:${position}`,
      txid,
      asset: payment.token.asset,
      units: payment.units,
      decimals: payment.token.decimals,
      sender: getAddress(`0x${payment.sender}`),
      memo: null,
      timeMs: block.timestamp * SECOND_MS,
    };
  });
  if (transfers.length > 0) return { status: "final", transfers };
  const sendsOwnCoin = receipt.to === shop;
  const unlisted = sendsOwnCoin || sendsUnlistedToken(receipt.logs, shop, tokens);
  return { status: "rejected", reason: unlisted ? "unlisted_token" : "wrong_recipient" };
}
