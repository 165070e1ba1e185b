import type { CookieOptions, Request, Response } from "express";
import type { Shop } from "../../shop/shop.js";
import { isHttps } from "./security.js";

/** Both hold only letters and digits: a session's token, and the id of the form that was just sent. */
type Cookie = "session" | "flash";

/** The prefix keeps a sibling subdomain from planting a cookie of its own. */
const nameOf = (shop: Shop, cookie: Cookie): string =>
  `${isHttps(shop) ? "__Host-" : ""}stallkeeper_${cookie}`;

const optionsFor = (shop: Shop, response: Response): CookieOptions => ({
  httpOnly: true,
  sameSite: "lax",
  secure: isHttps(shop) || response.req.secure,
});

export function readCookie(shop: Shop, request: Request, cookie: Cookie): string | undefined {
  return new RegExp(`(?:^|; *)${nameOf(shop, cookie)}=(\\w+)`).exec(request.headers.cookie ?? "")?.[1];
}

export function setCookie(
  shop: Shop,
  response: Response,
  cookie: Cookie,
  value: string,
  lifetimeMs: number,
): void {
  response.cookie(nameOf(shop, cookie), value, { ...optionsFor(shop, response), maxAge: lifetimeMs });
}

export function clearCookie(shop: Shop, response: Response, cookie: Cookie): void {
  response.clearCookie(nameOf(shop, cookie), optionsFor(shop, response));
}
