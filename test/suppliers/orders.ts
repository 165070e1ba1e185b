import { randomBytes } from "node:crypto";
import { dollars } from "../../src/shop/money.js";
import type { SupplierAdapter, SupplierOrder } from "../../src/shop/suppliers/adapter.js";

export function newOrder(sku: string, details: Partial<SupplierOrder> = {}): SupplierOrder {
  const reference = randomBytes(10).toString("hex").slice(1);
  return { reference, sku, quantity: 1, fields: {}, maxTotal: dollars(100), ...details };
}

/** Places an order and, if it is only accepted, asks about it once. */
export async function buy(adapter: SupplierAdapter, order: SupplierOrder) {
  const answer = await adapter.place(order);
  if (answer.outcome !== "accepted" || !adapter.status) return answer;
  return adapter.status(order, answer.supplierOrderId ?? "");
}
