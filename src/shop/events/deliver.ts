import { Webhook } from "standardwebhooks";
import { prepared } from "../../db/prepared.js";
import { type Account, getAccount, isLive } from "../accounts/account.js";
import { HOUR_MS, MINUTE_MS, SECOND_MS } from "../clock.js";
import { type Shop, type Tx, transact } from "../shop.js";
import type { JobOutcome } from "../work/jobs.js";
import { notify } from "../work/notices.js";
import { eventView, findEvent } from "./read.js";
import { webhookSecrets } from "./webhook-secrets.js";
import type { Delivery } from "./webhooks.js";

/** The pauses between ten tries, over about three days. */
const RETRY_DELAYS_MS = [
  5 * SECOND_MS,
  5 * MINUTE_MS,
  30 * MINUTE_MS,
  ...[2, 5, 10, 14, 20, 24].map((hours) => hours * HOUR_MS),
];
const GONE = 410;

const selectDelivery = prepared((sql, { id }: { id: string }) =>
  sql.selectFrom("webhookDeliveries").selectAll().where("id", "=", id),
);

const updateDelivery = prepared(
  (sql, { id, url, status, attempts, lastStatus, lastError, nextAttemptAt, updatedAt }: Delivery) =>
    sql
      .updateTable("webhookDeliveries")
      .set({ url, status, attempts, lastStatus, lastError, nextAttemptAt, updatedAt })
      .where("id", "=", id),
);

/** One try. It goes to the account's URL of today, so a mended endpoint gets what it missed. */
export async function deliverWebhook(shop: Shop, deliveryId: string): Promise<JobOutcome> {
  const [delivery] = await selectDelivery(shop.sql, { id: deliveryId });
  if (delivery?.status !== "pending") return undefined;
  const account = await getAccount(shop, delivery.accountId);
  const url = delivery.isPerOrder ? delivery.url : account.isWebhookDisabled ? null : account.webhookUrl;
  const result = url
    ? await send(shop, account, delivery, url)
    : { error: "The endpoint was removed or disabled." };

  return transact(shop, async (tx) => {
    const lastStatus = "status" in result ? result.status : null;
    const isDelivered = lastStatus !== null && lastStatus >= 200 && lastStatus < 300;
    const delayMs =
      isDelivered || !url || lastStatus === GONE ? undefined : RETRY_DELAYS_MS[delivery.attempts];
    const nextAttemptAt = delayMs === undefined ? null : tx.now + delayMs;
    await updateDelivery(tx.sql, {
      ...delivery,
      url: url ?? delivery.url,
      status: isDelivered ? "delivered" : nextAttemptAt ? "pending" : "failed",
      attempts: delivery.attempts + 1,
      lastStatus,
      lastError: "error" in result ? result.error : null,
      nextAttemptAt,
      updatedAt: tx.now,
    });
    if (
      url &&
      !isDelivered &&
      !nextAttemptAt &&
      !delivery.isPerOrder &&
      (lastStatus === GONE || !(await hasWorkedSince(tx, delivery)))
    ) {
      await disable(tx, account, url);
    }
    return nextAttemptAt ? { retryAt: nextAttemptAt } : undefined;
  });
}

async function send(
  shop: Shop,
  account: Account,
  delivery: Delivery,
  url: string,
): ReturnType<Shop["webhooks"]["post"]> {
  const event = await findEvent(shop, delivery.eventId);
  if (!event) return { error: "The event is older than the shop keeps them." };
  const body = JSON.stringify(await eventView(shop, event, isLive(account)));
  const now = shop.clock.now();
  const secrets = await webhookSecrets(shop, account.id, now);
  const headers = {
    "content-type": "application/json",
    "webhook-id": event.id,
    "webhook-timestamp": String(Math.floor(now / SECOND_MS)),
    "webhook-signature": secrets
      .map((secret) => new Webhook(secret).sign(event.id, new Date(now), body))
      .join(" "),
  };
  return shop.webhooks.post(url, headers, body);
}

/** One event that a receiver chokes on does not switch off an endpoint that takes the others. */
async function hasWorkedSince(tx: Tx, { id, accountId }: Delivery): Promise<boolean> {
  const later = tx.sql
    .selectFrom("webhookDeliveries")
    .select("id")
    .where("accountId", "=", accountId)
    .where("id", ">", id);
  return Boolean(
    await later.where("status", "=", "delivered").where("isPerOrder", "=", false).limit(1).executeTakeFirst(),
  );
}

async function disable(tx: Tx, account: Account, url: string): Promise<void> {
  const disabled = await tx.sql
    .updateTable("accounts")
    .set({ isWebhookDisabled: true })
    .where("id", "=", account.id)
    .where("webhookUrl", "=", url)
    .where("isWebhookDisabled", "=", false)
    .returning("id")
    .executeTakeFirst();
  if (disabled)
    await notify(tx, await getAccount(tx, account.sandboxOf ?? account.id), {
      type: "webhook.disabled",
      host: new URL(url).host,
    });
}
