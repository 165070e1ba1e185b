import type { Micros } from "../money.js";

/** Ways to pay that the shop can watch by itself. `play` exists only in the demo. */
export type RailMethod =
  "tron" | "bsc" | "polygon" | "arbitrum" | "ethereum" | "base" | "ton" | "solana" | "binance" | "play";

export type Coin = "TRX" | "TON";
export type Asset = "USDT" | "USDC" | Coin;

/** A final, successful transfer of a listed asset to the shop. */
export interface IncomingTransfer {
  /** Unique within the rail, and made from the network's own data: `scan` and `check` give the same one. */
  key: string;
  /** The transaction's one canonical id, in the form that `parseTxid` returns. */
  txid: string;
  asset: Asset;
  units: bigint;
  decimals: number;
  sender: string | null;
  memo: string | null;
  /** The block's time, never a time that the sender wrote. */
  timeMs: number;
  /** Set when the evidence is too weak to credit without a person; says why. */
  doubt?: string;
}

export type TxidCheck =
  | { status: "final"; transfers: IncomingTransfer[] }
  | { status: "confirming" }
  | { status: "not_found" }
  | { status: "rejected"; reason: "failed_transaction" | "wrong_recipient" | "unlisted_token" };

export interface ScanResult {
  transfers: IncomingTransfer[];
  /** Saved in the same commit as the transfers, and handed to the next scan. */
  cursor: string;
  /** False when more is waiting, so that the next scan should start at once. */
  caughtUp: boolean;
}

export interface Payment {
  asset: Asset;
  /** In millionths of the asset. */
  amount: Micros;
  memo: string | null;
}

/**
 * One way to pay. Its network calls throw `RailUnavailable` when the service gave no usable
 * answer: that is never reported as "not found".
 */
export interface Rail {
  readonly method: RailMethod;
  /** As payers know the network: "TRON (TRC-20)". */
  readonly network: string;
  /** As shown to payers. */
  readonly address: string;
  /** Who payers should see as the recipient, where their app shows a name. */
  readonly payeeName?: string;
  /** The first is the default. */
  readonly assets: readonly Asset[];
  readonly usesMemo: boolean;
  /** True when anyone can read its TXIDs, so that knowing one proves nothing. */
  readonly isPublic: boolean;
  /** Rails of one family share a TXID format and an address, so payers mix them up. */
  readonly family?: "evm";
  readonly scanIntervalSeconds: number;

  /** The canonical id in a pasted TXID or explorer link, if it could be this rail's. */
  parseTxid(text: string): string | undefined;
  /** One bounded step. With no cursor it starts at `sinceMs`. May repeat transfers, never skips one. */
  scan(from: { cursor: string | null; sinceMs: number }): Promise<ScanResult>;
  check(txid: string): Promise<TxidCheck>;
  /** What the QR code holds. */
  paymentUri(payment: Payment): string;
  explorerUrl(txid: string): string | undefined;
  /** Tries every endpoint, for `doctor`. Never throws. */
  diagnose(): Promise<Finding[]>;
  close(): Promise<void>;
  /** Only on the demo's play-money rail: makes the payment, and returns its TXID. */
  simulatePayment?(payment: Payment): Promise<string>;
}

export interface Finding {
  ok: boolean;
  message: string;
}

/** The service did not answer, or not in a form that can be trusted. Its message holds no key or URL path. */
export class RailUnavailable extends Error {
  override name = "RailUnavailable";
}

export interface CoinPrices {
  /** Dollars for one coin. Throws `RailUnavailable` unless two fresh sources agree. */
  usdPrice(coin: Coin): Promise<Micros>;
}
