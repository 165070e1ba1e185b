import type { Payment, Request } from "./deposits.js";
import type { Sale } from "./sales.js";
import { BONUS, OFFERS, REFERRAL_PERCENT, type Sku } from "./terms.js";

export interface Customer {
  id: string;
  referrer?: Customer;
  creditLimit: number;
  hasWebhook: boolean;
  /** Staff's credits and debits, less metered use. */
  adjusted: number;
}

/**
 * What happened, as people outside the shop know it. The model imports nothing from the shop. The
 * shop chooses when background work is done; the model says whether it may be, and what it is worth.
 */
export class Books {
  readonly customers: Customer[] = [];
  readonly sales: Sale[] = [];
  readonly requests: Request[] = [];
  readonly payments: Payment[] = [];
  /** Each unsold key, with its product. */
  readonly shelf = new Map<string, Sku>();
  manualStock = 0;
}

/** `amount × numerator ÷ denominator`, rounded down. */
export const part = (amount: number, numerator: number, denominator = 100): number =>
  Number((BigInt(amount) * BigInt(numerator)) / BigInt(denominator));

/** Rewards come with the goods, and shrink with every refund. */
function reward({ total, refunded, goods }: Sale, percent: number): number {
  return goods.length === 0 || total === 0 ? 0 : part(part(total, percent), total - refunded, total);
}

/** Worked out from the whole history each time: the model keeps no running balance. */
export function balanceOf(books: Books, customer: Customer): number {
  let balance = customer.adjusted;
  for (const { credit } of books.payments) {
    if (credit?.customer !== customer) continue;
    balance += credit.value + (credit.value >= BONUS.minAmount ? part(credit.value, BONUS.percent) : 0);
  }
  for (const sale of books.sales) {
    if (sale.chargedAt === undefined) continue;
    if (sale.customer === customer)
      balance += sale.refunded - sale.total + reward(sale, OFFERS[sale.sku].cashbackPercent);
    if (sale.customer.referrer === customer) balance += reward(sale, REFERRAL_PERCENT);
  }
  return balance;
}

export const canAfford = (books: Books, customer: Customer, amount: number): boolean =>
  balanceOf(books, customer) + customer.creditLimit >= amount;
