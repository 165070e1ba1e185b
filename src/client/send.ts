import { randomUUID } from "node:crypto";
import { NoAnswerError } from "./errors.js";
import type { Connection } from "./options.js";
import { seal } from "./sealing.js";
import { signRequest } from "./signing.js";

/** Failures that come before there is a connection to send anything on. */
const NEVER_CONNECTED = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN", "UND_ERR_CONNECT_TIMEOUT"];

export interface ApiRequest {
  method: "GET" | "POST" | "PATCH" | "DELETE";
  /** Below `/v1`. */
  path: string;
  query?: object;
  body?: object;
  headers?: Record<string, string>;
}

export interface Sent {
  response: Response;
  nonce: string;
}

/** Builds a path from a template, with each id kept inside its own segment. */
export function path(template: TemplateStringsArray, ...ids: string[]): string {
  if (ids.some((id) => typeof id !== "string" || /^\.{0,2}$/.test(id)))
    throw new TypeError(`An id is missing from ${template.join("{id}")}.`);
  return String.raw(template, ...ids.map(encodeURIComponent));
}

/** A list repeats its name, because a SKU may hold a comma. */
function queryText(query: object = {}): string {
  const parameters = new URLSearchParams();
  for (const [name, given] of Object.entries(query)) {
    for (const value of [given ?? []].flat()) parameters.append(name, String(value));
  }
  return parameters.toString();
}

/** One try, with a nonce of its own. A redirect is not followed: it would carry the key elsewhere. */
export async function send(connection: Connection, request: ApiRequest, signal: AbortSignal): Promise<Sent> {
  const { key, secret, encryptionKey, fetch } = connection;
  const { method } = request;
  const query = queryText(request.query);
  const path = `/v1${request.path}${query && `?${query}`}`;
  const json = request.body && JSON.stringify(request.body);
  const body = json && encryptionKey ? seal(encryptionKey, json) : json;
  const timestamp = String(Math.floor(Date.now() / 1000));
  const nonce = randomUUID();
  const headers = {
    ...request.headers,
    ...(key && { "x-api-key": key }),
    ...(body && { "content-type": "application/json" }),
    ...(secret && {
      "x-timestamp": timestamp,
      "x-nonce": nonce,
      "x-signature": signRequest(secret, { timestamp, nonce, method, path, body }),
    }),
  };
  const response = await fetch(connection.url + path, { method, headers, body, signal, redirect: "manual" });
  return { response, nonce };
}

/** Uses the failure's code alone, because its message may quote a header. */
export function connectionFailure(error: unknown): NoAnswerError {
  const code = (error as { cause?: { code?: string } }).cause?.code ?? "no error code";
  return NEVER_CONNECTED.includes(code)
    ? new NoAnswerError(`Could not connect to the shop (${code}).`, { mayHaveArrived: false, cause: error })
    : new NoAnswerError(`The connection to the shop failed (${code}).`, { cause: error });
}
