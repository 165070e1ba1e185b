import type { StaffRoute } from "../route.js";
import { accountRoute } from "./account.js";
import { accountListRoute } from "./account-list.js";
import { auditRoute } from "./audit.js";
import { dashboardRoute } from "./dashboard.js";
import { keyListRoutes } from "./keys.js";
import { orderRoutes } from "./order.js";
import { orderListRoutes } from "./order-list.js";
import { pricingRoute } from "./pricing.js";
import { productRoutes } from "./product.js";
import { productListRoutes } from "./product-list.js";
import { settingsRoute } from "./settings.js";
import { stockRoutes } from "./stock.js";
import { suppliersRoute } from "./suppliers.js";
import { transferRoute } from "./transfer.js";
import { transferListRoute } from "./transfer-list.js";
import { uploadRoute } from "./upload.js";
import { waitingRoute } from "./waiting.js";

/** A fixed path comes before a sibling with an `:id`. */
export const adminRoutes: StaffRoute[] = [
  dashboardRoute,
  waitingRoute,
  ...orderListRoutes,
  ...orderRoutes,
  transferListRoute,
  transferRoute,
  ...productListRoutes,
  ...productRoutes,
  ...stockRoutes,
  uploadRoute,
  pricingRoute,
  accountListRoute,
  accountRoute,
  ...keyListRoutes,
  suppliersRoute,
  settingsRoute,
  auditRoute,
];
