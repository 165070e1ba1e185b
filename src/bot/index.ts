import type { Config } from "../config.js";
import type { Door } from "../door.js";
import type { Shop } from "../shop/shop.js";

export function createBot(_shop: Shop, _config: Config): Door {
  return { handler: (_request, _response, next) => next() };
}
