import { prepared } from "../../db/prepared.js";
import { type Account, isLive, lockAccount, requireOpenFor } from "../accounts/account.js";
import { skuKey } from "../catalog/product.js";
import { MINUTE_MS } from "../clock.js";
import { shortfall } from "../ledger/move.js";
import { formatMoney, greatest, type Micros, ZERO } from "../money.js";
import { idempotencyConflict, invalid, Refusal } from "../refusal.js";
import { type Shop, type Tx, transact } from "../shop.js";
import { minimumFor } from "../topups/offered.js";
import { openRequest, planRequest, type RequestPlan } from "../topups/request.js";
import { decideTopups } from "../topups/topup.js";
import { sealJson } from "../vault.js";
import { checkAddress, checkFields } from "./buyer-inputs.js";
import { announce } from "./change.js";
import { chargeOrder, requireStock, setDeadline } from "./charge.js";
import { type Goods, goodsOf } from "./goods.js";
import { externalKey, type Order, type OrderInputs } from "./order.js";
import { type Quote, type QuoteRequest, quote } from "./quote.js";

/** A payment made in the request's last minute still has to become final. */
const FINALITY_GRACE_MS = 30 * MINUTE_MS;

export interface OrderRequest extends QuoteRequest, OrderInputs {
  source: Order["source"];
  /** The reseller's own id, unique per account for good. */
  externalId?: string;
  /** Does the same for a door's own retries, such as a double tap, without showing on the order. */
  idempotencyKey?: string;
  maxTotal?: Micros;
  /** The total that the buyer confirmed. Any other is refused, a lower one too. */
  expectedTotal?: Micros;
  metadata?: Record<string, unknown>;
  /** Already checked by `checkWebhookUrl`. */
  webhookUrl?: string;
  /** The order waits for a top-up by this method: of what the balance lacks or, if it lacks nothing, of the total. */
  payWith?: { method: string; asset?: string };
}

export interface Placed {
  order: Order;
  goods: Goods[];
  /** The same request was made before; this is that order, and nothing was charged now. */
  isReplay: boolean;
}

/** A purchase, from any door. A refusal moves nothing and does not use up the request's id. */
export async function placeOrder(shop: Shop, accountId: string, request: OrderRequest): Promise<Placed> {
  if (!request.payWith) return transact(shop, (tx) => place(tx, accountId, request));
  // Settled here and read only for a new order, so that a repeat is answered even if its method has since failed.
  const payment = planRequest(shop, accountId, request.payWith);
  await payment.catch(() => {});
  return decideTopups(shop, (tx) => place(tx, accountId, request, payment));
}

const selectByKey = prepared((sql, { accountId, key }: { accountId: string; key: string }) =>
  sql.selectFrom("orders").selectAll().where("accountId", "=", accountId).where("idempotencyKey", "=", key),
);

const insertOrder = prepared((sql, order: Order) => sql.insertInto("orders").values(order));

export async function place(
  tx: Tx,
  accountId: string,
  request: OrderRequest,
  payment?: Promise<RequestPlan>,
): Promise<Placed> {
  const account = await lockAccount(tx, accountId);
  const key =
    request.externalId === undefined ? (request.idempotencyKey ?? null) : externalKey(request.externalId);
  const requestHash = key === null ? null : hashOfExtras(tx, request);
  const [earlier] = key === null ? [] : await selectByKey(tx.sql, { accountId, key });
  if (earlier) {
    const isSameProduct =
      request.product === earlier.productId || skuKey(request.product) === skuKey(earlier.sku);
    if (!isSameProduct || earlier.quantity !== (request.quantity ?? 1) || earlier.requestHash !== requestHash)
      throw idempotencyConflict();
    return { order: earlier, goods: await goodsOf(tx, earlier), isReplay: true };
  }

  requireOpenFor(tx.settings, account);
  const offer = await quote(tx, account, request);
  const draft = draftOrder(tx, offer, request, key, requestHash);
  requireAgreedPrice(offer.total, request);
  requireStock(offer.product, draft);
  const save = (order: Order): Promise<unknown> => insertOrder(tx.sql, order);
  const { order, goods } = payment
    ? { order: await awaitPayment(tx, account, draft, await payment, save), goods: [] }
    : await chargeOrder(tx, offer.product, draft, save);
  await announce(tx, account, "order.placed", order);
  return { order, goods, isReplay: false };
}

