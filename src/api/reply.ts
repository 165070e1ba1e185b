import { hash } from "node:crypto";
import type { ServerResponse } from "node:http";
import { type ApiError, ERRORS } from "./errors.js";

export const JSON_TYPE = "application/json; charset=utf-8";

/** Writes a body that is not known beforehand. The head has been sent. */
export type Stream = (response: ServerResponse) => Promise<void>;

/** An answer that is ready to send. One may be sent many times, so nothing changes it. */
export class Reply {
  constructor(
    readonly status: number,
    readonly body: string | Buffer | Stream,
    readonly contentType: string = JSON_TYPE,
    readonly headers?: Record<string, string>,
  ) {}
}

/** The result of an earlier request with the same id. */
export class Replay<T> {
  constructor(readonly value: T) {}
}

export const replayIf = <T>(isReplay: boolean, value: T): T | Replay<T> =>
  isReplay ? new Replay(value) : value;

export function toReply(result: unknown, status: number): Reply {
  if (result instanceof Reply) return result;
  if (result instanceof Replay)
    return new Reply(200, JSON.stringify(result.value), JSON_TYPE, { "Idempotent-Replayed": "true" });
  return new Reply(status, JSON.stringify(result));
}

/** The caller may keep it, and asks with its ETag whether it still holds. */
export function withEtag(reply: Reply): Reply {
  if (typeof reply.body === "function") return reply;
  const bytes = Buffer.from(reply.body);
  return new Reply(reply.status, bytes, reply.contentType, {
    ...reply.headers,
    ETag: `"${hash("sha256", bytes, "base64url").slice(0, 22)}"`,
    "Cache-Control": "private, no-cache",
  });
}

/** Proxies that compress turn an ETag into a weak one, which still holds the same quoted text. */
export function unlessUnchanged(reply: Reply, ifNoneMatch: string | undefined): Reply {
  const etag = reply.headers?.ETag;
  if (!etag || !ifNoneMatch || (ifNoneMatch !== "*" && !ifNoneMatch.includes(etag))) return reply;
  return new Reply(304, "", reply.contentType, reply.headers);
}

export function errorReply({ code, message, details, headers }: ApiError, requestId: string): Reply {
  const [status] = ERRORS[code];
  const body = JSON.stringify({ error: { code, message, details, request_id: requestId } });
  return new Reply(status, body, JSON_TYPE, {
    ...(status === 401 && { "WWW-Authenticate": "Bearer" }),
    ...(status === 429 && { "Retry-After": String(details?.retry_after ?? 1) }),
    ...headers,
  });
}
