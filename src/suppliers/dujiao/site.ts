import { stringify } from "lossless-json";
import { type Clock, SECOND_MS } from "../../shop/clock.js";
import { SupplierUnavailable } from "../../shop/suppliers/adapter.js";
import { asText, isDollars, valueAt, wrongCurrency } from "../reply-values.js";
import { type Failure, type Reply, send } from "../send.js";
import { API_PATH, KEY_HEADER, SIGNATURE_HEADER, sign, TIMESTAMP_HEADER } from "./signature.js";

export interface Site {
  /** Without `API_PATH`. */
  url: string;
  key: string;
  secret: string;
  timeoutMs: number;
  clock: Clock;
}

/** The errors after which a site has certainly charged nothing. */
const HARMLESS_ERRORS = [
  "missing_auth_headers",
  "invalid_timestamp",
  "timestamp_expired",
  "invalid_signature",
  "invalid_api_key",
  "user_disabled",
  "bad_request",
  "invalid_callback_url",
  "sku_unavailable",
  "product_unavailable",
  "product_not_found",
  "insufficient_balance",
  "insufficient_stock",
  "payment_failed",
];

export type SiteResult = Reply | (Failure & { errorCode?: string });

/** A signed call. `ok: false` is a failure whatever the HTTP status, which can be 200. */
export async function callSite(
  site: Site,
  method: "GET" | "POST",
  route: string,
  payload?: object,
): Promise<SiteResult> {
  const url = `${site.url}${API_PATH}${route}`;
  const body = payload && stringify(payload);
  const timestamp = String(Math.floor(site.clock.now() / SECOND_MS));
  const signature = sign(site.secret, { method, path: new URL(url).pathname, timestamp, body: body ?? "" });
  const headers = {
    "content-type": "application/json",
    [KEY_HEADER]: site.key,
    [TIMESTAMP_HEADER]: timestamp,
    [SIGNATURE_HEADER]: signature,
  };
  const shown = `${method} ${url}\n${body ?? ""}`;
  const credentials = [site.key, site.secret, signature];
  const reply = await send({ method, url, headers, body, shown, credentials }, site.timeoutMs);
  if ("failure" in reply || (reply.succeeded && valueAt(reply.json, "ok") === true)) return reply;

  const errorCode = asText(valueAt(reply.json, "error_code")) ?? `HTTP ${reply.httpStatus}`;
  const message = asText(valueAt(reply.json, "error_message")) ?? "no explanation";
  const failure = reply.quote(`The supplier answered ${errorCode}: ${message}`);
  return { exchange: reply.exchange, failure, harmless: HARMLESS_ERRORS.includes(errorCode), errorCode };
}

/** Fails unless the site counts in dollars: only this call tells, since prices carry no currency. */
export async function ping(site: Site): Promise<SiteResult> {
  const reply = await callSite(site, "POST", "/ping");
  if ("failure" in reply) return reply;
  const currency = asText(valueAt(reply.json, "currency"));
  if (isDollars(currency)) return reply;
  return {
    exchange: reply.exchange,
    failure: wrongCurrency(reply.quote(currency ?? "not stated")),
    harmless: true,
  };
}

export function jsonOrThrow(result: SiteResult): unknown {
  if ("failure" in result) throw new SupplierUnavailable(result.failure);
  return result.json;
}
