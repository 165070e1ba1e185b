import type { RequestHandler } from "express";
import type { Door } from "../door.js";
import type { Shop } from "../shop/shop.js";

/** The last door: it also answers whatever no other one took. The pages load at their first request. */
export function createWeb(shop: Shop): Door {
  let pages: Promise<RequestHandler> | undefined;
  return {
    async handler(request, response, next) {
      pages ??= import("./app.js").then(({ createPages }) => createPages(shop));
      (await pages)(request, response, next);
    },
  };
}
