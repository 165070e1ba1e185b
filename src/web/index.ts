import type { Door } from "../door.js";
import type { Shop } from "../shop/shop.js";

export function createWeb(_shop: Shop): Door {
  return { handler: (_request, _response, next) => next() };
}
