import {
  add,
  dollars,
  greatest,
  least,
  type Micros,
  percentOf,
  shareUp,
  subtract,
  times,
  ZERO,
} from "../money.js";
import type { Settings } from "../settings/definitions.js";
import type { Product } from "./product.js";

export type UnitTerms = Pick<Product, "price" | "cost" | "fulfilment" | "ownPrice" | "tierBps">;
type Terms = UnitTerms & Pick<Product, "quantityDiscounts" | "cashbackBps">;
type Switches = Pick<
  Settings,
  `pricing.${"quantity_discounts" | "cashback" | "cashback_percent" | "referral_percent"}`
>;

export interface Purchase {
  quantity: number;
  /** The value of each unit, for an open-amount product. */
  amount?: Micros;
  promo?: { percentBps: number | null; amount: Micros | null };
  isReferred?: boolean;
}

export interface Price {
  unitPrice: Micros;
  subtotal: Micros;
  quantityDiscount: Micros;
  promoDiscount: Micros;
  discount: Micros;
  total: Micros;
  cashback: Micros;
  referralReward: Micros;
  /** What the goods cost the shop; null when unknown. */
  cost: Micros | null;
}

/** What is bought from a supplier is never sold below its cost. */
const floorOf = (product: UnitTerms): Micros =>
  product.fulfilment === "supplier" ? (product.cost ?? ZERO) : ZERO;

/** The buyer's price for one unit (or for 1.00 of an open amount), before any discount on the order. */
export function unitPriceOf(product: UnitTerms): Micros {
  const price = product.ownPrice ?? subtract(product.price, percentOf(product.price, product.tierBps ?? 0));
  return greatest(price, floorOf(product));
}

export function discountsOf(product: Terms, settings: Switches): Terms["quantityDiscounts"] {
  return settings["pricing.quantity_discounts"] ? product.quantityDiscounts : [];
}

export function cashbackBpsOf(product: Terms, settings: Switches): number {
  return settings["pricing.cashback"] ? product.cashbackBps || settings["pricing.cashback_percent"] : 0;
}

/**
 * The one place where a price is made. In order: the account's own price or else its tier's, the
 * quantity discount, the promo code, then rewards on what is left. Each step stops at a supplier's cost.
 */
export function priceOf(product: Terms, purchase: Purchase, settings: Switches): Price {
  const { quantity, amount, promo } = purchase;
  const perUnit = (rate: Micros): Micros => (amount === undefined ? rate : shareUp(rate, amount, dollars(1)));
  const unitPrice = perUnit(unitPriceOf(product));
  const subtotal = times(unitPrice, quantity);

  let room = subtract(subtotal, times(perUnit(floorOf(product)), quantity));
  const give = (wanted: Micros): Micros => {
    const given = least(wanted, room);
    room = subtract(room, given);
    return given;
  };

  const steps = discountsOf(product, settings).filter((step) => quantity >= step.minQuantity);
  const quantityDiscount = give(percentOf(subtotal, Math.max(0, ...steps.map((step) => step.bps))));
  const promoDiscount = give(
    promo?.amount ?? percentOf(subtract(subtotal, quantityDiscount), promo?.percentBps ?? 0),
  );
  const discount = add(quantityDiscount, promoDiscount);
  const total = subtract(subtotal, discount);
  return {
    unitPrice,
    subtotal,
    quantityDiscount,
    promoDiscount,
    discount,
    total,
    cashback: give(percentOf(total, cashbackBpsOf(product, settings))),
    referralReward: give(percentOf(total, purchase.isReferred ? settings["pricing.referral_percent"] : 0)),
    cost: product.cost === null ? null : times(perUnit(product.cost), quantity),
  };
}
