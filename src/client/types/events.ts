import type { Product } from "./catalog.js";
import type { Order } from "./orders.js";
import type { Money, PageQuery, Time } from "./values.js";
import type { Topup, TransactionType } from "./wallet.js";

export interface BalanceChange {
  balance: Money;
  delta: Money;
  reason: TransactionType;
}

interface EventData {
  "order.placed": Order;
  "order.status_changed": Order;
  "order.refunded": Order;
  "order.claim_answered": Order;
  "topup.completed": Topup;
  "topup.failed": Topup;
  "balance.updated": BalanceChange;
  "balance.low": BalanceChange;
  "product.restocked": Product;
  "webhook.test": { message: string };
}

export type EventType = keyof EventData;

/** Checking `type` narrows `data`. An event may come twice, with the same `id`. */
export type ShopEvent = {
  [Type in EventType]: { id: string; type: Type; timestamp: Time; livemode: boolean; data: EventData[Type] };
}[EventType];

export interface EventFilter {
  type?: EventType[];
  /** The id of the last event that you have: only later ones follow. */
  after?: string;
}

export interface EventQuery extends PageQuery, EventFilter {
  order?: "asc" | "desc";
}

export type DeliveryStatus = "pending" | "delivered" | "failed";

export interface WebhookDelivery {
  id: string;
  event_id: string;
  event_type: EventType;
  url: string;
  status: DeliveryStatus;
  attempts: number;
  last_status: number | null;
  last_error: string | null;
  next_attempt_at: Time | null;
  created_at: Time;
  updated_at: Time;
}

export interface DeliveryQuery extends PageQuery {
  status?: DeliveryStatus;
}