/** Covers what the order's own columns do not show. Null for a plain order, which saves hashing it. */
export function hashOfExtras(tx: Pick<Tx, "vault">, request: OrderRequest): string | null {
  const { amount, promoCode, fields, shippingAddress, iccid, sandboxOutcome, metadata, webhookUrl, payWith } =
    request;
  const extras = [
    amount,
    promoCode?.toUpperCase(),
    fields,
    shippingAddress,
    iccid,
    sandboxOutcome,
    metadata,
    webhookUrl,
    payWith,
  ];
  if (extras.every((extra) => extra === undefined)) return null;
  const inKeyOrder = (_: string, value: unknown): unknown =>
    value && typeof value === "object" && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return tx.vault.digest("order request", JSON.stringify(extras, inKeyOrder)).toString("base64");
}

function requireAgreedPrice(total: Micros, { maxTotal, expectedTotal }: OrderRequest): void {
  if (total <= (maxTotal ?? total) && total === (expectedTotal ?? total)) return;
  throw new Refusal("price_changed", `The total is now ${formatMoney(total)} USD. Nothing was charged.`, {
    total: formatMoney(total),
  });
}

function checkInputs({ account, product }: Quote, request: OrderRequest): OrderInputs {
  const { iccid, esimSupplierId, sandboxOutcome } = request;
  if (sandboxOutcome && isLive(account))
    throw invalid("sandbox_outcome", "Only a test key may choose an outcome.");
  if (sandboxOutcome === "partial" && (request.quantity ?? 1) < 2)
    throw invalid("quantity", "A partial order needs at least 2.");
  if (request.shippingAddress && product.kind !== "physical")
    throw invalid("shipping_address", "This product is not shipped.");
  const shippingAddress = product.kind === "physical" ? checkAddress(request.shippingAddress) : undefined;
  return {
    fields: checkFields(product, request.fields),
    shippingAddress,
    iccid,
    esimSupplierId,
    sandboxOutcome,
  };
}

/** Freezes the price, the name and the warranty. */
function draftOrder(
  tx: Tx,
  offer: Quote,
  request: OrderRequest,
  idempotencyKey: string | null,
  requestHash: string | null,
): Order {
  const { account, product } = offer;
  const inputs = checkInputs(offer, request);
  return {
    id: tx.newId("ord"),
    accountId: account.id,
    isLive: isLive(account),
    status: "awaiting_payment",
    source: request.source,
    idempotencyKey,
    requestHash,
    externalId: request.externalId ?? null,
    productId: product.id,
    sku: product.sku,
    productName: product.name,
    kind: product.kind,
    fulfilment: product.fulfilment,
    quantity: offer.quantity,
    deliveredQuantity: 0,
    amount: request.amount ?? null,
    unitPrice: offer.unitPrice,
    subtotal: offer.subtotal,
    discount: offer.discount,
    total: offer.total,
    charged: ZERO,
    refunded: ZERO,
    cost: offer.cost,
    promoCode: offer.promoCode,
    cashback: offer.cashback,
    cashbackPaid: ZERO,
    referrerId: account.referrerId,
    referralReward: offer.referralReward,
    referralPaid: ZERO,
    balanceAfter: null,
    warrantyHours: product.warrantyHours,
    warrantyExpiresAt: null,
    sealedInputs: Object.values(inputs).some(Boolean) ? sealJson(tx.vault, inputs) : null,
    metadataJson: request.metadata ? JSON.stringify(request.metadata) : null,
    webhookUrl: request.webhookUrl ?? null,
    failureReason: null,
    topupId: null,
    deadlineAt: null,
    createdAt: tx.now,
    updatedAt: tx.now,
  };
}

async function awaitPayment(
  tx: Tx,
  account: Account,
  draft: Order,
  plan: RequestPlan,
  save: (order: Order) => Promise<unknown>,
): Promise<Order> {
  const missing = shortfall(account, draft.total);
  const amount = greatest(missing > 0 ? missing : draft.total, minimumFor(tx.settings, plan.method));
  const topup = await openRequest(tx, account, plan, amount, true);
  const order = { ...draft, topupId: topup.id, deadlineAt: (topup.expiresAt ?? tx.now) + FINALITY_GRACE_MS };
  await save(order);
  await setDeadline(tx, order);
  return order;
}
