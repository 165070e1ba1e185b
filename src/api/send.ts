import { SECOND_MS } from "../shop/clock.js";
import type { Shop } from "../shop/shop.js";
import type { Exchange } from "./exchange.js";
import { nonceOf, seal, signatureOf } from "./keys/signing.js";
import { JSON_TYPE, type Reply, type Stream } from "./reply.js";

/** Sends a reply, sealed and signed as its key requires. */
export function send(shop: Shop, exchange: Exchange, reply: Reply): void {
  const { request, response, holder } = exchange;
  const { status } = reply;
  let { body, contentType } = reply;
  const headers = reply.headers ? Object.assign(exchange.headers, reply.headers) : exchange.headers;
  const hasBody = status !== 204 && status !== 304;

  // A caller whose secrets were refused could not read why, if that were sealed.
  if (holder?.encryptionKey && exchange.isProven && status !== 401 && hasBody && typeof body !== "function") {
    body = seal(holder.encryptionKey, body);
    contentType = JSON_TYPE;
  }
  if (holder?.secret) {
    const timestamp = Math.floor(shop.clock.now() / SECOND_MS);
    const signed = typeof body === "function" || request.method === "HEAD" ? "" : body;
    headers["X-Timestamp"] = timestamp;
    headers["X-Signature"] = signatureOf(holder.secret, [timestamp, nonceOf(exchange), status], signed);
    // A browser would pair its kept body with the signature of a later 304.
    headers["Cache-Control"] = "no-store";
  }

  if (hasBody) headers["Content-Type"] = contentType;
  if (typeof body === "function") {
    response.writeHead(status, headers);
    void stream(shop, exchange, body);
    return;
  }
  if (hasBody) headers["Content-Length"] = Buffer.byteLength(body);
  response.writeHead(status, headers).end(body);
}

async function stream(shop: Shop, { id, route, request, response }: Exchange, write: Stream): Promise<void> {
  try {
    if (request.method !== "HEAD") await write(response);
    response.end();
  } catch (error) {
    const hasCallerLeft = (error as NodeJS.ErrnoException).code === "ERR_STREAM_PREMATURE_CLOSE";
    if (!hasCallerLeft) shop.log.error({ err: error, requestId: id, route }, "A streamed reply broke off");
    response.destroy();
  }
}
