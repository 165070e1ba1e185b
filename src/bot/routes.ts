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
/** By the id of the cart. */
export const CHECKOUT = route("checkout", String);

export const ORDERS = route("orders", Number);
export const ORDER = route("order", String);
/** One file or eSIM of an order, counted from 0. */
export const ITEM = route("item", String, Number);
export const CANCEL_ORDER = route("order.cancel", String);
export const CLAIM = route("claim", String);

export const TOP_UP = route("topup");
export const PAYMENT = route("payment", String);
export const I_HAVE_PAID = route("paid", String);
export const PLAY_PAYMENT = route("play", String);
/** Takes the message in hand as a transaction id. */
export const PASTED_TXID = route("txid");

export const PROFILE = route("profile");
export const LANGUAGE = route("language");
export const SIGN_IN = route("sign-in");
export const DEVELOPER = route("developer");
export const KEY = route("key", String);
export const WEBHOOK = route("webhook");
export const SET_WEBHOOK = route("webhook.set");

export const isStaffRoute = (destination: string): boolean => destination.startsWith("a.");
