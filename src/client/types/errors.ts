export type ErrorCode =
  | "malformed_request"
  | "missing_key"
  | "invalid_key"
  | "missing_signature"
  | "invalid_signature"
  | "timestamp_expired"
  | "nonce_reused"
  | "decryption_failed"
  | "insufficient_balance"
  | "key_disabled"
  | "key_expired"
  | "account_banned"
  | "ip_not_allowed"
  | "domain_not_allowed"
  | "forbidden"
  | "method_disabled"
  | "not_found"
  | "method_not_allowed"
  | "out_of_stock"
  | "price_changed"
  | "idempotency_conflict"
  | "already_processing"
  | "already_credited"
  | "not_cancellable"
  | "wrong_state"
  | "too_large"
  | "range_not_satisfiable"
  | "invalid_request"
  | "below_minimum"
  | "invalid_txid"
  | "rate_limited"
  | "internal_error"
  | "maintenance"
  | "api_disabled"
  | "unavailable";

export interface FieldProblem {
  field: string;
  message: string;
  /** A stable word for the cause. */
  reason?: string;
  /** The values that the field takes. */
  options?: string[];
}

export interface ErrorDetails {
  fields?: FieldProblem[];
  [name: string]: unknown;
}

export interface Refusal {
  code: ErrorCode;
  /** For a person. It may change; the code does not. */
  message: string;
  details?: ErrorDetails;
}

export interface ErrorBody {
  error: Refusal & { request_id: string };
}
