import type { Generated } from "kysely";
import type { Micros } from "../../shop/money.js";
import type { Method, PayAsset } from "../../shop/topups/methods.js";
import type { Pool } from "../../shop/topups/quote.js";
import type { TopupReason, TopupStatus } from "../../shop/topups/topup.js";
import type { Basis, ReviewReason, TransferStatus } from "../../shop/topups/transfer.js";

export interface TopupTables {
  /** One receiving address on one rail, and how far its scanner has come. */
  watches: {
    method: Method;
    address: string;
    since: number;
    cursor: string | null;
    /** When it was last up to date. */
    scannedAt: number | null;
    failures: Generated<number>;
    failingSince: number | null;
    lastError: string | null;
    isAlerted: Generated<boolean>;
  };
  /** What a customer told the shop: that they will pay (a request), or have paid (a submission). */
  topups: {
    id: string;
    accountId: string;
    type: "request" | "submission";
    method: Method;
    status: TopupStatus;
    reason: TopupReason | null;
    asset: PayAsset | null;
    address: string | null;
    /** In dollars. */
    asked: Micros | null;
    /** In the asset. */
    payAmount: Micros | null;
    pool: Pool | null;
    /** Dollars for one coin or Star, frozen when the request was made. */
    rate: Micros | null;
    memo: string | null;
    /** The unguessable part of the payment page's address. */
    token: string | null;
    isForOrder: Generated<boolean>;
    isReserved: Generated<boolean>;
    expiresAt: number | null;
    reservedUntil: number | null;
    txid: string | null;
    credited: Generated<Micros>;
    bonus: Generated<Micros>;
    createdAt: number;
    updatedAt: number;
  };
  /** Money that arrived, or that a customer says did where no rail can look. */
  transfers: {
    id: string;
    method: Method;
    key: string;
    txid: string;
    asset: PayAsset;
    /** In the asset. */
    amount: Micros;
    sender: string | null;
    memo: string | null;
    doubt: string | null;
    /** Anyone can read its TXID, so submitting it proves nothing. */
    isPublic: boolean;
    receiptId: string | null;
    paidAt: number;
    status: TransferStatus;
    reason: ReviewReason | null;
    contestEndsAt: number | null;
    accountId: string | null;
    /** The request that it paid. */
    topupId: string | null;
    basis: Basis | null;
    /** More than one only after a reversal. Part of each ledger cause. */
    credits: Generated<number>;
    /** In dollars. */
    credited: Generated<Micros>;
    bonus: Generated<Micros>;
    creditedAt: number | null;
    createdAt: number;
  };
  transferClaims: { transferId: string; topupId: string; accountId: string };
  topupBonuses: {
    id: string;
    minAmount: Micros;
    bps: number;
    startsAt: number | null;
    endsAt: number | null;
  };
}
