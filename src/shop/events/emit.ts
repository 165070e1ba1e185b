import type { Insertable } from "kysely";
import { prepared } from "../../db/prepared.js";
import type { Tables } from "../../db/tables/index.js";
import type { Account } from "../accounts/account.js";
import type { Entry } from "../ledger/move.js";
import { formatMoney } from "../money.js";
import type { Tx } from "../shop.js";
import { enqueue } from "../work/jobs.js";
import { notify } from "../work/notices.js";

export const EVENT_TYPES = [
  "order.placed",
  "order.status_changed",
  "order.refunded",
  "order.claim_answered",
  "topup.completed",
  "topup.failed",
  "balance.updated",
  "balance.low",
  "product.restocked",
  "webhook.test",
] as const;
export type EventType = (typeof EVENT_TYPES)[number];

/** Requests in flight to one account's receivers. */
const WEBHOOKS_AT_ONCE = 32;

export type Subscriber = Pick<Account, "id" | "webhookUrl" | "isWebhookDisabled">;

export const eventTopic = (accountId: string): string => `events:${accountId}`;

const insertEvent = prepared((sql, row: Insertable<Tables["events"]>) =>
  sql.insertInto("events").values(row),
);

const insertDelivery = prepared((sql, row: Insertable<Tables["webhookDeliveries"]>) =>
  sql.insertInto("webhookDeliveries").values(row),
);

/**
 * Writes an event and its webhook deliveries, and returns the event's id. The caller holds the
 * account's lock, so an account's events commit in order and a cursor never skips one.
 */
export async function emit(
  tx: Tx,
  account: Subscriber,
  type: EventType,
  data: object,
  orderUrl: string | null = null,
): Promise<string> {
  const event = {
    id: tx.newId("evt"),
    accountId: account.id,
    type,
    dataJson: JSON.stringify(data),
    createdAt: tx.now,
  };
  await insertEvent(tx.sql, event);
  tx.signal(eventTopic(account.id));
  const accountUrl = account.isWebhookDisabled ? null : account.webhookUrl;
  if (accountUrl) await addDelivery(tx, event, accountUrl, false);
  if (orderUrl && orderUrl !== accountUrl) await addDelivery(tx, event, orderUrl, true);
  return event.id;
}

async function addDelivery(
  tx: Tx,
  event: Insertable<Tables["events"]>,
  url: string,
  isPerOrder: boolean,
): Promise<void> {
  const delivery = {
    id: tx.newId("whd"),
    accountId: event.accountId,
    eventId: event.id,
    eventType: event.type,
    url,
    isPerOrder,
    status: "pending" as const,
    nextAttemptAt: tx.now,
    createdAt: tx.now,
    updatedAt: tx.now,
  };
  await insertDelivery(tx.sql, delivery);
  await queueDelivery(tx, delivery);
}

export function queueDelivery(tx: Tx, delivery: { id: string; accountId: string }): Promise<void> {
  const lane = { name: delivery.accountId, limit: WEBHOOKS_AT_ONCE };
  return enqueue(tx, "webhook", { deliveryId: delivery.id }, { key: delivery.id, lane });
}

export async function emitBalanceChange(
  tx: Tx,
  account: Subscriber & Pick<Account, "telegramId" | "lowBalance">,
  entry: Omit<Entry, "seq">,
): Promise<void> {
  if (entry.amount === 0) return;
  const data = {
    balance: formatMoney(entry.balanceAfter),
    delta: formatMoney(entry.amount),
    reason: entry.type,
  };
  await emit(tx, account, "balance.updated", data);
  const threshold = account.lowBalance;
  if (threshold !== null && entry.balanceAfter < threshold && entry.balanceBefore >= threshold) {
    await emit(tx, account, "balance.low", data);
    await notify(tx, account, { type: "balance.low", balance: entry.balanceAfter });
  }
}
