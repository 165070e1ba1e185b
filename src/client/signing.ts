import { createHmac, timingSafeEqual } from "node:crypto";

export interface SignedRequest {
  /** Unix seconds. */
  timestamp: number | string;
  nonce: string;
  method: string;
  /** From `/v1` on, with the query, exactly as sent. */
  path: string;
  /** Exactly as sent; for a sealed key, after sealing. */
  body?: string;
}

const hmac = (secret: string, lines: (string | number)[]): string =>
  createHmac("sha256", secret).update(lines.join("\n")).digest("hex");

/** The value of a request's `X-Signature` header. */
export function signRequest(secret: string, { timestamp, nonce, method, path, body }: SignedRequest): string {
  return hmac(secret, [timestamp, nonce, method.toUpperCase(), path, body ?? ""]);
}

/** The nonce ties a reply to its request, so an old reply cannot pass for a new one. */
export function isSignedReply(secret: string, nonce: string, response: Response, body: string): boolean {
  const timestamp = response.headers.get("x-timestamp") ?? "";
  const expected = Buffer.from(hmac(secret, [timestamp, nonce, response.status, body]));
  const given = Buffer.from(response.headers.get("x-signature") ?? "");
  return given.length === expected.length && timingSafeEqual(given, expected);
}
