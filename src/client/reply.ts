import { NoAnswerError, type RawReply, RefusedError } from "./errors.js";
import type { Connection } from "./options.js";
import { unseal } from "./sealing.js";
import type { Sent } from "./send.js";
import { isSignedReply } from "./signing.js";
import type { ErrorBody } from "./types/errors.js";

/** A shop that does not know the key, or holds another secret, cannot sign its refusal with ours. */
const MAY_BE_UNSIGNED = [401, 429];
/** The only 5xx codes after which the shop has certainly done nothing. */
const CLOSED_SHOP = ["maintenance", "api_disabled"];

/** The result in a reply. Throws `RefusedError` for the shop's own no, and `NoAnswerError` for any doubt. */
export async function readReply(connection: Connection, sent: Sent): Promise<unknown> {
  const { status, ok, headers } = sent.response;
  const raw = await readBody(sent.response, connection.maxReplyBytes);
  const opened = connection.encryptionKey && unseal(connection.encryptionKey, raw);
  const reply: RawReply = { status, body: opened ?? raw };
  const json = parseObject(reply.body);
  const doubt = (message: string): NoAnswerError => new NoAnswerError(message, { reply });

  if (!json) throw doubt(`The reply (HTTP ${status}) is not the shop's JSON.`);
  if (!MAY_BE_UNSIGNED.includes(status)) requireSignature(connection, sent, raw, reply);
  if (typeof json.data === "string")
    throw doubt("The reply is sealed, and the encryption key is missing or wrong.");
  if (ok) return json;
  if (!isErrorBody(json)) throw doubt(`The reply (HTTP ${status}) is not one of the shop's errors.`);
  const { code, request_id } = json.error;
  const isRefusal = status === 503 ? CLOSED_SHOP.includes(code) : status >= 400 && status < 500;
  if (!isRefusal) throw doubt(`The shop answered HTTP ${status}, ${code} (${request_id}).`);
  throw new RefusedError(status, json, Number(headers.get("retry-after")) * 1000 || undefined);
}

export function requireSignature({ secret }: Connection, sent: Sent, raw: string, reply?: RawReply): void {
  if (!secret || isSignedReply(secret, sent.nonce, sent.response, raw)) return;
  const message =
    "The reply's signature is missing or wrong. It was changed on the way, or the secret is not this key's.";
  throw new NoAnswerError(message, { reply });
}

async function readBody(response: Response, maxBytes: number): Promise<string> {
  const chunks: Uint8Array[] = [];
  let sizeBytes = 0;
  for await (const chunk of response.body ?? []) {
    sizeBytes += chunk.length;
    if (sizeBytes > maxBytes) throw new NoAnswerError(`The reply is larger than ${maxBytes} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    const value = JSON.parse(text);
    return typeof value === "object" ? (value ?? undefined) : undefined;
  } catch {
    return undefined;
  }
}

/** A gateway's errors can look much like the shop's, but carry no `request_id`. */
function isErrorBody(json: object): json is ErrorBody {
  const { error } = json as Partial<ErrorBody>;
  return [error?.code, error?.message, error?.request_id].every((part) => typeof part === "string");
}
