import { Composer } from "grammy";
import { getAccount } from "../../../shop/accounts/account.js";
import { setPreferences } from "../../../shop/accounts/profile.js";
import { rotateWebhookSecret, webhookSecrets } from "../../../shop/events/webhook-secrets.js";
import {
  type Delivery,
  listDeliveries,
  removeWebhook,
  retryDelivery,
  sendTestEvent,
  setWebhook,
} from "../../../shop/events/webhooks.js";
import { readDollars } from "../../../shop/typed-amount.js";
import type { BotContext } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { DEVELOPER, SET_WEBHOOK, WEBHOOK } from "../../routes.js";
import { backRow, pageRequest, pagerRow } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Screen } from "../../screens/screen.js";
import { toast } from "../../screens/show.js";
import { warning } from "../../text/explain.js";
import { usd, when } from "../../text/format.js";
import { bold, clip, code, join, lines, paragraphs, type Rich } from "../../text/rich.js";

const TEST = route("webhook.test");
const ROTATE = route("webhook.rotate");
const REMOVE = route("webhook.remove");
const LOW_BALANCE = route("webhook.low");
const DELIVERIES = route("deliveries", Number);
const RETRY = route("deliveries.retry", String);
const MARKS: Record<Delivery["status"], string> = { pending: "⏳", delivered: "✅", failed: "✖" };
const MAX_ERROR_LENGTH = 120;

export function webhook(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  onTap(composer, WEBHOOK, webhookScreen);
  onTap(composer, DELIVERIES, deliveriesScreen);

  onForm(composer, SET_WEBHOOK, async (ctx, ask) => {
    ask.cancelTo(DEVELOPER);
    await setWebhook(ctx.shop, ctx.actor, ctx.account.id, ask.text("url", ctx.t("webhook-ask-url")));
    return WEBHOOK.to();
  });
  onForm(composer, REMOVE, async (ctx, ask) => {
    ask.cancelTo(WEBHOOK);
    ask.confirm(ctx.t("webhook-ask-remove"));
    await removeWebhook(ctx.shop, ctx.actor, ctx.account.id);
    return WEBHOOK.to();
  });
  onForm(composer, ROTATE, async (ctx, ask) => {
    ask.cancelTo(WEBHOOK);
    ask.confirm(ctx.t("webhook-ask-rotate"));
    await rotateWebhookSecret(ctx.shop, ctx.actor, ctx.account.id);
    return WEBHOOK.to();
  });
  onForm(composer, LOW_BALANCE, async (ctx, ask) => {
    ask.cancelTo(WEBHOOK);
    const typed = ask.optional("amount", ctx.t("webhook-ask-low-balance"), ctx.t("webhook-no-alert"));
    const lowBalance = typed === undefined ? null : readDollars(typed, "amount", "point");
    await setPreferences(ctx.shop, ctx.account.id, { lowBalance });
    return WEBHOOK.to();
  });

  onTap(composer, TEST, async (ctx) => {
    await sendTestEvent(ctx.shop, ctx.account.id);
    toast(ctx, ctx.t("webhook-sending"));
    return DELIVERIES.to(0);
  });
  onTap(composer, RETRY, async (ctx, id) => {
    await retryDelivery(ctx.shop, ctx.account.id, id);
    toast(ctx, ctx.t("webhook-sending"));
    return DELIVERIES.to(0);
  });
  return composer;
}

async function webhookScreen(ctx: BotContext): Promise<Screen> {
  const { shop, t } = ctx;
  const { id, webhookUrl, isWebhookDisabled, lowBalance } = await getAccount(shop, ctx.account.id);
  const [secret] = await webhookSecrets(shop, id, shop.clock.now());
  const hasUrl = webhookUrl !== null;
  return {
    text: paragraphs(
      bold(t("webhook-title")),
      hasUrl ? lines(t("webhook-goes-to"), code(webhookUrl)) : t("webhook-none"),
      isWebhookDisabled && warning(t("webhook-disabled")),
      secret && lines(t("webhook-secret"), code(secret)),
      lowBalance !== null && t("webhook-low-balance-at", { amount: usd(lowBalance) }),
    ),
    buttons: [
      [SET_WEBHOOK.button(t("webhook-set")), hasUrl && !isWebhookDisabled && TEST.button(t("webhook-test"))],
      [DELIVERIES.button(t("webhook-deliveries"), 0), LOW_BALANCE.button(t("webhook-low-balance"))],
      [secret !== undefined && ROTATE.button(t("key-rotate")), hasUrl && REMOVE.button(t("webhook-remove"))],
      backRow(ctx, DEVELOPER),
    ],
  };
}

async function deliveriesScreen(ctx: BotContext, page: number): Promise<Screen> {
  const { t } = ctx;
  const { data, next } = await listDeliveries(ctx.shop, ctx.account.id, {}, pageRequest(page));
  const retries = data.map(
    ({ id, status, attempts, eventType }, at) =>
      status !== "delivered" &&
      attempts > 0 &&
      RETRY.button(t("webhook-retry", { number: at + 1, type: eventType }), id),
  );
  const entries =
    data.length > 0 ? data.map((one, at) => deliveryText(ctx, one, at + 1)) : [t("webhook-no-deliveries")];
  return {
    text: paragraphs(bold(t("webhook-deliveries")), ...entries),
    buttons: [
      ...retries,
      pagerRow(ctx, page, next !== null, DELIVERIES.button),
      DELIVERIES.button(t("button-refresh"), page),
      backRow(ctx, WEBHOOK),
    ],
  };
}

function deliveryText(ctx: BotContext, delivery: Delivery, number: number): Rich {
  const { status, eventType, lastStatus, lastError, createdAt } = delivery;
  const answer = lastStatus === null ? clip(lastError ?? "", MAX_ERROR_LENGTH) : `HTTP ${lastStatus}`;
  return lines(`${number}. ${MARKS[status]} ${eventType}`, join([when(ctx, createdAt), answer], " · "));
}
