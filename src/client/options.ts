export interface ClientOptions {
  /** The shop's address, such as `https://shop.example.com`. */
  url: string;
  /** Without one, only the public routes answer. */
  key?: string;
  /** Of a signed or sealed key. */
  secret?: string;
  /** Of a sealed key, in base64. */
  encryptionKey?: string;
  /** For each try, on top of an order's `wait`. Default: 30 seconds. */
  timeoutMs?: number;
  /** How often a call that got no answer is sent again, where that is safe. Default: 2. */
  maxRetries?: number;
  /** How long one call may wait in all for a rate limit to lift. Default: 65 seconds. */
  maxRateLimitWaitMs?: number;
  /** A larger reply counts as no answer. Default: 128 MiB. */
  maxReplyBytes?: number;
  fetch?: typeof fetch;
}

export interface CallOptions {
  /** Aborting rejects with the signal's reason. A write that was already sent may still be carried out. */
  signal?: AbortSignal;
}

export interface PurchaseOptions extends CallOptions {
  /** Used when the request has no `external_id`. By default, one is made for each call. */
  idempotencyKey?: string;
}

export interface Connection
  extends Required<Omit<ClientOptions, "key" | "secret" | "encryptionKey">>,
    Pick<ClientOptions, "key" | "secret"> {
  encryptionKey?: Buffer;
}

/** Throws a `TypeError` that names the option, and never quotes its value. */
export function readOptions(options: ClientOptions): Connection {
  const { key, secret, encryptionKey } = options;
  const url = URL.canParse(options.url) ? new URL(options.url) : undefined;
  if (!url || !["http:", "https:"].includes(url.protocol))
    throw new TypeError("url must start with https:// or http://.");
  if (key && /[^\x21-\x7e]/.test(key)) throw new TypeError("key must hold no space or line break.");
  if (encryptionKey && !/^[A-Za-z\d+/]{43}=$/.test(encryptionKey))
    throw new TypeError("encryptionKey must be 32 bytes in base64.");
  if (encryptionKey && !secret) throw new TypeError("A sealed key also needs its secret.");
  return {
    url: url.origin + url.pathname.replace(/(\/v1)?\/*$/, ""),
    key,
    secret,
    encryptionKey: encryptionKey ? Buffer.from(encryptionKey, "base64") : undefined,
    timeoutMs: options.timeoutMs ?? 30_000,
    maxRetries: options.maxRetries ?? 2,
    maxRateLimitWaitMs: options.maxRateLimitWaitMs ?? 65_000,
    maxReplyBytes: options.maxReplyBytes ?? 128 * 1024 * 1024,
    fetch: options.fetch ?? fetch,
  };
}
