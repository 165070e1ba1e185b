import type { Money, MoneyInput, PageQuery, RangeQuery, Time } from "./values.js";

export interface Balance {
  /** Below zero while credit is in use. */
  balance: Money;
  /** What can be spent now, credit included. */
  available: Money;
  credit_limit: Money;
  credit_used: Money;
  total_spent: Money;
  total_topup: Money;
  total_refunded: Money;
  currency: "USD";
  livemode: boolean;
}

export interface BalanceCheck {
  sufficient: boolean;
  required: Money;
  available: Money;
  shortfall: Money;
}

export interface ConsumeRequest {
  amount: MoneyInput;
  description?: string;
  external_id?: string;
}

export type TransactionType =
  | "topup"
  | "topup_reversal"
  | "purchase"
  | "consume"
  | "refund"
  | "bonus"
  | "cashback"
  | "referral"
  | "reward_reversal"
  | "adjustment";

export interface Transaction {
  id: string;
  type: TransactionType;
  /** Negative when money left the wallet. */
  amount: Money;
  balance_before: Money;
  balance_after: Money;
  reference: string | null;
  description: string;
  created_at: Time;
}

export interface TransactionQuery extends PageQuery, RangeQuery {
  type?: TransactionType;
}

export type TopupMethodName =
  | "tron"
  | "bsc"
  | "polygon"
  | "arbitrum"
  | "ethereum"
  | "base"
  | "ton"
  | "solana"
  | "binance"
  | "stars"
  | "manual"
  | "play";
export type Asset = "USDT" | "USDC" | "TRX" | "TON" | "XTR" | "USD";
export type TopupStatus = "pending" | "confirming" | "in_review" | "credited" | "expired" | "rejected";
export type TopupReason =
  | "not_found"
  | "node_unavailable"
  | "failed_transaction"
  | "wrong_recipient"
  | "wrong_network"
  | "unlisted_token"
  | "dust"
  | "too_old"
  | "already_credited"
  | "below_minimum"
  | "several_candidates"
  | "over_claim_limit"
  | "weak_evidence"
  | "off_chain"
  | "manual"
  | "declined"
  | "reversed"
  | "expired";

export interface TopupMethod {
  method: TopupMethodName;
  enabled: boolean;
  network: string | null;
  address: string | null;
  /** The recipient's name, for Binance. */
  name: string | null;
  instructions: string | null;
  /** The first is the default. */
  assets: Asset[];
  uses_memo: boolean;
  minimum: Money;
  bonus: { min_amount: Money; percent: number; ends_at: Time | null }[];
}

export interface TopupRequest {
  method: string;
  /** In USD. */
  amount: MoneyInput;
  asset?: string;
}

export interface TxidRequest {
  method?: string;
  txid: string | number;
}

export interface Topup {
  id: string;
  type: "request" | "submission";
  livemode: boolean;
  method: TopupMethodName;
  status: TopupStatus;
  reason: TopupReason | null;
  /** In USD: what was credited or, until then, what was asked for. */
  amount: Money | null;
  bonus: Money;
  asset: Asset | null;
  address: string | null;
  /** Exactly this much of the asset must arrive: its last digits identify you. */
  pay_amount: string | null;
  memo: string | null;
  rate: Money | null;
  txid: string | null;
  payment_url: string | null;
  expires_at: Time | null;
  created_at: Time;
  updated_at: Time;
}

export interface TopupQuery extends PageQuery {
  status?: TopupStatus;
}
