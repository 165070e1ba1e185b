import { Composer } from "grammy";
import type { BotContext, BotTools, StaffSide } from "../context.js";
import { arrange } from "./catalog/arrange.js";
import { browse } from "./catalog/browse.js";
import { importExport } from "./catalog/import-export.js";
import { product } from "./catalog/product.js";
import { promos } from "./catalog/promos.js";
import { sections } from "./catalog/sections.js";
import { stock } from "./catalog/stock.js";
import { suppliers } from "./catalog/suppliers.js";
import { tiers } from "./catalog/tiers.js";
import { STAFF_COMMANDS } from "./commands.js";
import { customer } from "./customers/customer.js";
import { keys } from "./customers/keys.js";
import { standing } from "./customers/standing.js";
import { wallet } from "./customers/wallet.js";
import { find } from "./find.js";
import { menu } from "./menu.js";
import { broadcastJob, broadcasts } from "./messages/broadcasts.js";
import { support } from "./messages/support.js";
import { NOTICES } from "./notices.js";
import { claims } from "./orders/claims.js";
import { fulfil } from "./orders/fulfil.js";
import { order } from "./orders/order.js";
import { refunds } from "./orders/refunds.js";
import { audit } from "./reports/audit.js";
import { stats } from "./reports/stats.js";
import { settings } from "./settings.js";
import { bonuses } from "./topups/bonuses.js";
import { decisions } from "./topups/decisions.js";
import { methods } from "./topups/methods.js";
import { transfers } from "./topups/transfers.js";

const FEATURES = [
  menu,
  find,
  settings,
  browse,
  arrange,
  sections,
  product,
  importExport,
  stock,
  suppliers,
  tiers,
  promos,
  order,
  fulfil,
  refunds,
  claims,
  transfers,
  decisions,
  methods,
  bonuses,
  customer,
  wallet,
  standing,
  keys,
  stats,
  audit,
  support,
  broadcasts,
];

/** Everything that staff do in the chat, and the buyers' side of support. */
export function createAdmin(tools: BotTools): StaffSide {
  const composer = new Composer<BotContext>();
  for (const add of FEATURES) add(composer, tools);
  return { composer, notices: NOTICES, jobs: { broadcast: broadcastJob(tools) }, commands: STAFF_COMMANDS };
}
