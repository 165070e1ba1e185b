import { type Clock, SECOND_MS } from "../../shop/clock.js";
import type { SupplierAdapter, SupplierConnection } from "../../shop/suppliers/adapter.js";
import { readBaseUrl, readCredential } from "../connection.js";
import type { Api } from "./api.js";
import { listProducts } from "./catalog.js";
import { readConfig } from "./config.js";
import { findRecipient, readBalance, readCost, readEsimStatus } from "./lookups.js";
import { orderStatus, placeOrder } from "./orders.js";
import { mentions } from "./template.js";

/** Any JSON or form API, as its config file describes it. */
export function connectHttp(connection: SupplierConnection, clock: Clock): SupplierAdapter {
  const config = readConfig(connection.config);
  const credential = (name: "key" | "secret") => {
    const needed = mentions(config, name) || (name === "key" && mentions(config, "basic_auth"));
    return needed || connection[name] ? readCredential(name, connection[name]) : undefined;
  };
  const api: Api = {
    config,
    url: readBaseUrl(connection.url ?? config.url),
    key: credential("key"),
    secret: credential("secret"),
    timeoutMs: connection.timeoutMs,
    clock,
  };
  const { status, products, cost, balance, recipient, esim_status, resend_after_seconds } = config;
  return {
    resendAfterMs: resend_after_seconds === null ? null : resend_after_seconds * SECOND_MS,
    topsUpEsims: config.esim_topup !== undefined,
    place: (order) => placeOrder(api, order),
    ...(status && { status: (order, supplierOrderId) => orderStatus(api, status, order, supplierOrderId) }),
    ...(products && { products: () => listProducts(api, products) }),
    ...(cost && { cost: (sku) => readCost(api, cost, sku) }),
    ...(balance && { balance: () => readBalance(api, balance) }),
    ...(recipient && { verifyRecipient: (sku, fields) => findRecipient(api, recipient, { sku, fields }) }),
    ...(esim_status && { esimStatus: (iccid) => readEsimStatus(api, esim_status, iccid) }),
  };
}
