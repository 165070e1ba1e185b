import { parse } from "lossless-json";
import type { Exchange } from "../shop/suppliers/adapter.js";
import { mask } from "./mask.js";

/** Room for an unpaged catalogue of some 20,000 products. */
export const MAX_REPLY_BYTES = 8 * 1024 * 1024;
export const MAX_EXCHANGE_LENGTH = 4000;
export const MAX_QUOTE_LENGTH = 300;
/** Failures that come before there is a connection to send anything on. */
const NEVER_CONNECTED = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN", "UND_ERR_CONNECT_TIMEOUT"];

export interface SupplierRequest {
  method: string;
  url: string;
  headers: Record<string, string>;
  body?: string;
  /** The request as a person may see it. */
  shown: string;
  /** Keys, secrets and signatures, to mask wherever they turn up. */
  credentials: string[];
}

export interface Reply {
  exchange: Exchange;
  /** 2xx. Otherwise it is a 4xx: no other status makes a reply. */
  succeeded: boolean;
  httpStatus: number;
  /** Every number in it is a string of its exact digits. */
  json: unknown;
  /** Makes the supplier's words fit for a reason or an error: short, and without credentials. */
  quote(text: string): string;
}

export interface Failure {
  exchange: Exchange;
  failure: string;
  /** True only when it is certain that the supplier did not act on the request. */
  harmless: boolean;
}

/** One attempt, with no redirect and no retry. Never throws. */
export async function send(request: SupplierRequest, timeoutMs: number): Promise<Reply | Failure> {
  const show = (text: string, length: number) => mask(text, request.credentials).slice(0, length);
  const sent = show(request.shown, MAX_EXCHANGE_LENGTH);
  let received: Received;
  try {
    received = await receive(request, timeoutMs);
  } catch (error) {
    return { exchange: { sent, received: "" }, ...describeFailure(error, timeoutMs) };
  }
  const { httpStatus, text, complete } = received;
  const exchange = { sent, received: show(`HTTP ${httpStatus}\n${text}`, MAX_EXCHANGE_LENGTH) };
  const fail = (failure: string): Failure => ({ exchange, failure, harmless: false });
  const succeeded = httpStatus >= 200 && httpStatus < 300;
  const rejected = httpStatus >= 400 && httpStatus < 500 && httpStatus !== 408;
  if (!complete) return fail(`The supplier's reply is larger than ${MAX_REPLY_BYTES} bytes.`);
  if (!succeeded && !rejected) return fail(`The supplier answered HTTP ${httpStatus}.`);
  const json = parseExactJson(text);
  if (json === undefined) return fail(`The supplier's reply (HTTP ${httpStatus}) is not JSON.`);
  return { exchange, succeeded, httpStatus, json, quote: (words) => show(words, MAX_QUOTE_LENGTH) };
}

/** Keeps each number as a string, so that prices and long ids never pass through a float. */
export function parseExactJson(text: string): unknown {
  try {
    return parse(text, null, (digits) => digits);
  } catch {
    return undefined;
  }
}

interface Received {
  httpStatus: number;
  text: string;
  complete: boolean;
}

async function receive(request: SupplierRequest, timeoutMs: number): Promise<Received> {
  const response = await fetch(request.url, {
    method: request.method,
    // An idle connection that the supplier has dropped would fail in a way that leaves an order in doubt.
    headers: { ...request.headers, connection: "close" },
    body: request.body,
    redirect: "manual",
    signal: AbortSignal.timeout(timeoutMs),
  });
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of response.body ?? []) {
    chunks.push(chunk);
    bytes += chunk.length;
    if (bytes > MAX_REPLY_BYTES) break;
  }
  const text = new TextDecoder().decode(Buffer.concat(chunks));
  return { httpStatus: response.status, text, complete: bytes <= MAX_REPLY_BYTES };
}

/** Uses the error's code alone: its message may quote a URL or a header, and so a credential. */
function describeFailure(error: unknown, timeoutMs: number): Omit<Failure, "exchange"> {
  const { name, cause } = error as { name?: string; cause?: { code?: string } };
  if (name === "TimeoutError") {
    return { failure: `The supplier did not answer within ${timeoutMs} ms.`, harmless: false };
  }
  const code = cause?.code ?? "no error code";
  return NEVER_CONNECTED.includes(code)
    ? { failure: `Could not connect to the supplier (${code}).`, harmless: true }
    : { failure: `The connection to the supplier failed (${code}).`, harmless: false };
}
