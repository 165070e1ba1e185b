import type { Request, Response } from "express";
import type { Settings } from "../shop/settings/definitions.js";
import { readSettings } from "../shop/settings/read.js";
import type { Api } from "./api.js";
import { parseBody } from "./body.js";
import { ApiError, toApiError } from "./errors.js";
import { type Exchange, openExchange, pageOf, prefersMediaType } from "./exchange.js";
import { checkBody, checkIdempotencyKey, checkQuery } from "./input.js";
import { admit, takeFormKey } from "./keys/admit.js";
import { preflight } from "./keys/cors.js";
import { errorReply, type Reply, toReply, unlessUnchanged, withEtag } from "./reply.js";
import type { Route } from "./route.js";
import type { Router } from "./router.js";
import { send } from "./send.js";

const MAX_ORIGIN_LENGTH = 200;

/** The whole way of a request. It is one function, not a stack of middleware, because every sale passes here. */
export async function serve(api: Api, router: Router, request: Request, response: Response): Promise<void> {
  const { shop } = api;
  const startedAt = performance.now();
  const exchange = openExchange(request, response);
  let reply: Reply;
  try {
    reply = await answer(api, router, exchange);
  } catch (thrown) {
    const error = toApiError(thrown);
    if (error.code === "internal_error" || error.code === "unavailable")
      shop.log.error({ err: thrown, requestId: exchange.id, route: exchange.route }, "An API call failed");
    reply = errorReply(error, exchange.id);
  }
  send(shop, exchange, reply);
  api.callLog.add({
    fingerprint: exchange.holder?.key.fingerprint ?? null,
    ownerId: exchange.holder?.owner.id ?? null,
    method: request.method,
    route: exchange.route,
    status: reply.status,
    address: exchange.address,
    origin: pageOf(exchange)?.origin.slice(0, MAX_ORIGIN_LENGTH) ?? null,
    durationMs: Math.round(performance.now() - startedAt),
    createdAt: shop.clock.now(),
  });
}

async function answer(api: Api, router: Router, exchange: Exchange): Promise<Reply> {
  const { shop } = api;
  const { method, url, headers } = exchange.request;
  const match = router(exchange.path);
  if (!match) throw new ApiError("not_found", `There is no such route. See ${shop.publicUrl}/docs.`);
  exchange.route = match.pattern;
  const route = match.routes.get(method === "HEAD" ? "GET" : method);
  if (!route) return otherMethod(method, [...match.routes.keys()].join(", "));

  const current = await readSettings(shop);
  const rawBody = await admit(shop, current, exchange, route);
  const { holder } = exchange;
  const handle = async (settings: Settings): Promise<Reply> => {
    const result = await route.handle({
      api,
      shop,
      settings,
      exchange,
      holder,
      account: holder?.account,
      params: match.params,
      query: checkQuery(route.query, exchange.search),
      body: bodyOf(route, rawBody, headers["content-type"]),
      rawBody,
      idempotencyKey: route.isIdempotent && checkIdempotencyKey(exchange),
    });
    return toReply(result, route.status ?? 200);
  };
  if (!route.isCacheable) return handle(current);
  // The settings are read again, so that all that is remembered is from one moment.
  const read = (): Promise<Reply> => readSettings(shop).then(handle).then(withEtag);
  const isOther = prefersMediaType(exchange, route.mediaType);
  const reply = await shop.db.cached(`api:${holder?.account.id}:${isOther}:${url}`, read);
  return unlessUnchanged(reply, headers["if-none-match"]);
}

function otherMethod(method: string, allowed: string): Reply {
  if (method === "OPTIONS") return preflight(allowed);
  throw new ApiError("method_not_allowed", `This route takes ${allowed}.`, undefined, { Allow: allowed });
}

function bodyOf(route: Route, bytes: Buffer, contentType: string | undefined): unknown {
  if (route.method === "GET" || route.hasRawBody) return undefined;
  const parsed = parseBody(bytes, contentType);
  takeFormKey(parsed);
  return checkBody(route.body, parsed, route.method === "PATCH");
}
