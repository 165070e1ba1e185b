import type { z } from "zod";
import { type ClientOptions, NoAnswerError, RefusedError, Stallkeeper } from "../../client/index.js";
import { type Exchange, SupplierUnavailable } from "../../shop/suppliers/adapter.js";
import { mask } from "../mask.js";
import { type Failure, MAX_EXCHANGE_LENGTH, MAX_QUOTE_LENGTH, MAX_REPLY_BYTES } from "../send.js";

export type Upstream = Pick<
  ClientOptions,
  "url" | "key" | "secret" | "encryptionKey" | "timeoutMs" | "maxRateLimitWaitMs"
>;

export type Outcome<T> = { exchange: Exchange; value: T } | (Failure & { errorCode?: string });

/**
 * One call through the client, which does not resend: the shop's queue decides that. The reply is
 * another operator's word, so it counts only if it fits `shape`. `body` is for the record.
 */
export async function ask<T>(
  upstream: Upstream,
  shape: z.ZodType<T>,
  question: (client: Stallkeeper) => Promise<unknown>,
  body?: object,
): Promise<Outcome<T>> {
  const credentials = [upstream.key, upstream.secret, upstream.encryptionKey].filter(
    (each) => each !== undefined,
  );
  let requestLine = "";
  const recordingFetch: typeof fetch = (url, init) => {
    const headers = new Headers(init?.headers);
    requestLine = `${init?.method} ${url}`;
    credentials.push(headers.get("x-signature") ?? "");
    // An idle connection that the supplier has dropped would fail in a way that leaves an order in doubt.
    headers.set("connection", "close");
    return fetch(url, { ...init, headers });
  };
  const show = (text: string, length = MAX_EXCHANGE_LENGTH): string =>
    mask(text, credentials).slice(0, length);
  const exchangeOf = (received: string): Exchange => ({
    sent: show(`${requestLine}\n${body ? JSON.stringify(body) : ""}`),
    received: show(received),
  });

  try {
    const reply = await question(
      new Stallkeeper({ ...upstream, maxRetries: 0, maxReplyBytes: MAX_REPLY_BYTES, fetch: recordingFetch }),
    );
    const exchange = exchangeOf(JSON.stringify(reply) ?? "");
    const { data, error } = shape.safeParse(reply);
    if (!error) return { exchange, value: data };
    const place = error.issues[0]?.path.join(".") || "its body";
    return {
      exchange,
      failure: show(`The supplier's reply is not as expected, at ${place}.`, MAX_QUOTE_LENGTH),
      harmless: false,
    };
  } catch (error) {
    if (error instanceof NoAnswerError) {
      const received = error.reply ? `HTTP ${error.reply.status}\n${error.reply.body}` : "";
      return { exchange: exchangeOf(received), failure: error.message, harmless: !error.mayHaveArrived };
    }
    if (!(error instanceof RefusedError)) throw error;
    const { status, code, message, details, requestId } = error;
    return {
      exchange: exchangeOf(
        `HTTP ${status}\n${JSON.stringify({ code, message, details, request_id: requestId })}`,
      ),
      failure: show(`The supplier answered ${code}: ${message}`, MAX_QUOTE_LENGTH),
      // A conflict means that our reference has bought something there.
      harmless: code !== "idempotency_conflict",
      errorCode: code,
    };
  }
}

export function valueOrThrow<T>(outcome: Outcome<T>): T {
  if ("failure" in outcome) throw new SupplierUnavailable(outcome.failure);
  return outcome.value;
}

/** For work in the background, which can sit out the supplier's rate limit. A waiting buyer cannot. */
export const patient = (upstream: Upstream): Upstream => ({ ...upstream, maxRateLimitWaitMs: 120_000 });
