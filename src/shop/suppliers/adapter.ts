import type { Item, Kind, RequiredField } from "../catalog/product-draft.js";
import type { Micros } from "../money.js";

export const SUPPLIER_TYPES = ["stallkeeper", "dujiao", "http"] as const;
export type SupplierType = (typeof SUPPLIER_TYPES)[number];

/** How to reach a supplier. Stored encrypted. */
export interface SupplierConnection {
  type: SupplierType;
  url?: string;
  key?: string;
  secret?: string;
  /** For `http`: the parsed config file. */
  config?: unknown;
  timeoutMs: number;
}

export interface SupplierOrder {
  /** Ours, saved before sending and the same on every resend. 19 random letters and digits. */
  reference: string;
  sku: string;
  quantity: number;
  fields: Record<string, string>;
  /** The chosen value of an open-amount product. */
  amount?: Micros;
  shippingAddress?: Record<string, string>;
  /** Set when the order adds a package to an eSIM. */
  iccid?: string;
  /** The most that the whole order may cost, for protocols that can say so. */
  maxTotal: Micros;
  callbackUrl?: string;
}

/** What was sent and received, for a person to read. Holds no credential; at most 4,000 characters each. */
export interface Exchange {
  sent: string;
  received: string;
}

/** `refused` means that the supplier clearly said no and charged nothing. Any doubt is `unknown`. */
export type SupplierAnswer = { exchange: Exchange; supplierOrderId?: string } & (
  | {
      outcome: "delivered";
      /** One for each unit. */
      items: Item[];
      /** True only when the supplier itself says that it delivered a part and will send no more. */
      partial?: boolean;
      /** What the supplier charged for all of it. */
      cost?: Micros;
    }
  | { outcome: "accepted" }
  | { outcome: "refused"; reason: string }
  | { outcome: "unknown"; reason: string }
);

/** A field that the supplier did not give is undefined, never zero. */
export interface SupplierProduct {
  sku: string;
  name: string;
  description?: string;
  category?: string;
  group?: string;
  kind?: Kind;
  cost?: Micros;
  /** Null is unlimited. */
  stock?: number | null;
  active?: boolean;
  requiredFields?: RequiredField[];
  minQuantity?: number;
  maxQuantity?: number;
  minAmount?: Micros;
  maxAmount?: Micros;
}

export type Recipient = { found: true; name: string } | { found: false };

export interface EsimStatus {
  status: string;
  dataTotalMb: number | null;
  dataLeftMb: number | null;
  expiresAt: string | null;
  canRenew: boolean;
}

export interface SupplierCallback {
  headers: Record<string, string | string[] | undefined>;
  body: Buffer;
}

/**
 * One upstream protocol. `place` and `status` never throw; the other calls throw
 * `SupplierUnavailable`. A call that the supplier does not offer is absent.
 */
export interface SupplierAdapter {
  /** How long to wait before sending an unanswered order again; null when a resend could buy twice. */
  readonly resendAfterMs: number | null;
  /** Whether `place` takes an order with an `iccid`. */
  readonly topsUpEsims: boolean;
  place(order: SupplierOrder): Promise<SupplierAnswer>;
  /** Here `refused` means that the supplier knows the order and has ended it with nothing delivered. */
  status?(order: SupplierOrder, supplierOrderId: string): Promise<SupplierAnswer>;
  products?(): Promise<SupplierProduct[]>;
  /** Today's cost of one unit, asked just before buying. */
  cost?(sku: string): Promise<Micros | undefined>;
  balance?(): Promise<Micros>;
  /** Undefined where the supplier cannot look up this SKU. */
  verifyRecipient?(sku: string, fields: Record<string, string>): Promise<Recipient | undefined>;
  esimStatus?(iccid: string): Promise<EsimStatus>;
  /** The order that a callback is about, if its signature is this supplier's. Its claims are not used. */
  readCallback?(callback: SupplierCallback): { reference: string; supplierOrderId?: string } | undefined;
}

/** Builds an adapter, or throws an `invalid_request` refusal that names what is wrong with the connection. */
export type ConnectSupplier = (connection: SupplierConnection) => SupplierAdapter;

export class SupplierUnavailable extends Error {
  override name = "SupplierUnavailable";
}
