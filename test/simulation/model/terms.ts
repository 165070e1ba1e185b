/** What the simulated shop promises its customers. Money is in millionths of a dollar. */

export const DOLLAR = 1_000_000;
export const CENT = 10_000;
export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

export interface Offer {
  price: number;
  fulfilment: "stock" | "manual" | "supplier";
  cashbackPercent: number;
  supplier?: string;
  backupSupplier?: string;
}

/** The odd prices leave a remainder in every share, so that a wrong rounding shows. */
export const OFFERS = {
  KEY: { price: 3_500_001, fulfilment: "stock", cashbackPercent: 3 },
  PIN: { price: 3_503, fulfilment: "stock", cashbackPercent: 0 },
  GIFT: { price: 7_333_337, fulfilment: "manual", cashbackPercent: 7 },
  GEMS: { price: 1_999_999, fulfilment: "supplier", cashbackPercent: 2, supplier: "modern" },
  COINS: {
    price: 4_100_003,
    fulfilment: "supplier",
    cashbackPercent: 0,
    supplier: "plain",
    backupSupplier: "modern",
  },
  PASS: {
    price: 2_700_007,
    fulfilment: "supplier",
    cashbackPercent: 5,
    supplier: "careless",
    backupSupplier: "plain",
  },
} satisfies Record<string, Offer>;

export type Sku = keyof typeof OFFERS;
export const SKUS = Object.keys(OFFERS) as Sku[];
export const STOCKED_SKUS = SKUS.filter((sku) => OFFERS[sku].fulfilment === "stock");

export interface Promo {
  percent?: number;
  amount?: number;
  maxUses?: number;
  maxUsesPerAccount?: number;
}

export const PROMOS: Record<string, Promo> = {
  TENTH: { percent: 10, maxUses: 25 },
  HALF: { amount: 50 * CENT, maxUsesPerAccount: 2 },
  FREE: { percent: 100, maxUses: 3 },
};

export const BULK = { minQuantity: 3, percent: 4 };
export const BONUS = { minAmount: 30 * DOLLAR, percent: 2 };
export const REFERRAL_PERCENT = 5;
export const WARRANTY_HOURS = 6;
export const MANUAL_HOURS = 2;

export const REQUEST_OPEN_MS = HOUR_MS;
export const REQUEST_RESERVED_MS = REQUEST_OPEN_MS + DAY_MS;
export const CONTEST_MS = 5 * MINUTE_MS;
export const CLAIM_LIMIT = 60 * DOLLAR;
