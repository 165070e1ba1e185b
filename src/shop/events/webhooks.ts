import type { Selectable } from "kysely";
import type { Tables } from "../../db/tables/index.js";
import { lockAccount } from "../accounts/account.js";
import type { Actor } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { requireRate } from "../checks.js";
import { MINUTE_MS } from "../clock.js";
import { type Page, type PageRequest, readPage } from "../page.js";
import { invalid, notFound } from "../refusal.js";
import { type Reader, type Shop, transact } from "../shop.js";
import { emit, queueDelivery } from "./emit.js";
import { ensureWebhookSecret, webhookSecrets } from "./webhook-secrets.js";

const MAX_URL_LENGTH = 2000;
/** Tests and retries by hand make the shop call out on a customer's word. */
const SENDS_BY_HAND = { limit: 60, windowMs: MINUTE_MS };

export type Delivery = Selectable<Tables["webhookDeliveries"]>;

/** The way out to customers' servers. */
export interface WebhookSender {
  /** Why nothing may be sent to this URL; undefined when it is fine. */
  problemWith(url: string): Promise<string | undefined>;
  /** Never throws. Checks the address again, on the connection itself, and follows no redirect. */
  post(
    url: string,
    headers: Record<string, string>,
    body: string,
  ): Promise<{ status: number } | { error: string }>;
  close(): Promise<void>;
}

export async function checkWebhookUrl(shop: Shop, typed: string, field = "url"): Promise<string> {
  const url = typed.trim();
  const problem =
    url.length > MAX_URL_LENGTH
      ? `Must be at most ${MAX_URL_LENGTH} characters.`
      : await shop.webhooks.problemWith(url);
  if (problem) throw invalid(field, problem, "bad_url");
  return url;
}

/** Also switches a disabled endpoint on again. Returns the secret that signs. */
export async function setWebhook(
  shop: Shop,
  actor: Actor,
  accountId: string,
  typedUrl: string,
): Promise<{ url: string; secret: string }> {
  const url = await checkWebhookUrl(shop, typedUrl);
  return transact(shop, async (tx) => {
    await tx.sql
      .updateTable("accounts")
      .set({ webhookUrl: url, isWebhookDisabled: false })
      .where("id", "=", accountId)
      .execute();
    await ensureWebhookSecret(tx, accountId);
    await audit(tx, actor, "webhook.set", accountId, { host: new URL(url).host }); // The path may hold a token.
    return { url, secret: (await webhookSecrets(tx, accountId, tx.now))[0] as string };
  });
}

export function removeWebhook(shop: Shop, actor: Actor, accountId: string): Promise<void> {
  return transact(shop, async (tx) => {
    await tx.sql
      .updateTable("accounts")
      .set({ webhookUrl: null, isWebhookDisabled: false })
      .where("id", "=", accountId)
      .execute();
    await audit(tx, actor, "webhook.remove", accountId);
  });
}

export async function sendTestEvent(shop: Shop, accountId: string): Promise<Delivery> {
  await requireRate(shop, `webhook:${accountId}`, SENDS_BY_HAND, "test events");
  return transact(shop, async (tx) => {
    const account = await lockAccount(tx, accountId);
    if (!account.webhookUrl || account.isWebhookDisabled)
      throw invalid("url", "Set a webhook URL first.", "no_webhook");
    const eventId = await emit(tx, account, "webhook.test", { message: "This is a test event." });
    return tx.sql
      .selectFrom("webhookDeliveries")
      .selectAll()
      .where("accountId", "=", accountId)
      .where("eventId", "=", eventId)
      .orderBy("id", "desc")
      .limit(1)
      .executeTakeFirstOrThrow();
  });
}

async function getDelivery(reader: Reader, id: string, accountId: string): Promise<Delivery> {
  const delivery = await reader.sql
    .selectFrom("webhookDeliveries")
    .selectAll()
    .where("id", "=", id)
    .where("accountId", "=", accountId)
    .executeTakeFirst();
  if (!delivery) throw notFound("delivery");
  return delivery;
}

/** Newest first. */
export function listDeliveries(
  reader: Reader,
  accountId: string,
  filter: { status?: Delivery["status"] },
  page: PageRequest,
): Promise<Page<Delivery>> {
  let query = reader.sql.selectFrom("webhookDeliveries").selectAll().where("accountId", "=", accountId);
  if (filter.status) query = query.where("status", "=", filter.status);
  return readPage(query, "id", "desc", page);
}

/** Sends the event again now, with its same id. */
export async function retryDelivery(shop: Shop, accountId: string, id: string): Promise<Delivery> {
  await requireRate(shop, `webhook:${accountId}`, SENDS_BY_HAND, "retries");
  return transact(shop, async (tx) => {
    const delivery = await getDelivery(tx, id, accountId);
    await tx.sql
      .updateTable("webhookDeliveries")
      .set({ status: "pending", nextAttemptAt: tx.now, updatedAt: tx.now })
      .where("id", "=", id)
      .execute();
    await queueDelivery(tx, delivery);
    return getDelivery(tx, id, accountId);
  });
}
