import { tellOfRestock } from "../shop/catalog/restock.js";
import { deliverWebhook } from "../shop/events/deliver.js";
import { finishSandboxOrder } from "../shop/orders/sandbox.js";
import { expireOrder, placePaidOrder } from "../shop/orders/waiting.js";
import type { Shop } from "../shop/shop.js";
import { pursueSupplierOrder } from "../shop/suppliers/pursue.js";
import { refreshSupplier } from "../shop/suppliers/sync.js";
import { checkSubmission } from "../shop/topups/check.js";
import { expireRequest, paySandboxRequest } from "../shop/topups/request.js";
import { settleWaitingTransfer } from "../shop/topups/settle.js";
import type { JobHandlers } from "../shop/work/jobs.js";

/** Every job that needs no door. The bot adds its own. */
export function shopHandlers(shop: Shop): JobHandlers {
  return {
    webhook: ({ deliveryId }) => deliverWebhook(shop, deliveryId),
    "order.deadline": ({ orderId }) => expireOrder(shop, orderId),
    "order.paid": ({ orderId }) => placePaidOrder(shop, orderId),
    "order.sandbox": ({ orderId }) => finishSandboxOrder(shop, orderId),
    "supplier.order": ({ reference }) => pursueSupplierOrder(shop, reference),
    "supplier.refresh": ({ supplierId }) => refreshSupplier(shop, supplierId),
    "topup.check": (submission) => checkSubmission(shop, submission),
    "topup.expire": ({ topupId }) => expireRequest(shop, topupId),
    "topup.sandbox": ({ topupId }) => paySandboxRequest(shop, topupId),
    "transfer.settle": ({ transferId }) => settleWaitingTransfer(shop, transferId),
    "product.restocked": ({ productId }) => tellOfRestock(shop, productId),
  };
}
