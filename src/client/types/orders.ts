import type { ProductKind } from "./catalog.js";
import type { Refusal } from "./errors.js";
import type { Money, MoneyInput, PageQuery, RangeQuery, Time } from "./values.js";
import type { Topup } from "./wallet.js";

/** The first three are open; the others are final. */
export type OrderStatus =
  | "awaiting_payment"
  | "pending"
  | "processing"
  | "completed"
  | "partially_completed"
  | "failed"
  | "cancelled"
  | "expired";

export interface OrderItem {
  text: string;
  /** Parts by name, such as `iccid` or `tracking_number`. */
  fields?: Record<string, string>;
  /** A download that needs no key. Fetch the order again for a new link. */
  file?: { name: string; url: string; expires_at: Time };
}

interface Priced {
  product_id: string;
  sku: string;
  quantity: number;
  unit_price: Money;
  subtotal: Money;
  discount: Money;
  total: Money;
  cashback: Money;
  promo_code: string | null;
}

export interface Quote extends Priced {
  currency: "USD";
  stock: number | null;
  in_stock: boolean;
  /** Whether your balance and credit cover the total now. */
  sufficient: boolean;
}

export interface Order extends Priced {
  id: string;
  status: OrderStatus;
  livemode: boolean;
  source: "api" | "bot";
  external_id: string | null;
  product_name: string;
  kind: ProductKind;
  delivered_quantity: number;
  amount: Money | null;
  refunded: Money;
  balance_after: Money | null;
  items: OrderItem[];
  fields: Record<string, string> | null;
  shipping_address: Record<string, string> | null;
  after_note: string;
  warranty_expires_at: Time | null;
  failure_reason: string | null;
  /** The top-up that an order with a `payment_method` waits for. */
  payment: Topup | null;
  metadata: Record<string, unknown> | null;
  created_at: Time;
  updated_at: Time;
}

/** A product's `required_fields`, by name. */
export type BuyerFields = Record<string, string | number>;

export type ShippingAddress = Partial<
  Record<"name" | "phone" | "address" | "city" | "country" | "postal_code", string | number>
>;

interface Purchase {
  sku?: string;
  /** Your own id, unique in your account for good. Sending it again buys nothing twice. */
  external_id?: string;
  fields?: BuyerFields;
  promo_code?: string;
  /** Refuse with `price_changed` if the total is higher. */
  max_total?: MoneyInput;
  metadata?: Record<string, unknown>;
  webhook_url?: string;
  /** Test keys only. */
  sandbox_outcome?: "failed" | "slow" | "partial";
}

export interface WaitQuery {
  /** Seconds, up to 90, to hold the reply until the order has ended. */
  wait?: number;
}

/** One order, in a quote or a batch. Give `sku` or `product_id`. */
export interface OrderLine extends Purchase {
  product_id?: string;
  quantity?: number;
  /** The value of each unit of an `open_amount` product. */
  amount?: MoneyInput;
  shipping_address?: ShippingAddress;
}

export interface OrderRequest extends OrderLine, WaitQuery {
  /** `balance` (the default), or a top-up method: the order then waits for that payment. */
  payment_method?: string;
  payment_asset?: string;
}

export interface OrderQuery extends PageQuery, RangeQuery {
  status?: OrderStatus[];
  external_id?: string;
}

export type BatchMode = "all_or_nothing" | "independent";

export interface BatchRequest {
  orders: OrderLine[];
  mode?: BatchMode;
  external_id?: string;
}

export interface Batch {
  id: string;
  external_id: string | null;
  mode: BatchMode;
  placed: number;
  refused: number;
  results: { index: number; order: Order | null; error: Refusal | null }[];
  created_at: Time;
}

export interface WarrantyClaimRequest {
  reason: string;
  /** Which of the order's `items`, counted from 1. All by default. */
  items?: number[];
}

export interface WarrantyClaim {
  id: string;
  order_id: string;
  status: "open" | "replaced" | "refunded" | "declined";
  reason: string;
  quantity: number;
  answer: string | null;
  created_at: Time;
  updated_at: Time;
}

export interface Esim {
  iccid: string;
  order_id: string;
  sku: string;
  /** In its supplier's words, or `unknown`. */
  status: string;
  data_total_mb: number | null;
  data_left_mb: number | null;
  expires_at: string | null;
  can_renew: boolean;
}

/** Without `sku`, it orders the package that the eSIM came with. */
export interface EsimTopupRequest extends Purchase, WaitQuery {}
