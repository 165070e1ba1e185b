import type { Listing } from "../listing.js";
import type { CallOptions, PurchaseOptions } from "../options.js";
import { path } from "../send.js";
import type { MoneyInput } from "../types/values.js";
import type {
  Balance,
  BalanceCheck,
  ConsumeRequest,
  Topup,
  TopupMethod,
  TopupQuery,
  TopupRequest,
  Transaction,
  TransactionQuery,
  TxidRequest,
} from "../types/wallet.js";
import { Resource } from "./resource.js";

export class Wallet extends Resource {
  get(options?: CallOptions): Promise<Balance> {
    return this.read("/balance", undefined, options);
  }

  /** Newest first. */
  transactions(query?: TransactionQuery, options?: CallOptions): Listing<Transaction> {
    return this.listing("/balance/transactions", query, options);
  }

  check(body: { amount: MoneyInput }, options?: CallOptions): Promise<BalanceCheck> {
    return this.repeatable("POST", "/balance/check", body, options);
  }

  /** Charges the wallet for metered use. */
  consume(body: ConsumeRequest, options?: PurchaseOptions): Promise<Transaction> {
    return this.purchase("/balance/consume", body, options);
  }
}

export class Topups extends Resource {
  methods(options?: CallOptions): Listing<TopupMethod> {
    return this.listing("/topup/addresses", undefined, options);
  }

  /** Send exactly its `pay_amount` to its `address`, and it is credited by itself. */
  create(body: TopupRequest, options?: CallOptions): Promise<Topup> {
    return this.once("/balance/topup", body, options);
  }

  /** For a payment with no request, or of another amount. */
  submitTxid(body: TxidRequest, options?: CallOptions): Promise<Topup> {
    return this.once("/topup/submit_txid", body, options);
  }

  list(query?: TopupQuery, options?: CallOptions): Listing<Topup> {
    return this.listing("/topup", query, options);
  }

  get(id: string, options?: CallOptions): Promise<Topup> {
    return this.read(path`/topup/${id}`, undefined, options);
  }
}
