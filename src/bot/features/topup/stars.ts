import { Composer } from "grammy";
import type { PreCheckoutQuery, RefundedPayment, SuccessfulPayment } from "grammy/types";
import { findByTelegramId } from "../../../shop/accounts/register.js";
import { ZERO } from "../../../shop/money.js";
import {
  mayPayStars,
  receiveStars,
  receiveStarsRefund,
  type StarsPayment,
  starsOf,
} from "../../../shop/topups/stars.js";
import type { Topup } from "../../../shop/topups/topup.js";
import { getTransfer } from "../../../shop/topups/transfer.js";
import type { JobHandler } from "../../../shop/work/jobs.js";
import type { BotContext, BotTools, Viewer } from "../../context.js";
import { isRefusedAs } from "../../telegram-errors.js";
import { usd } from "../../text/format.js";
import { localeOf } from "../../text/translate.js";

const STARS = "XTR";

export function invoiceLink({ api, t, settings }: Viewer, request: Topup): Promise<string> {
  const title = t("topup-invoice-title").text;
  const { text } = t("topup-invoice", { amount: usd(request.asked ?? ZERO), shop: settings["shop.name"] });
  return api.createInvoiceLink(title, text, request.id, "", STARS, [
    { label: title, amount: starsOf(request) },
  ]);
}

/** Telegram's last question before it takes the Stars. */
export async function answerCheckout(
  { shop, api, translations }: BotTools,
  query: PreCheckoutQuery,
): Promise<void> {
  const isGood =
    query.currency === STARS && (await mayPayStars(shop, query.invoice_payload, query.total_amount));
  if (isGood) return void (await api.answerPreCheckoutQuery(query.id, true));
  const locale = (await findByTelegramId(shop, query.from.id))?.locale ?? localeOf(query.from.language_code);
  await api.answerPreCheckoutQuery(query.id, false, {
    error_message: translations[locale]("topup-invoice-closed").text,
  });
}

/** Stars that Telegram has taken or given back. The payer hears of it by a notice. */
export function starsPayments(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  const read = (payment: SuccessfulPayment | RefundedPayment, payerTelegramId: number): StarsPayment => ({
    chargeId: payment.telegram_payment_charge_id,
    topupId: payment.invoice_payload,
    stars: payment.total_amount,
    payerTelegramId,
  });
  composer.on("message:successful_payment", (ctx) =>
    receiveStars(ctx.shop, read(ctx.message.successful_payment, ctx.chat.id)),
  );
  composer.on("message:refunded_payment", (ctx) =>
    receiveStarsRefund(ctx.shop, read(ctx.message.refunded_payment, ctx.chat.id)),
  );
  return composer;
}

/** Gives back the Stars of a credit that staff reversed. */
export function starsRefunder({ shop, api }: BotTools): JobHandler<"stars.refund"> {
  return async ({ transferId }) => {
    const { sender, key } = await getTransfer(shop, transferId);
    await api.refundStarPayment(Number(sender), key).catch((error) => {
      if (!isRefusedAs(error, /CHARGE_ALREADY_REFUNDED/)) throw error;
    });
  };
}
