import type { ErrorBody, ErrorCode, ErrorDetails } from "./types/errors.js";

/** A reply as it arrived, already unsealed where that was possible. It may hold goods. */
export interface RawReply {
  status: number;
  body: string;
}

/** The shop said no, and did nothing. */
export class RefusedError extends Error {
  override readonly name = "RefusedError";
  readonly code: ErrorCode;
  readonly details: ErrorDetails | undefined;
  /** Quote it to the shop's support. */
  readonly requestId: string;

  constructor(
    readonly status: number,
    { error }: ErrorBody,
    readonly retryAfterMs?: number,
  ) {
    super(error.message);
    this.code = error.code;
    this.details = error.details;
    this.requestId = error.request_id;
  }
}

/** No reply came that can be trusted: a timeout, a broken connection, a 5xx, another server's page, a bad signature. */
export class NoAnswerError extends Error {
  override readonly name = "NoAnswerError";
  /** False only when the request certainly never reached the shop. */
  readonly mayHaveArrived: boolean;
  /** Pass it to the same call again to learn the outcome without paying twice. */
  readonly idempotencyKey: string | undefined;
  readonly #reply: RawReply | undefined;

  constructor(
    message: string,
    facts: { mayHaveArrived?: boolean; idempotencyKey?: string; reply?: RawReply; cause?: unknown } = {},
  ) {
    super(message, facts.cause === undefined ? undefined : { cause: facts.cause });
    this.mayHaveArrived = facts.mayHaveArrived ?? true;
    this.idempotencyKey = facts.idempotencyKey;
    this.#reply = facts.reply;
  }

  /** A getter, so that logging the error prints no goods. */
  get reply(): RawReply | undefined {
    return this.#reply;
  }
}
