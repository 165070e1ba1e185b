import { z } from "zod";
import { SECOND_MS } from "../../shop/clock.js";
import type { Micros } from "../../shop/money.js";
import { invalid } from "../../shop/refusal.js";
import type {
  EsimStatus,
  Recipient,
  SupplierAdapter,
  SupplierConnection,
} from "../../shop/suppliers/adapter.js";
import { readBaseUrl, readCredential } from "../connection.js";
import { amount } from "./amount.js";
import { currentCost, listProducts } from "./catalog.js";
import { orderStatus, placeOrder } from "./orders.js";
import { ask, type Upstream, valueOrThrow } from "./upstream.js";

/** Sends may overlap safely. The pause only spreads them over a supplier's restart. */
const RESEND_PAUSE_MS = 3 * SECOND_MS;

const configShape = z
  .strictObject({
    encryption_key: z
      .base64()
      .length(44)
      .regex(/[^=]=$/),
  })
  .optional();

/** Another Stallkeeper shop, through the client that resellers use. */
export function connectStallkeeper(connection: SupplierConnection): SupplierAdapter {
  const upstream = readUpstream(connection);
  return {
    resendAfterMs: RESEND_PAUSE_MS,
    topsUpEsims: true,
    place: (order) => placeOrder(upstream, order),
    status: (order, supplierOrderId) => orderStatus(upstream, order, supplierOrderId),
    products: () => listProducts(upstream),
    cost: (sku) => currentCost(upstream, sku),
    balance: () => readBalance(upstream),
    verifyRecipient: (sku, fields) => verifyRecipient(upstream, sku, fields),
    esimStatus: (iccid) => esimStatus(upstream, iccid),
  };
}

function readUpstream({ url, key, secret, config, timeoutMs }: SupplierConnection): Upstream {
  const { data, error } = configShape.safeParse(config);
  if (error)
    throw invalid(
      "config",
      'For a sealed key, give {"encryption_key": "…"} with its 44 characters. Other keys need no config.',
    );
  const upstream = {
    url: readBaseUrl(url),
    key: readCredential("key", key),
    secret: secret || data ? readCredential("secret", secret) : undefined,
    encryptionKey: data?.encryption_key,
    timeoutMs,
    maxRateLimitWaitMs: 0,
  };
  if (upstream.key.includes(" ")) throw invalid("key", "Must hold no space. Copy it again.");
  if (upstream.key.startsWith("sk_test_"))
    throw invalid(
      "key",
      "A test key buys made-up goods, which would be sold for real money. Give a live key.",
    );
  return upstream;
}

/** What can be spent there, credit included. */
async function readBalance(upstream: Upstream): Promise<Micros> {
  const shape = z.object({ available: amount });
  return valueOrThrow(await ask(upstream, shape, (client) => client.balance.get())).available;
}

async function verifyRecipient(
  upstream: Upstream,
  sku: string,
  fields: Record<string, string>,
): Promise<Recipient | undefined> {
  const shape = z.object({ found: z.boolean().nullable(), name: z.string().nullable() });
  const { found, name } = valueOrThrow(
    await ask(upstream, shape, (client) => client.products.verifyRecipient(sku, { fields })),
  );
  if (found === false) return { found };
  return found && name ? { found, name } : undefined;
}

async function esimStatus(upstream: Upstream, iccid: string): Promise<EsimStatus> {
  const shape = z.object({
    status: z.string(),
    data_total_mb: z.number().nullable(),
    data_left_mb: z.number().nullable(),
    expires_at: z.string().nullable(),
    can_renew: z.boolean(),
  });
  const esim = valueOrThrow(await ask(upstream, shape, (client) => client.esims.get(iccid)));
  return {
    status: esim.status,
    dataTotalMb: esim.data_total_mb,
    dataLeftMb: esim.data_left_mb,
    expiresAt: esim.expires_at,
    canRenew: esim.can_renew,
  };
}
