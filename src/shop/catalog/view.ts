import { formatMoney, formatMoneyOrNull, formatPercent } from "../money.js";
import { isoTime } from "../page.js";
import type { Settings } from "../settings/definitions.js";
import { cashbackBpsOf, discountsOf, unitPriceOf } from "./pricing.js";
import { type Product, translated } from "./product.js";
import type { Attributes, Fulfilment, Kind, Locale } from "./product-draft.js";

/** A product as programs see it, in API replies and in events. */
export interface ProductView {
  id: string;
  sku: string;
  name: string;
  description?: string;
  category_id: string | null;
  group_id: string | null;
  kind: Kind;
  fulfilment: Fulfilment;
  price: string;
  list_price: string;
  currency: "USD";
  stock: number | null;
  min_quantity: number;
  max_quantity: number;
  min_amount: string | null;
  max_amount: string | null;
  required_fields: { name: string; label: string; pattern?: string; options?: string[] }[];
  quantity_discounts: { min_quantity: number; percent: number }[];
  cashback_percent: number;
  warranty_hours: number;
  attributes: Attributes;
  share_url: string | null;
  updated_at: string;
}

/** Opens the bot at a product (`p_…`), a group (`g_…`) or a referral (`r_…`). Null in a shop with no bot. */
export function botLink(settings: Settings, payload: string): string | null {
  return settings.botUsername ? `https://t.me/${settings.botUsername}?start=${payload}` : null;
}

export function productView(
  product: Product,
  settings: Settings,
  options: { locale?: Locale; withDescription?: boolean } = {},
): ProductView {
  return {
    id: product.id,
    sku: product.sku,
    name: translated(product, "name", options.locale),
    description: options.withDescription ? translated(product, "description", options.locale) : undefined,
    category_id: product.categoryId,
    group_id: product.groupId,
    kind: product.kind,
    fulfilment: product.fulfilment,
    price: formatMoney(unitPriceOf(product)),
    list_price: formatMoney(product.price),
    currency: "USD",
    stock: product.stock,
    min_quantity: product.minQuantity,
    max_quantity: product.maxQuantity,
    min_amount: formatMoneyOrNull(product.minAmount),
    max_amount: formatMoneyOrNull(product.maxAmount),
    required_fields: product.requiredFields,
    quantity_discounts: discountsOf(product, settings).map((step) => ({
      min_quantity: step.minQuantity,
      percent: Number(formatPercent(step.bps)),
    })),
    cashback_percent: Number(formatPercent(cashbackBpsOf(product, settings))),
    warranty_hours: product.warrantyHours,
    attributes: product.attributes,
    share_url: botLink(settings, `p_${product.id}`),
    updated_at: isoTime(product.updatedAt),
  };
}
