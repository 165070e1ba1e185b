import type { Micros } from "../money.js";

export const KINDS = ["code", "recharge", "open_amount", "esim", "file", "physical"] as const;
export type Kind = (typeof KINDS)[number];

export const FULFILMENTS = ["stock", "reusable", "manual", "supplier"] as const;
export type Fulfilment = (typeof FULFILMENTS)[number];

export const LOCALES = ["en", "ru", "zh"] as const;
export type Locale = (typeof LOCALES)[number];

/** Something the buyer must tell the shop, such as a player id. */
export interface RequiredField {
  /** Lower-case letters, digits and underscores. */
  name: string;
  label: string;
  /** A regular expression that the whole value must match. */
  pattern?: string;
  options?: string[];
}

export interface QuantityDiscount {
  minQuantity: number;
  bps: number;
}

export interface Texts {
  name?: string;
  description?: string;
  afterNote?: string;
  /** The names of the product's category and group, as catalogue files carry them. */
  category?: string;
  group?: string;
}

export type Translations = Partial<Record<Locale, Texts>>;
export type Attributes = Record<string, string | number | boolean | string[]>;

/**
 * A product as an operator describes it. On an existing product, `undefined` keeps a value and
 * `null` clears it.
 */
export interface ProductDraft {
  sku: string;
  name: string;
  /** For `open_amount`, the price of 1.00 of value. */
  price: Micros;
  /** Names: a category or group that does not exist yet is made. */
  category?: string | null;
  group?: string | null;
  description?: string;
  afterNote?: string;
  kind?: Kind;
  fulfilment?: Fulfilment;
  minQuantity?: number;
  maxQuantity?: number;
  warrantyHours?: number;
  cost?: Micros | null;
  active?: boolean;
  translations?: Translations;
  /** How many manual or supplier goods are left; null is unlimited. */
  stock?: number | null;
  /** Reusable text or, for the `file` kind, the file's path. */
  content?: string | null;
  minAmount?: Micros | null;
  maxAmount?: Micros | null;
  /** Suppliers by name. The backup is tried only after the first one's definite refusal. */
  supplier?: string | null;
  supplierSku?: string | null;
  backupSupplier?: string | null;
  backupSupplierSku?: string | null;
  requiredFields?: RequiredField[];
  quantityDiscounts?: QuantityDiscount[];
  cashbackBps?: number;
  attributes?: Attributes;
}

/** One thing that a buyer receives. `text` is delivered exactly as given. */
export interface Item {
  text: string;
  fields?: Record<string, string>;
}
