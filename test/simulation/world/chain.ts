import {
  type Asset,
  type IncomingTransfer,
  type Rail,
  RailUnavailable,
} from "../../../src/shop/topups/rail.js";
import type { Payment, Transaction } from "../model/deposits.js";
import { SECOND_MS } from "../model/terms.js";
import type { Nature } from "./nature.js";

const TRANSACTIONS_PER_SCAN = 3;

interface Network extends Pick<Rail, "method" | "assets" | "family"> {
  decimals: number;
  finalitySeconds: number;
}

export const NETWORKS: Network[] = [
  { method: "bsc", assets: ["USDT", "USDC"], family: "evm", decimals: 18, finalitySeconds: 3 },
  { method: "polygon", assets: ["USDT"], family: "evm", decimals: 6, finalitySeconds: 20 },
  { method: "tron", assets: ["USDT", "TRX"], decimals: 6, finalitySeconds: 57 },
  { method: "ton", assets: ["USDT", "TON"], decimals: 9, finalitySeconds: 5 },
  { method: "binance", assets: ["USDT"], decimals: 8, finalitySeconds: 0 },
];

export type Chain = ReturnType<typeof simulatedChain>;

/** A network, and the unreliable node through which the shop sees it. */
export function simulatedChain(nature: Nature, { decimals, finalitySeconds, ...network }: Network) {
  const { method, family = method } = network;
  const isPublic = method !== "binance";
  const transactions: Transaction[] = [];

  function transfersOf({ txid, paidAt, payments }: Transaction): IncomingTransfer[] {
    return payments.map(({ key, asset, amount, memo }) => {
      const units = BigInt(amount) * 10n ** BigInt(decimals - 6);
      return { key, txid, asset: asset as Asset, units, decimals, memo, sender: null, timeMs: paidAt };
    });
  }

  function reachNode(): void {
    if (nature.strikes("node: failed", 20)) throw new RailUnavailable("The node did not answer.");
  }

  const rail: Rail = {
    ...network,
    network: method,
    address: `shop-on-${family}`,
    usesMemo: method === "ton",
    isPublic,
    scanIntervalSeconds: 3,
    parseTxid: (text) => (text.toLowerCase().startsWith(`${family}-`) ? text.toLowerCase() : undefined),
    async scan({ cursor }) {
      reachNode();
      const from = Number(cursor ?? 0);
      const final = transactions.slice(from).filter(({ finalAt }) => finalAt <= nature.now);
      const to = from + Math.min(final.length, TRANSACTIONS_PER_SCAN);
      const start = from > 0 && nature.strikes("node: repeated itself", 15) ? Math.max(0, from - 3) : from;
      const transfers = transactions.slice(start, to).flatMap(transfersOf);
      return { transfers, cursor: String(to), caughtUp: final.length <= TRANSACTIONS_PER_SCAN };
    },
    async check(txid) {
      reachNode();
      const transaction = transactions.find((known) => known.txid === txid);
      if (!transaction) return { status: "not_found" };
      if (nature.now < transaction.finalAt) return { status: "confirming" };
      if (transaction.payments.length === 0) return { status: "rejected", reason: "failed_transaction" };
      return { status: "final", transfers: transfersOf(transaction) };
    },
    paymentUri: () => rail.address,
    explorerUrl: () => undefined,
    diagnose: async () => [],
    close: async () => {},
  };

  /** A transaction with no parts is one that failed. */
  function send(parts: Omit<Payment, "key" | "transaction">[]): Transaction {
    const txid = `${family}-${method}-${transactions.length}`;
    const [paidAt, finalAt] = [nature.now, nature.now + finalitySeconds * SECOND_MS];
    const transaction: Transaction = {
      txid,
      method,
      isPublic,
      paidAt,
      finalAt,
      payments: [],
      submitters: new Map(),
    };
    transaction.payments = parts.map((part, index) => ({ ...part, key: `${txid}:${index}`, transaction }));
    transactions.push(transaction);
    return transaction;
  }

  return { rail, send };
}
