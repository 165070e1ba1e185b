import type { Request, RequestHandler } from "express";
import helmet from "helmet";
import { notFound, Refusal } from "../../shop/refusal.js";
import type { Shop } from "../../shop/shop.js";

export const isHttps = (shop: Shop): boolean => shop.publicUrl.startsWith("https:");

export function securityHeaders(shop: Shop): RequestHandler {
  const [self, none] = [["'self'"], ["'none'"]];
  const harden = helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: none,
        scriptSrc: self,
        styleSrc: self,
        imgSrc: self,
        connectSrc: self,
        formAction: self,
        baseUri: none,
        frameAncestors: none,
      },
    },
    // No path leaves in a Referer, so no token does. With `no-referrer`, forms would send `Origin: null`.
    referrerPolicy: { policy: "strict-origin" },
    strictTransportSecurity: isHttps(shop) && { includeSubDomains: false },
    xFrameOptions: { action: "deny" },
  });
  return (request, response, next) => harden(request, response.set("Cache-Control", "no-store"), next);
}

function isFromThisSite(shop: Shop, request: Request): boolean {
  const origin = request.get("Origin");
  if (origin === undefined) return (request.get("Sec-Fetch-Site") ?? "same-origin") === "same-origin";
  return origin === shop.publicUrl || origin === `${request.protocol}://${request.host}`;
}

export function refuseUnsafeRequests(shop: Shop): RequestHandler {
  return (request, _response, next) => {
    if (request.url.includes("%00")) throw notFound("page");
    if (request.method === "POST" && !isFromThisSite(shop, request))
      throw new Refusal(
        "forbidden",
        `This form came from another site. Open ${shop.publicUrl} and send it from there.`,
      );
    next();
  };
}
