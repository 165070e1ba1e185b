import { prepared } from "../../db/prepared.js";
import { translated } from "../catalog/product.js";
import type { Kind, Locale } from "../catalog/product-draft.js";
import { fileLink } from "../catalog/stored-files.js";
import { formatMoney, formatMoneyOrNull } from "../money.js";
import { isoTime, isoTimeOrNull } from "../page.js";
import type { Shop } from "../shop.js";
import { getTopup } from "../topups/topup.js";
import { type TopupView, topupView } from "../topups/view.js";
import { type Goods, goodsOf } from "./goods.js";
import { inputsOf, type Order, type ShippingAddress } from "./order.js";
import { isOpen, type OrderStatus } from "./states.js";

export interface ItemView {
  text: string;
  fields?: Record<string, string>;
  file?: { name: string; url: string; expires_at: string };
}

/** An order as programs see it, in API replies and in events. */
export interface OrderView {
  id: string;
  status: OrderStatus;
  livemode: boolean;
  source: Order["source"];
  external_id: string | null;
  product_id: string;
  product_name: string;
  sku: string;
  kind: Kind;
  quantity: number;
  delivered_quantity: number;
  amount: string | null;
  unit_price: string;
  subtotal: string;
  discount: string;
  total: string;
  cashback: string;
  refunded: string;
  promo_code: string | null;
  balance_after: string | null;
  items: ItemView[];
  fields: Record<string, string> | null;
  shipping_address: ShippingAddress | null;
  after_note: string;
  warranty_expires_at: string | null;
  failure_reason: string | null;
  /** The top-up that an order placed with a payment method waits for. */
  payment: TopupView | null;
  metadata: Record<string, unknown> | null;
  created_at: string;
  updated_at: string;
}

const selectNote = prepared((sql, { id }: { id: string }) =>
  sql.selectFrom("products").select(["afterNote", "translationsJson"]).where("id", "=", id),
);

/** Read live, so that a corrected instruction reaches earlier buyers. Only those who got goods see it. */
export async function afterNoteOf(shop: Shop, order: Order, locale?: Locale | null): Promise<string> {
  if (order.deliveredQuantity === 0 || !order.isLive) return "";
  const [product] = await shop.db.cached(`note:${order.productId}`, () =>
    selectNote(shop.sql, { id: order.productId }),
  );
  if (!product) return "";
  return translated(
    { ...product, translations: locale ? JSON.parse(product.translationsJson) : {} },
    "afterNote",
    locale,
  );
}

function itemView(shop: Shop, { text, fields, fileId }: Goods): ItemView {
  if (!fileId) return { text, fields };
  const { url, expiresAt } = fileLink(shop, fileId);
  return { text, fields, file: { name: text, url, expires_at: isoTime(expiresAt) } };
}

/** Pass `goods` when they are already at hand. */
export async function orderView(shop: Shop, order: Order, goods?: Goods[]): Promise<OrderView> {
  const { fields, shippingAddress } = inputsOf(shop, order);
  return {
    id: order.id,
    status: order.status,
    livemode: order.isLive,
    source: order.source,
    external_id: order.externalId,
    product_id: order.productId,
    product_name: order.productName,
    sku: order.sku,
    kind: order.kind,
    quantity: order.quantity,
    delivered_quantity: order.deliveredQuantity,
    amount: formatMoneyOrNull(order.amount),
    unit_price: formatMoney(order.unitPrice),
    subtotal: formatMoney(order.subtotal),
    discount: formatMoney(order.discount),
    total: formatMoney(order.total),
    cashback: formatMoney(isOpen(order.status) ? order.cashback : order.cashbackPaid),
    refunded: formatMoney(order.refunded),
    promo_code: order.promoCode,
    balance_after: formatMoneyOrNull(order.balanceAfter),
    items: (goods ?? (await goodsOf(shop, order))).map((item) => itemView(shop, item)),
    fields: fields ?? null,
    shipping_address: shippingAddress ?? null,
    after_note: await afterNoteOf(shop, order),
    warranty_expires_at: isoTimeOrNull(order.warrantyExpiresAt),
    failure_reason: order.failureReason,
    payment: order.topupId ? topupView(shop, await getTopup(shop, order.topupId), order.isLive) : null,
    metadata: order.metadataJson === null ? null : JSON.parse(order.metadataJson),
    created_at: isoTime(order.createdAt),
    updated_at: isoTime(order.updatedAt),
  };
}
