import { randomUUID } from "node:crypto";
import type { Request, Response } from "express";
import type { KeyHolder } from "../shop/accounts/keys.js";

const MAX_ADDRESS_LENGTH = 64;
const IPV4_MAPPED = /^::ffff:(?=\d+\.)/i;

/** One request, and what has been learnt about it on the way to its reply. */
export interface Exchange {
  readonly id: string;
  readonly request: Request;
  readonly response: Response;
  readonly path: string;
  readonly search: string;
  readonly address: string;
  /** For the reply, whatever it turns out to be. */
  readonly headers: Record<string, string | number>;
  /** The route's pattern, once one has matched. */
  route: string;
  presentedKey: string;
  holder: KeyHolder | undefined;
  /** The caller has shown that it holds the key's secrets, so it can read a sealed reply. */
  isProven: boolean;
}

export function openExchange(request: Request, response: Response): Exchange {
  const { url } = request;
  const mark = url.indexOf("?");
  const id = `req_${randomUUID()}`;
  return {
    id,
    request,
    response,
    path: mark < 0 ? url : url.slice(0, mark),
    search: mark < 0 ? "" : url.slice(mark + 1),
    address: (request.ip ?? "").replace(IPV4_MAPPED, "").slice(0, MAX_ADDRESS_LENGTH),
    headers: { "X-Request-Id": id, "Cache-Control": "no-store" },
    route: "(unknown)",
    presentedKey: "",
    holder: undefined,
    isProven: false,
  };
}

export function headerOf({ request }: Pick<Exchange, "request">, name: string): string | undefined {
  const value = request.headers[name];
  return typeof value === "string" ? value : undefined;
}

/** The page that made the call, as the browser tells it. */
export function pageOf(exchange: Exchange): URL | undefined {
  const page = headerOf(exchange, "origin") ?? headerOf(exchange, "referer");
  return page !== undefined && URL.canParse(page) ? new URL(page) : undefined;
}

/** Whether `Accept` asks for this type rather than JSON. */
export const prefersMediaType = ({ request }: Exchange, mediaType: string | undefined): boolean =>
  mediaType !== undefined && request.accepts("application/json", mediaType) === mediaType;
