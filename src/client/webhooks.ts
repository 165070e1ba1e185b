import { Webhook } from "standardwebhooks";
import type { ShopEvent } from "./types/events.js";

/**
 * The event in a delivery. Throws a `WebhookVerificationError` when the signature is wrong or more
 * than five minutes old. Pass the body exactly as it arrived, not parsed.
 */
export function verifyWebhook(
  secret: string,
  body: string | Buffer,
  headers: Headers | Record<string, string | string[] | undefined>,
): ShopEvent {
  const entries = headers instanceof Headers ? [...headers] : Object.entries(headers);
  const texts = Object.fromEntries(entries.map(([name, value]) => [name, String(value ?? "")]));
  return new Webhook(secret).verify(body, texts) as ShopEvent;
}
