import { timingSafeEqual } from "node:crypto";
import { SECOND_MS } from "../../shop/clock.js";
import type { SupplierCallback } from "../../shop/suppliers/adapter.js";
import { asText, valueAt } from "../reply-values.js";
import { parseExactJson } from "../send.js";
import { API_PATH, KEY_HEADER, SIGNATURE_HEADER, sign, TIMESTAMP_HEADER } from "./signature.js";
import type { Site } from "./site.js";

/** A site signs this path whatever URL it was given. */
const SIGNED_PATH = `${API_PATH}/callback`;
const MAX_CLOCK_SKEW_MS = 60 * SECOND_MS;

export function readCallback(
  site: Site,
  callback: SupplierCallback,
): { reference: string; supplierOrderId?: string } | undefined {
  if (!isSigned(site, callback)) return undefined;
  const json = parseExactJson(callback.body.toString());
  const reference = asText(valueAt(json, "downstream_order_no"));
  return reference ? { reference, supplierOrderId: asText(valueAt(json, "order_id")) } : undefined;
}

function isSigned(site: Site, { headers, body }: SupplierCallback): boolean {
  const timestamp = String(headers[TIMESTAMP_HEADER]);
  const fresh = Math.abs(site.clock.now() - Number(timestamp) * SECOND_MS) <= MAX_CLOCK_SKEW_MS;
  const expected = Buffer.from(sign(site.secret, { method: "POST", path: SIGNED_PATH, timestamp, body }));
  const given = Buffer.from(String(headers[SIGNATURE_HEADER]));
  const matches = given.length === expected.length && timingSafeEqual(given, expected);
  return matches && fresh && headers[KEY_HEADER] === site.key;
}
