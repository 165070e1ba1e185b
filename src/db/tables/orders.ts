import type { Generated } from "kysely";
import type { Fulfilment, Kind } from "../../shop/catalog/product-draft.js";
import type { Micros } from "../../shop/money.js";
import type { OrderStatus } from "../../shop/orders/states.js";

export interface OrderTables {
  batches: {
    id: string;
    accountId: string;
    externalId: string | null;
    requestHash: string;
    mode: "all_or_nothing" | "independent";
    /** Null until every order has been tried. */
    resultsJson: string | null;
    createdAt: number;
  };
  orders: {
    id: string;
    accountId: string;
    isLive: boolean;
    status: OrderStatus;
    source: "api" | "bot";
    idempotencyKey: string | null;
    requestHash: string | null;
    externalId: string | null;
    productId: string;
    sku: string;
    productName: string;
    kind: Kind;
    fulfilment: Fulfilment;
    quantity: number;
    deliveredQuantity: number;
    /** The chosen value of each unit of an open-amount product. */
    amount: Micros | null;
    unitPrice: Micros;
    subtotal: Micros;
    discount: Micros;
    total: Micros;
    /** Zero until the wallet is debited, then the total. */
    charged: Micros;
    refunded: Micros;
    /** Of all that was delivered or, until then, ordered. Null when unknown. */
    cost: Micros | null;
    promoCode: string | null;
    /** Promised if all is delivered and nothing refunded; `cashbackPaid` is what the buyer now holds. */
    cashback: Micros;
    cashbackPaid: Micros;
    referrerId: string | null;
    referralReward: Micros;
    referralPaid: Micros;
    balanceAfter: Micros | null;
    warrantyHours: number;
    warrantyExpiresAt: number | null;
    sealedInputs: Buffer | null;
    metadataJson: string | null;
    webhookUrl: string | null;
    failureReason: string | null;
    topupId: string | null;
    deadlineAt: number | null;
    createdAt: number;
    updatedAt: number;
  };
  /** Either a stock item or goods of its own. */
  orderItems: {
    seq: Generated<number>;
    orderId: string;
    stockSeq: number | null;
    sealedItem: Buffer | null;
    isReplaced: Generated<boolean>;
  };
  refunds: { cause: string; orderId: string; amount: Micros; reason: string; createdAt: number };
  supplierOrders: {
    reference: string;
    orderId: string;
    supplierId: string;
    sku: string;
    isBackup: boolean;
    /** `held` waits for a person; `closed` was ended from our side. */
    state: "queued" | "sending" | "accepted" | "unknown" | "held" | "refused" | "delivered" | "closed";
    /** A send went unanswered, so a later refusal says nothing about it. */
    isDoubted: Generated<boolean>;
    tries: Generated<number>;
    supplierOrderId: string | null;
    reason: string | null;
    sealedExchange: Buffer | null;
    startedAt: number;
    /** When its present run of unknown answers began. */
    unclearSince: number | null;
    updatedAt: number;
  };
  esims: { digest: Buffer; accountId: string; orderId: string; supplierId: string | null };
  warrantyClaims: {
    id: string;
    orderId: string;
    accountId: string;
    status: "open" | "replaced" | "refunded" | "declined";
    sealedReason: Buffer;
    itemSeqsJson: string;
    quantity: number;
    answer: string | null;
    createdAt: number;
    updatedAt: number;
  };
}
