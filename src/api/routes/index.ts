import type { Resource } from "../route.js";
import { account } from "./account.js";
import { adminAccounts } from "./admin/accounts.js";
import { adminKeys } from "./admin/keys.js";
import { adminLogs } from "./admin/logs.js";
import { adminOrders } from "./admin/orders.js";
import { adminProducts } from "./admin/products.js";
import { adminTopups } from "./admin/topups.js";
import { adminWarranty } from "./admin/warranty.js";
import { balance } from "./balance.js";
import { batches } from "./batches.js";
import { developer } from "./developer.js";
import { esims } from "./esims.js";
import { events } from "./events.js";
import { files } from "./files.js";
import { orders } from "./orders.js";
import { products } from "./products.js";
import { sections } from "./sections.js";
import { service } from "./service.js";
import { topups } from "./topups.js";
import { warranty } from "./warranty.js";

/** In the order in which the documentation shows them. */
export const RESOURCES: Resource[] = [
  account,
  sections,
  products,
  orders,
  batches,
  warranty,
  esims,
  files,
  balance,
  topups,
  developer,
  events,
  service,
  adminAccounts,
  adminKeys,
  adminProducts,
  adminOrders,
  adminWarranty,
  adminTopups,
  adminLogs,
];
