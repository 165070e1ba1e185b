import { type RequestHandler, Router } from "express";
import { notFound } from "../shop/refusal.js";
import type { Shop } from "../shop/shop.js";
import { adminRoutes } from "./admin/index.js";
import { serveAssets } from "./http/assets.js";
import { answerError } from "./http/errors.js";
import { mountPrivate, mountPublic } from "./http/mount.js";
import { refuseUnsafeRequests, securityHeaders } from "./http/security.js";
import { portalRoutes } from "./portal/index.js";
import { catalogRoutes } from "./public/catalog.js";
import { paymentRoutes } from "./public/payment.js";
import { signInRoutes } from "./public/sign-in.js";

export function createPages(shop: Shop): RequestHandler {
  const router = Router().use(
    securityHeaders(shop),
    refuseUnsafeRequests(shop),
    serveAssets(),
    signInRoutes(shop),
  );
  for (const route of [...catalogRoutes, ...paymentRoutes]) mountPublic(router, shop, route);
  for (const route of [...portalRoutes, ...adminRoutes]) mountPrivate(router, shop, route);
  return router.use(() => {
    throw notFound("page");
  }, answerError(shop));
}
