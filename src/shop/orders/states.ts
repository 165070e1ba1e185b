import { Refusal } from "../refusal.js";

const NEXT = {
  /** Holds neither stock nor money. */
  awaiting_payment: ["pending", "completed", "cancelled", "expired"],
  /** Charged, not dispatched. */
  pending: ["processing", "completed", "partially_completed", "failed", "cancelled", "expired"],
  /** With a supplier or an admin. */
  processing: ["completed", "partially_completed", "failed", "cancelled", "expired"],
  completed: [],
  partially_completed: [],
  failed: [],
  cancelled: [],
  expired: [],
} as const;

export type OrderStatus = keyof typeof NEXT;
export const ORDER_STATUSES = Object.keys(NEXT) as [OrderStatus, ...OrderStatus[]];

export const isOpen = (status: OrderStatus): boolean => NEXT[status].length > 0;

export function requireTransition(from: OrderStatus, to: OrderStatus): void {
  const allowed: readonly OrderStatus[] = NEXT[from];
  if (!allowed.includes(to)) throw wrongState(from);
}

export const wrongState = (status: OrderStatus): Refusal =>
  new Refusal("wrong_state", `That cannot be done: the order is ${status.replace("_", " ")}.`, { status });
