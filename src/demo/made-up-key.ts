import { randomText, secureRandom } from "../shop/ids.js";

/** Looks like a licence key, and opens nothing. */
export const madeUpKey = (): string =>
  `DEMO${randomText(secureRandom, 12).toUpperCase().replace(/.{4}/g, "-$&")}`;
