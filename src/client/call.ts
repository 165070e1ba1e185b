import { backoffMs, Deadline, pause } from "./deadline.js";
import { NoAnswerError, RefusedError } from "./errors.js";
import type { CallOptions, Connection } from "./options.js";
import { readReply } from "./reply.js";
import { type ApiRequest, send } from "./send.js";

/** These refusals come before the shop looks for an earlier try, so they say nothing about one. */
const TURNED_AWAY = [401, 403, 429, 503];

export interface Call extends ApiRequest, CallOptions {
  /** Whether a write does no more when it arrives twice. Reads always may. */
  isRepeatable?: boolean;
  /** How long the shop was asked to hold its reply. */
  waitSeconds?: number;
}

/** Tries until there is an answer, or until another try would be unsafe or one too many. */
export async function call<T>(connection: Connection, request: Call): Promise<T> {
  const isRead = request.method === "GET";
  let failures = 0;
  let waitedMs = 0;
  let doubt: NoAnswerError | undefined;
  for (;;) {
    const outcome = await tryOnce(connection, request);
    if (!(outcome instanceof Error)) return outcome.result as T;

    if (outcome instanceof RefusedError) {
      const waitMs = outcome.status === 429 ? outcome.retryAfterMs : undefined;
      waitedMs += waitMs ?? Number.POSITIVE_INFINITY;
      if (!waitMs || waitedMs > connection.maxRateLimitWaitMs)
        throw doubt && TURNED_AWAY.includes(outcome.status) ? unanswered(doubt, request, outcome) : outcome;
      await pause(waitMs, request.signal);
    } else {
      if (outcome.mayHaveArrived && !isRead) doubt = outcome;
      const isSafe = !doubt || request.isRepeatable;
      if (!isSafe || ++failures > connection.maxRetries) throw unanswered(doubt ?? outcome, request);
      await pause(backoffMs(failures), request.signal);
    }
  }
}

async function tryOnce(
  connection: Connection,
  request: Call,
): Promise<{ result: unknown } | NoAnswerError | RefusedError> {
  const deadline = new Deadline(connection.timeoutMs + (request.waitSeconds ?? 0) * 1000, request.signal);
  try {
    return { result: await readReply(connection, await send(connection, request, deadline.signal)) };
  } catch (error) {
    return deadline.explain(error);
  } finally {
    deadline.release();
  }
}

function unanswered(failure: NoAnswerError, request: Call, cause = failure.cause): NoAnswerError {
  const { message, mayHaveArrived, reply } = failure;
  const idempotencyKey = request.headers?.["idempotency-key"];
  return new NoAnswerError(message, { mayHaveArrived, reply, idempotencyKey, cause });
}
