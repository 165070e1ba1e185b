import { StorageUnavailable } from "../db/database.js";
import { Refusal, type RefusalDetails } from "../shop/refusal.js";

/** Every code that the API answers with: its status, and what it means to a caller. */
export const ERRORS = {
  malformed_request: [400, "The address or the body cannot be read."],
  missing_key: [401, "No API key was sent."],
  invalid_key: [401, "The key is unknown or revoked."],
  missing_signature: [401, "A signed key needs `X-Timestamp`, `X-Nonce` and `X-Signature`."],
  invalid_signature: [401, "The signature does not match the request."],
  timestamp_expired: [401, "`X-Timestamp` is more than 5 minutes from the shop's clock."],
  nonce_reused: [401, "This nonce was used before."],
  decryption_failed: [401, "The sealed body cannot be opened."],
  insufficient_balance: [402, "The balance is too low; `details` has `required` and `available`."],
  key_disabled: [403, "The key is switched off."],
  key_expired: [403, "The key has passed its expiry."],
  account_banned: [403, "The account is banned."],
  ip_not_allowed: [403, "The key does not allow this address."],
  domain_not_allowed: [403, "The key does not allow this `Origin` or `Referer`."],
  forbidden: [403, "The key may not do this."],
  method_disabled: [403, "The shop does not take this payment method now."],
  not_found: [404, "There is no such thing, or it belongs to someone else."],
  method_not_allowed: [405, "The route does not take this HTTP method; see `Allow`."],
  out_of_stock: [409, "Too few are left; `details.available` says how many."],
  price_changed: [409, "The total is above `max_total`."],
  idempotency_conflict: [409, "This id was used for a different request."],
  already_processing: [409, "The same thing is already under way."],
  already_credited: [409, "This payment was credited before."],
  not_cancellable: [409, "The order was dispatched, or has ended."],
  wrong_state: [409, "That cannot be done in the present state."],
  too_large: [413, "The body is over 1 MB, or holds too many values."],
  range_not_satisfiable: [416, "The range lies outside the file."],
  invalid_request: [422, "Something is wrong with the fields that `details.fields` names."],
  below_minimum: [422, "The quantity or amount is below the minimum."],
  invalid_txid: [422, "This is not a transaction id."],
  rate_limited: [429, "Too many requests. Wait for `Retry-After` seconds."],
  internal_error: [500, "A fault in the shop. Give its support the `request_id`."],
  maintenance: [503, "The shop takes no new business for now."],
  api_disabled: [503, "The operator has switched the API off."],
  unavailable: [503, "Something the shop needs is away. Try again with the same id."],
} as const satisfies Record<string, readonly [number, string]>;

export type ErrorCode = keyof typeof ERRORS;

/** The API said no, with a code that may be its own rather than the shop's. */
export class ApiError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string = ERRORS[code][1],
    readonly details?: RefusalDetails,
    readonly headers?: Record<string, string>,
  ) {
    super(message);
    this.name = "ApiError";
  }
}

/** What a caller is told. A fault's own message may hold anything, so it is never shown. */
export function toApiError(error: unknown): ApiError {
  if (error instanceof ApiError) return error;
  if (error instanceof Refusal) return new ApiError(error.code, error.message, error.details);
  return new ApiError(error instanceof StorageUnavailable ? "unavailable" : "internal_error");
}
