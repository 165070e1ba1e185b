import { randomUUID } from "node:crypto";
import { call } from "../call.js";
import { type Listing, listing } from "../listing.js";
import type { CallOptions, Connection, PurchaseOptions } from "../options.js";
import type { ApiRequest } from "../send.js";

const waitOf = (input: object | undefined): number | undefined =>
  (input as { wait?: number } | undefined)?.wait;

/** A group of routes. Each route says how safe it is to send again by the method that it goes through. */
export abstract class Resource {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** A getter, so that logging the client prints no key. */
  protected get connection(): Connection {
    return this.#connection;
  }

  protected read<T>(path: string, query?: object, options?: CallOptions): Promise<T> {
    return call(this.connection, {
      method: "GET",
      path,
      query,
      signal: options?.signal,
      waitSeconds: waitOf(query),
    });
  }

  protected listing<T>(path: string, query?: object, options?: CallOptions): Listing<T> {
    return listing(this.connection, path, query, options);
  }

  /** A write that does no more when it arrives twice. */
  protected repeatable<T>(
    method: ApiRequest["method"],
    path: string,
    body?: object,
    options?: CallOptions,
  ): Promise<T> {
    return call(this.connection, { method, path, body, signal: options?.signal, isRepeatable: true });
  }

  /** A write that is not sent again once it may have arrived. */
  protected once<T>(path: string, body?: object, options?: CallOptions): Promise<T> {
    return call(this.connection, { method: "POST", path, body, signal: options?.signal });
  }

  /** A write that spends money. It always carries an id, which is what makes it safe to repeat. */
  protected purchase<T>(
    path: string,
    body: { external_id?: string },
    { signal, idempotencyKey = randomUUID() }: PurchaseOptions = {},
  ): Promise<T> {
    if (!body.external_id && !/^[\x21-\x7e]+$/.test(idempotencyKey))
      throw new TypeError("idempotencyKey must be ASCII text without spaces.");
    const headers = body.external_id ? undefined : { "idempotency-key": idempotencyKey };
    return call(this.connection, {
      method: "POST",
      path,
      body,
      headers,
      signal,
      isRepeatable: true,
      waitSeconds: waitOf(body),
    });
  }
}
