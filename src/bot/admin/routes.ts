import { route } from "../screens/route.js";

// The staff's places that more than one file leads to. A number is a page, and an empty id means all, or the top.

export const FIND = route("a.find");
export const STATS = route("a.stats", String);
export const AUDIT = route("a.audit");

export const CATALOG = route("a.catalog", String, Number);
export const PRODUCT = route("a.product", String);
export const ADD_PRODUCT = route("a.product.add", String);
export const ADD_SECTION = route("a.section.add", String);
export const SECTION = route("a.section", String);
export const IMPORT_CATALOG = route("a.import");
export const EXPORT_CATALOG = route("a.export");
export const STOCK = route("a.stock", String);
export const ADD_STOCK = route("a.stock.add", String);
export const SUPPLIERS = route("a.suppliers");
export const PRICING = route("a.pricing");
export const PROMOS = route("a.promos", Number);

/** By `manual`, `held` or a customer's id. */
export const ORDERS = route("a.orders", String, Number);
export const ORDER = route("a.order", String);
/** All of the order, or `part`. */
export const DELIVER = route("a.deliver", String, String);
export const REFUND = route("a.refund", String);
export const CANCEL_ORDER = route("a.cancel", String);
export const RETRY_ORDER = route("a.retry", String);
export const CLAIMS = route("a.claims", Number);
export const CLAIM = route("a.claim", String);

export const TOPUPS = route("a.topups");
/** By `review`, `unclaimed` or a customer's id. */
export const TRANSFERS = route("a.transfers", String, Number);
export const TRANSFER = route("a.transfer", String);
export const CREDIT_TRANSFER = route("a.credit", String, String);
export const ASSIGN_TRANSFER = route("a.assign", String, String);
export const REJECT_TRANSFER = route("a.reject", String);
export const REVERSE_TRANSFER = route("a.reverse", String);
export const METHODS = route("a.methods");
export const BONUSES = route("a.bonuses");

/** `staff` lists those with a role. */
export const CUSTOMERS = route("a.customers", String, Number);
export const CUSTOMER = route("a.customer", String);
/** `credit` or `debit`. */
export const ADJUST = route("a.adjust", String, String);
export const CREDIT_LIMIT = route("a.limit", String);
export const SET_TIER = route("a.customer.tier", String);
export const OWN_PRICES = route("a.prices", String);
export const SET_ROLE = route("a.role", String);
/** 1 bans, 0 lifts the ban. */
export const BAN = route("a.ban", String, Number);
export const KEYS = route("a.keys", String, Number);

export const THREADS = route("a.threads", Number);
export const THREAD = route("a.thread", String, Number);
export const BROADCASTS = route("a.broadcasts", Number);

export const SETTINGS = route("a.settings");
export const SETTING_GROUP = route("a.settings.group", String);
export const EDIT_SETTING = route("a.setting", String);
/** It carries the new value, so that a second tap does not switch it back. */
export const SWITCH = route("a.switch", String, String);
