import type { Item } from "../shop/catalog/product-draft.js";
import type { Micros } from "../shop/money.js";
import type { Exchange, SupplierAnswer } from "../shop/suppliers/adapter.js";
import type { Failure } from "./send.js";

/** What every answer carries, whatever its outcome. */
export interface Evidence {
  exchange: Exchange;
  supplierOrderId?: string;
}

export function refused(evidence: Evidence, reason: string): SupplierAnswer {
  return { ...evidence, outcome: "refused", reason };
}

export function unknown(evidence: Evidence, reason: string): SupplierAnswer {
  return { ...evidence, outcome: "unknown", reason };
}

/** Goods count only when there is exactly one item for each unit. */
export function delivered(
  evidence: Evidence,
  quantity: number,
  items: Item[],
  cost?: Micros,
): SupplierAnswer {
  if (items.length !== quantity) {
    return unknown(evidence, `The order is for ${quantity}, but the supplier delivered ${items.length}.`);
  }
  return { ...evidence, outcome: "delivered", items, cost };
}

export function notSent(failure: string): Failure {
  return { exchange: { sent: "", received: "" }, failure, harmless: true };
}

export function failedToPlace({ exchange, failure, harmless }: Failure): SupplierAnswer {
  return harmless ? refused({ exchange }, failure) : unknown({ exchange }, failure);
}

/** A question that failed says nothing about the order that it asked about. */
export function failedToAsk({ exchange, failure }: Failure, supplierOrderId: string): SupplierAnswer {
  return unknown({ exchange, supplierOrderId }, failure);
}
