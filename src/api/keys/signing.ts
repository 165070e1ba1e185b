import { createCipheriv, createDecipheriv, createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { spendNonce } from "../../shop/accounts/call-log.js";
import { MINUTE_MS, SECOND_MS } from "../../shop/clock.js";
import type { Shop } from "../../shop/shop.js";
import { ApiError } from "../errors.js";
import { type Exchange, headerOf } from "../exchange.js";

const TOLERANCE_MS = 5 * MINUTE_MS;
const MAX_NONCE_LENGTH = 200;
const CIPHER = "aes-256-gcm";
const IV_BYTES = 12;
const TAG_BYTES = 16;

/** Over the lines, each ended by a line feed, and then the body. */
export const signatureOf = (secret: string, lines: (string | number)[], body: string | Buffer): string =>
  createHmac("sha256", secret)
    .update(`${lines.join("\n")}\n`)
    .update(body)
    .digest("hex");

export const nonceOf = (exchange: Exchange): string => headerOf(exchange, "x-nonce") ?? "";

export function requireSignature(exchange: Exchange, secret: string, body: Buffer, now: number): void {
  const timestamp = headerOf(exchange, "x-timestamp");
  const signature = headerOf(exchange, "x-signature");
  const nonce = nonceOf(exchange);
  if (!timestamp || !signature || !nonce) throw new ApiError("missing_signature");
  if (nonce.length > MAX_NONCE_LENGTH)
    throw new ApiError("invalid_signature", `X-Nonce may be at most ${MAX_NONCE_LENGTH} characters.`);
  if (!/^\d{1,12}$/.test(timestamp) || Math.abs(Number(timestamp) * SECOND_MS - now) > TOLERANCE_MS) {
    throw new ApiError("timestamp_expired", "X-Timestamp must be Unix seconds, within 5 minutes of now.", {
      server_time: Math.floor(now / SECOND_MS),
    });
  }
  const { method, url } = exchange.request;
  const expected = Buffer.from(signatureOf(secret, [timestamp, nonce, method, url], body));
  const given = Buffer.from(signature.toLowerCase());
  if (given.length === expected.length && timingSafeEqual(given, expected)) return;
  throw new ApiError(
    "invalid_signature",
    "The signature does not match. Sign the timestamp, nonce, method, path with query and body as sent, joined by line feeds.",
  );
}

/** A nonce is remembered for as long as a timestamp that is good now could still be accepted. */
export async function requireNewNonce(shop: Shop, exchange: Exchange, fingerprint: string): Promise<void> {
  const expiresAt = shop.clock.now() + 2 * TOLERANCE_MS + SECOND_MS;
  if (await spendNonce(shop, { fingerprint, nonce: nonceOf(exchange), expiresAt })) return;
  throw new ApiError("nonce_reused", "This nonce was used before. Sign each try with a new one.");
}

export function seal(encryptionKey: Buffer, plain: string | Buffer): string {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv(CIPHER, encryptionKey, iv);
  const sealed = Buffer.concat([iv, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
  return `{"data":"${sealed.toString("base64")}"}`;
}

export function unseal(encryptionKey: Buffer, data: unknown): Buffer {
  const sealed = Buffer.from(typeof data === "string" ? data : "", "base64");
  const failed = (): ApiError =>
    new ApiError(
      "decryption_failed",
      'A sealed key sends {"data": base64(12-byte IV + AES-256-GCM ciphertext + tag)}, under its encryption key.',
    );
  if (sealed.length < IV_BYTES + TAG_BYTES) throw failed();
  const decipher = createDecipheriv(CIPHER, encryptionKey, sealed.subarray(0, IV_BYTES));
  decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
  try {
    return Buffer.concat([decipher.update(sealed.subarray(IV_BYTES, -TAG_BYTES)), decipher.final()]);
  } catch {
    throw failed();
  }
}
