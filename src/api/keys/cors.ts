import type { ApiKey } from "../../shop/accounts/keys.js";
import { type Exchange, headerOf } from "../exchange.js";
import { JSON_TYPE, Reply } from "../reply.js";
import { isFromDomain } from "./rules.js";

/** A preflight carries no key, so it lets any page ask. The real reply decides who may read. */
export const preflight = (methods: string): Reply =>
  new Reply(204, "", JSON_TYPE, {
    Allow: methods,
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Allow-Methods": methods,
    "Access-Control-Allow-Headers":
      "Authorization, Content-Type, Idempotency-Key, If-None-Match, Last-Event-ID, Range, X-API-Key, X-Nonce, X-Signature, X-Timestamp",
    "Access-Control-Max-Age": "7200",
  });

/** A page may read a key's replies only if the key names its domain. What needs no key, any page may read. */
export function allowPage(exchange: Exchange, key: ApiKey | undefined): void {
  const origin = headerOf(exchange, "origin");
  if (origin === undefined || (key && !isFromDomain(exchange, key.allowedDomains))) return;
  exchange.headers["Access-Control-Allow-Origin"] = key ? origin : "*";
  exchange.headers["Access-Control-Expose-Headers"] = "*";
  exchange.headers.Vary = "Origin";
}
