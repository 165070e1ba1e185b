import { findKeyHolder, type KeyHolder } from "../../shop/accounts/keys.js";
import type { Settings } from "../../shop/settings/definitions.js";
import type { Shop } from "../../shop/shop.js";
import { isFormType, NO_BYTES, type ParsedBody, parseBody, readBody } from "../body.js";
import { ApiError } from "../errors.js";
import { type Exchange, headerOf } from "../exchange.js";
import { isWrite, type Route } from "../route.js";
import { allowPage } from "./cors.js";
import { countFailedLogin, countKeylessRead, limitOf, spendBudget } from "./limits.js";
import { refusalOf } from "./rules.js";
import { requireNewNonce, requireSignature, unseal } from "./signing.js";

/** Lets a request in, or refuses it. Returns its body, opened if it was sealed. */
export async function admit(
  shop: Shop,
  settings: Settings,
  exchange: Exchange,
  route: Route,
): Promise<Buffer> {
  const { request } = exchange;
  const hasBody = route.method !== "GET";
  let presentedKey = keyInHeaders(exchange);
  if (route.access === "public" || (!presentedKey && route.access === "optional" && isPublic(settings))) {
    allowPage(exchange, undefined);
    if (route.access === "optional") await countKeylessRead(shop, settings, exchange);
    return hasBody ? readBody(request) : NO_BYTES;
  }

  let body = hasBody ? undefined : NO_BYTES;
  if (!presentedKey && hasBody && isFormType(request.headers["content-type"])) {
    body = await readBody(request);
    presentedKey = takeFormKey(parseBody(body, request.headers["content-type"]));
  }
  if (!presentedKey) throw missingKey(exchange);
  const holder = await findKeyHolder(shop, presentedKey);
  if (!holder) {
    await countFailedLogin(shop, exchange);
    throw new ApiError("invalid_key", "This key is unknown or revoked. Check that it was copied whole.");
  }
  exchange.presentedKey = presentedKey;
  exchange.holder = holder;
  const { key, secret } = holder;
  allowPage(exchange, key);
  const refusal = refusalOf(exchange, holder, settings, shop.clock.now());
  if (refusal) throw refusal;

  body ??= await readBody(request);
  // Before the budget, so that whoever has the key without its secret cannot use the budget up.
  if (secret !== null) body = await prove(shop, exchange, holder, secret, body);
  const budget = isWrite(route) ? "writes" : "reads";
  const limit = limitOf(key, settings, budget);
  if (limit > 0) await spendBudget(shop, exchange, key, budget, limit);
  if (route.access === "admin" && !key.isAdmin) throw new ApiError("forbidden", "This needs an admin key.");
  if (budget === "writes" && key.isReadOnly) throw new ApiError("forbidden", "This key is read-only.");
  if (secret !== null && hasBody) await requireNewNonce(shop, exchange, key.fingerprint);
  return body;
}

const isPublic = (settings: Settings): boolean => settings["api.public_pricelist"] && settings["api.enabled"];

function keyInHeaders(exchange: Exchange): string | undefined {
  return (
    headerOf(exchange, "x-api-key") || /^bearer +(.+)$/i.exec(headerOf(exchange, "authorization") ?? "")?.[1]
  );
}

/** Removes the key from a form, where it is not one of the route's fields. */
export function takeFormKey({ fields, isForm }: ParsedBody): string | undefined {
  if (!isForm) return undefined;
  const key = fields.api_key;
  delete fields.api_key;
  return typeof key === "string" ? key.trim() : undefined;
}

function missingKey({ search }: Exchange): ApiError {
  const hint = /sk_(live|test)_/.test(search)
    ? " A key in the URL is not accepted, because URLs are logged."
    : "";
  return new ApiError("missing_key", `Send your API key in X-API-Key or Authorization: Bearer.${hint}`);
}

async function prove(
  shop: Shop,
  exchange: Exchange,
  { encryptionKey }: KeyHolder,
  secret: string,
  body: Buffer,
): Promise<Buffer> {
  try {
    requireSignature(exchange, secret, body, shop.clock.now());
  } catch (error) {
    if (error instanceof ApiError && error.code === "invalid_signature")
      await countFailedLogin(shop, exchange);
    throw error;
  }
  const opened =
    encryptionKey && body.length > 0
      ? unseal(encryptionKey, parseBody(body, exchange.request.headers["content-type"]).fields.data)
      : body;
  exchange.isProven = true;
  return opened;
}
