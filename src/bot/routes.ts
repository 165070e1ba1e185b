import { route } from "./screens/route.js";

// The places that more than one feature leads to. A number is a page, unless said otherwise.

export const HOME = route("home");
export const ADMIN = route("admin");
export const SUPPORT = route("support");

export const SHOP = route("shop", Number);
/** A category or a group. */
export const SECTION = route("section", String, Number);
export const PRODUCT = route("product", String);
export const BUY = route("buy", String);

export const ORDERS = route("orders", Number);
export const ORDER = route("order", String);

export const TOP_UP = route("topup");
export const PAYMENT = route("payment", String);

export const PROFILE = route("profile");
export const LANGUAGE = route("language");
export const DEVELOPER = route("developer");
export const WEBHOOK = route("webhook");
