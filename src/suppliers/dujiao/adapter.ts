import { type Clock, MINUTE_MS } from "../../shop/clock.js";
import type { Micros } from "../../shop/money.js";
import {
  type SupplierAdapter,
  type SupplierConnection,
  SupplierUnavailable,
} from "../../shop/suppliers/adapter.js";
import { readBaseUrl, readCredential } from "../connection.js";
import { asAmount, valueAt } from "../reply-values.js";
import { readCallback } from "./callback.js";
import { currentCost, listProducts } from "./catalog.js";
import { orderStatus, placeOrder } from "./orders.js";
import { API_PATH } from "./signature.js";
import { jsonOrThrow, ping, type Site } from "./site.js";

/** A site saves our reference only after it has made the order, so two sends that overlap can both buy. */
const MIN_RESEND_PAUSE_MS = 2 * MINUTE_MS;
const RESEND_PAUSE_IN_TIMEOUTS = 4;

/** The Dujiao-Next site-to-site API, protocol 1.0. */
export function connectDujiao(connection: SupplierConnection, clock: Clock): SupplierAdapter {
  const url = readBaseUrl(connection.url);
  const site: Site = {
    url: url.endsWith(API_PATH) ? url.slice(0, -API_PATH.length) : url,
    key: readCredential("key", connection.key),
    secret: readCredential("secret", connection.secret),
    timeoutMs: connection.timeoutMs,
    clock,
  };
  return {
    resendAfterMs: Math.max(MIN_RESEND_PAUSE_MS, RESEND_PAUSE_IN_TIMEOUTS * site.timeoutMs),
    topsUpEsims: false,
    place: (order) => placeOrder(site, order),
    status: (order, supplierOrderId) => orderStatus(site, order, supplierOrderId),
    products: () => listProducts(site),
    cost: (sku) => currentCost(site, sku),
    balance: () => readBalance(site),
    readCallback: (callback) => readCallback(site, callback),
  };
}

async function readBalance(site: Site): Promise<Micros> {
  const balance = asAmount(valueAt(jsonOrThrow(await ping(site)), "balance"));
  if (balance === undefined) throw new SupplierUnavailable("The supplier's reply holds no balance.");
  return balance;
}
