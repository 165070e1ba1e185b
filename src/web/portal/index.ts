import type { Route } from "../route.js";
import { ownAccountRoute } from "./account.js";
import { ownKeyRoutes } from "./keys.js";
import { ownOrderRoutes } from "./orders.js";
import { overviewRoute } from "./overview.js";
import { priceListRoutes } from "./price-list.js";
import { topupRoute } from "./topup.js";
import { transactionRoutes } from "./transactions.js";
import { webhooksRoute } from "./webhooks.js";

export const portalRoutes: Route[] = [
  overviewRoute,
  ...ownOrderRoutes,
  ...transactionRoutes,
  topupRoute,
  ...priceListRoutes,
  ...ownKeyRoutes,
  webhooksRoute,
  ownAccountRoute,
];
