import { getProduct } from "../catalog/product.js";
import { invalid, notFound } from "../refusal.js";
import type { Shop } from "../shop.js";
import type { EsimStatus, SupplierAdapter } from "../suppliers/adapter.js";
import { adapterOf, askSupplier, getSupplier } from "../suppliers/supplier-records.js";
import { iccidDigest } from "./esim-items.js";
import { getOrder, type Order } from "./order.js";
import { type OrderRequest, type Placed, placeOrder } from "./place.js";

const UNKNOWN: EsimStatus = {
  status: "unknown",
  dataTotalMb: null,
  dataLeftMb: null,
  expiresAt: null,
  canRenew: false,
};
const MADE_UP: EsimStatus = {
  status: "active",
  dataTotalMb: 1024,
  dataLeftMb: 512,
  expiresAt: null,
  canRenew: true,
};

interface OwnEsim {
  order: Order;
  supplierId: string | null;
  adapter: SupplierAdapter | undefined;
}

async function getOwnEsim(shop: Shop, accountId: string, iccid: string): Promise<OwnEsim> {
  const esim = await shop.sql
    .selectFrom("esims")
    .selectAll()
    .where("accountId", "=", accountId)
    .where("digest", "=", iccidDigest(shop, iccid))
    .executeTakeFirst();
  if (!esim) throw notFound("eSIM");
  const { supplierId } = esim;
  const adapter = supplierId ? adapterOf(shop, await getSupplier(shop, supplierId)) : undefined;
  return { order: await getOrder(shop, esim.orderId), supplierId, adapter };
}

const canRenew = ({ order, adapter }: OwnEsim): boolean =>
  !order.isLive || (adapter ? adapter.topsUpEsims : order.fulfilment === "manual");

/** Live from the supplier. Of an eSIM sold from stock or by hand, the shop knows only that it sold it. */
export async function esimStatus(
  shop: Shop,
  accountId: string,
  iccid: string,
): Promise<EsimStatus & { order: Order }> {
  const esim = await getOwnEsim(shop, accountId, iccid);
  const { order, adapter } = esim;
  if (!order.isLive) return { ...MADE_UP, order };
  const status = await askSupplier(shop, async () => adapter?.esimStatus?.(iccid));
  return { ...(status ?? UNKNOWN), canRenew: canRenew(esim) && (status?.canRenew ?? true), order };
}

export type EsimTopupRequest = Omit<OrderRequest, "product" | "quantity" | "iccid"> & { product?: string };

/** Orders a package, by default the same one, for an eSIM that this account bought. */
export async function topUpEsim(
  shop: Shop,
  accountId: string,
  iccid: string,
  request: EsimTopupRequest,
): Promise<Placed> {
  const esim = await getOwnEsim(shop, accountId, iccid);
  if (!canRenew(esim)) throw invalid("iccid", "This eSIM cannot be topped up.", "not_renewable");
  const product = await getProduct(shop, request.product ?? esim.order.productId);
  const isSameSource = esim.supplierId
    ? product.fulfilment === "supplier" &&
      [product.supplierId, product.backupSupplierId].includes(esim.supplierId)
    : product.fulfilment === esim.order.fulfilment;
  if (product.kind !== "esim" || !isSameSource)
    throw invalid("sku", "This package is not for this eSIM.", "not_renewable");
  const esimSupplierId = esim.supplierId ?? undefined;
  return placeOrder(shop, accountId, { ...request, product: product.id, quantity: 1, iccid, esimSupplierId });
}
