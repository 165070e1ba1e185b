import { type Account, getAccount } from "../accounts/account.js";
import { type Price, type Purchase, priceOf, unitPriceOf } from "../catalog/pricing.js";
import { getListedProduct, type Product } from "../catalog/product.js";
import { MAX_QUANTITY } from "../catalog/product-rules.js";
import { applicablePromo } from "../catalog/promo-codes.js";
import { requireWhole } from "../checks.js";
import { dollars, formatMoney, MAX_AMOUNT, type Micros } from "../money.js";
import { invalid, Refusal } from "../refusal.js";
import { readSettings } from "../settings/read.js";
import type { Reader, Shop, Tx } from "../shop.js";

export interface QuoteRequest {
  /** An id or a SKU. */
  product: string;
  quantity?: number;
  amount?: Micros;
  promoCode?: string;
}

export interface Quote extends Price {
  account: Account;
  product: Product;
  quantity: number;
  promoCode: string | null;
}

/** What an order would cost now. It holds nothing, and does not ask whether the balance or the stock suffice. */
export async function quoteOrder(shop: Shop, accountId: string, request: QuoteRequest): Promise<Quote> {
  const context = {
    sql: shop.sql,
    vault: shop.vault,
    settings: await readSettings(shop),
    now: shop.clock.now(),
  };
  return quote(context, await getAccount(shop, accountId), request);
}

export async function quote(
  context: Reader & Pick<Tx, "settings" | "now">,
  account: Account,
  request: QuoteRequest,
): Promise<Quote> {
  const { settings, now } = context;
  const quantity = requireWhole("quantity", request.quantity ?? 1, 1, MAX_QUANTITY);
  const product = await getListedProduct(context, request.product, account);
  const purchase: Purchase = { quantity, amount: request.amount, isReferred: account.referrerId !== null };
  checkPurchase(product, purchase);

  let price = priceOf(product, purchase, settings);
  const minimum = settings["order.minimum_total"];
  if (price.total < minimum) {
    const details = { minimum_total: formatMoney(minimum), total: formatMoney(price.total) };
    throw new Refusal(
      "below_minimum",
      `The smallest order is ${details.minimum_total} USD; this one is ${details.total}.`,
      details,
    );
  }
  const use = { accountId: account.id, productId: product.id, total: price.total, now };
  const promo = request.promoCode ? await applicablePromo(context, request.promoCode, use) : undefined;
  if (promo) price = priceOf(product, { ...purchase, promo }, settings);
  return Object.assign(price, { account, product, quantity, promoCode: promo?.code ?? null });
}

function checkPurchase(product: Product, { quantity, amount }: Purchase): void {
  if (quantity < product.minQuantity) {
    throw new Refusal("below_minimum", `Order at least ${product.minQuantity} of this product.`, {
      min_quantity: product.minQuantity,
    });
  }
  if (quantity > product.maxQuantity)
    throw invalid("quantity", `Order at most ${product.maxQuantity} of this product.`, "too_many");
  const { minAmount, maxAmount } = product;
  if (product.kind !== "open_amount" || minAmount === null || maxAmount === null) {
    if (amount !== undefined) throw invalid("amount", "This product has a fixed value.");
  } else if (amount === undefined || amount < minAmount || amount > maxAmount) {
    throw invalid(
      "amount",
      `Choose a value from ${formatMoney(minAmount)} to ${formatMoney(maxAmount)}.`,
      "out_of_range",
    );
  }
  const dearest = BigInt(Math.max(unitPriceOf(product), product.cost ?? 0));
  if (dearest * BigInt(quantity) * BigInt(amount ?? dollars(1)) > BigInt(MAX_AMOUNT) * BigInt(dollars(1))) {
    throw invalid("quantity", `An order may come to at most ${formatMoney(MAX_AMOUNT)} USD.`, "too_many");
  }
}
