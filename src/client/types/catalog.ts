import type { LocaleQuery, Money, MoneyInput, Page, PageQuery, Time } from "./values.js";

export type ProductKind = "code" | "recharge" | "open_amount" | "esim" | "file" | "physical";
/** `stock` and `reusable` goods come in the reply to the order; others follow. */
export type Fulfilment = "stock" | "reusable" | "manual" | "supplier";

export interface RequiredField {
  name: string;
  label: string;
  /** A regular expression that the whole value must match. */
  pattern?: string;
  options?: string[];
}

export interface Product {
  id: string;
  sku: string;
  name: string;
  /** In lists, only with `include_description`. */
  description?: string;
  category_id: string | null;
  group_id: string | null;
  kind: ProductKind;
  fulfilment: Fulfilment;
  /** Yours. For `open_amount`, the price of 1.00 of value. */
  price: Money;
  list_price: Money;
  currency: "USD";
  /** Null is unlimited. */
  stock: number | null;
  min_quantity: number;
  max_quantity: number;
  min_amount: Money | null;
  max_amount: Money | null;
  required_fields: RequiredField[];
  quantity_discounts: { min_quantity: number; percent: number }[];
  cashback_percent: number;
  warranty_hours: number;
  attributes: Record<string, string | number | boolean | string[]>;
  share_url: string | null;
  updated_at: Time;
}

export interface ProductQuery extends PageQuery, LocaleQuery {
  search?: string;
  /** An id or a name. */
  category?: string;
  /** An id or a name. */
  group?: string;
  sku?: string[];
  kind?: ProductKind;
  fulfilment?: Fulfilment;
  min_price?: MoneyInput;
  max_price?: MoneyInput;
  min_stock?: number;
  updated_since?: string;
  include_description?: boolean;
}

export interface Category {
  id: string;
  name: string;
  description: string;
  product_count: number;
  in_stock_count: number;
  lowest_price: Money | null;
  attributes: Record<string, string[]>;
}

export interface ProductGroup extends Category {
  category_id: string | null;
  share_url: string | null;
  variants?: Product[];
}

export interface VariantsQuery extends LocaleQuery {
  include_variants?: boolean;
}

export interface ProductGroupQuery extends PageQuery, VariantsQuery {
  /** An id. */
  category?: string;
}

export interface Pricelist extends Page<Pick<Product, "id" | "sku" | "name" | "price" | "stock">> {
  currency: "USD";
}

export interface Recipient {
  /** False when only the form of the fields could be checked. */
  supported: boolean;
  found: boolean | null;
  name: string | null;
}
