import { z } from "zod";
import type { Account } from "../../shop/accounts/account.js";
import { setPreferences } from "../../shop/accounts/profile.js";
import { rotateWebhookSecret } from "../../shop/events/webhook-secrets.js";
import {
  type Delivery,
  listDeliveries,
  removeWebhook,
  retryDelivery,
  sendTestEvent,
  setWebhook,
} from "../../shop/events/webhooks.js";
import { formatMoneyOrNull } from "../../shop/money.js";
import { isoTime, isoTimeOrNull } from "../../shop/page.js";
import { listOf, pageQuery, pageRequest, toList } from "../paging.js";
import { type Call, holderActor, type Resource, route } from "../route.js";
import { eventType } from "../schemas/event.js";
import { keySchema, keyView } from "../schemas/key.js";
import {
  amount,
  count,
  flag,
  idLike,
  moneyOrNull,
  text,
  textOrNull,
  time,
  timeOrNull,
} from "../schemas/values.js";

const developerSchema = keySchema
  .extend({
    webhook_url: textOrNull,
    webhook_disabled: flag.describe(
      "The endpoint answered 410, or failed for days. Set it again to switch it on.",
    ),
    low_balance_threshold: moneyOrNull,
  })
  .meta({ id: "Developer" });

const developerView = (call: Call<"key">, account: Account): z.output<typeof developerSchema> => ({
  ...keyView(call, call.holder.key),
  webhook_url: account.webhookUrl,
  webhook_disabled: account.isWebhookDisabled,
  low_balance_threshold: formatMoneyOrNull(account.lowBalance),
});

const getSettings = route({
  id: "getDeveloper",
  method: "GET",
  path: "/developer/me",
  access: "key",
  summary: "Get this key's limits and rules, and your webhook URL",
  reply: developerSchema,
  handle: async (call) => developerView(call, call.account),
});

const changeSettings = route({
  id: "updateDeveloper",
  method: "PATCH",
  path: "/developer/me",
  access: "key",
  summary: "Set your low-balance threshold",
  body: z.strictObject({
    low_balance_threshold: amount
      .nullable()
      .describe("`balance.low` is sent when the balance falls below it. Null sends none."),
  }),
  example: { low_balance_threshold: "20.00" },
  reply: developerSchema,
  async handle(call) {
    const lowBalance = call.body.low_balance_threshold;
    await setPreferences(call.shop, call.account.id, { lowBalance });
    return developerView(call, { ...call.account, lowBalance });
  },
});

const secret = text.describe("Give it to a Standard Webhooks library to verify deliveries.");

const set = route({
  id: "setWebhook",
  method: "POST",
  path: "/developer/webhook",
  access: "key",
  summary: "Set your webhook URL",
  description:
    "It must be HTTPS and lead to a public address. The sandbox has a URL and a secret of its own.",
  body: z.strictObject({ url: text }),
  example: { url: "https://example.com/webhooks/shop" },
  reply: z.object({ url: text, secret }),
  handle: (call) => setWebhook(call.shop, holderActor(call), call.account.id, call.body.url),
});

const remove = route({
  id: "removeWebhook",
  method: "DELETE",
  path: "/developer/webhook",
  access: "key",
  summary: "Remove your webhook URL",
  reply: z.object({ url: z.null() }),
  async handle(call) {
    await removeWebhook(call.shop, holderActor(call), call.account.id);
    return { url: null };
  },
});

const rotate = route({
  id: "rotateWebhookSecret",
  method: "POST",
  path: "/developer/webhook/rotate-secret",
  access: "key",
  summary: "Get a new webhook secret",
  description: "For 24 hours each delivery is signed with both the old and the new one.",
  reply: z.object({ secret }),
  handle: async (call) => ({
    secret: await rotateWebhookSecret(call.shop, holderActor(call), call.account.id),
  }),
});

const deliveryStatus = z.enum(["pending", "delivered", "failed"]);

const deliverySchema = z
  .object({
    id: idLike("whd"),
    event_id: idLike("evt"),
    event_type: eventType,
    url: text,
    status: deliveryStatus,
    attempts: count,
    last_status: count.nullable().describe("The HTTP status of the last answer."),
    last_error: textOrNull.describe("Why the last try got no answer."),
    next_attempt_at: timeOrNull,
    created_at: time,
    updated_at: time,
  })
  .meta({ id: "WebhookDelivery" });

const deliveryView = (delivery: Delivery): z.output<typeof deliverySchema> => ({
  id: delivery.id,
  event_id: delivery.eventId,
  event_type: delivery.eventType,
  url: delivery.url,
  status: delivery.status,
  attempts: delivery.attempts,
  last_status: delivery.lastStatus,
  last_error: delivery.lastError,
  next_attempt_at: isoTimeOrNull(delivery.nextAttemptAt),
  created_at: isoTime(delivery.createdAt),
  updated_at: isoTime(delivery.updatedAt),
});

const test = route({
  id: "testWebhook",
  method: "POST",
  path: "/developer/webhook/test",
  access: "key",
  summary: "Send a `webhook.test` event",
  status: 202,
  reply: deliverySchema,
  handle: async ({ shop, account }) => deliveryView(await sendTestEvent(shop, account.id)),
});

const list = route({
  id: "listWebhookDeliveries",
  method: "GET",
  path: "/developer/webhook/deliveries",
  access: "key",
  summary: "List deliveries, newest first",
  query: pageQuery.extend({ status: deliveryStatus.optional() }),
  reply: listOf(deliverySchema),
  handle: async (call) =>
    toList(
      call,
      await listDeliveries(call.shop, call.account.id, call.query, pageRequest(call)),
      deliveryView,
    ),
});

const retry = route({
  id: "retryWebhookDelivery",
  method: "POST",
  path: "/developer/webhook/deliveries/{id}/retry",
  params: { id: "The delivery's id." },
  access: "key",
  summary: "Send an event again now",
  status: 202,
  reply: deliverySchema,
  handle: async ({ shop, account, params }) => deliveryView(await retryDelivery(shop, account.id, params.id)),
});

export const developer: Resource = {
  name: "Developer",
  description: "Your key's rules, and where your events go.",
  routes: [getSettings, changeSettings, set, remove, rotate, test, list, retry],
};
