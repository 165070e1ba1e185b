export type RefusalCode =
  | "insufficient_balance"
  | "account_banned"
  | "forbidden"
  | "method_disabled"
  | "not_found"
  | "out_of_stock"
  | "price_changed"
  | "idempotency_conflict"
  | "already_processing"
  | "already_credited"
  | "not_cancellable"
  | "wrong_state"
  | "invalid_request"
  | "below_minimum"
  | "invalid_txid"
  | "too_large"
  | "rate_limited"
  | "maintenance"
  | "unavailable";

/** One bad input: a field's name, or a place in a file such as `row 7, price`. */
export interface FieldProblem {
  field: string;
  message: string;
  /** A stable word for the cause, for doors that put it into another language. */
  reason?: string;
  options?: string[];
}

/** Facts about a refusal, named and formatted as the API shows them. */
export interface RefusalDetails {
  fields?: FieldProblem[];
  [name: string]: unknown;
}

/** The shop said no, for a reason its caller can act on. Any other error is a fault. */
export class Refusal extends Error {
  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly details?: RefusalDetails,
  ) {
    super(message);
    this.name = "Refusal";
  }
}

export function invalidFields(fields: FieldProblem[]): Refusal {
  const message = fields.map((problem) => `${problem.field}: ${problem.message}`).join("\n");
  return new Refusal("invalid_request", message, { fields });
}

export function invalid(field: string, message: string, reason?: string): Refusal {
  return invalidFields([{ field, message, ...(reason && { reason }) }]);
}

export function notFound(what: string): Refusal {
  return new Refusal("not_found", `No such ${what}.`);
}

export function idempotencyConflict(): Refusal {
  return new Refusal(
    "idempotency_conflict",
    "This id was already used for a different request. Use a new one.",
  );
}
