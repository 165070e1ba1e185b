import { Composer } from "grammy";
import { storeFile } from "../../../shop/catalog/stored-files.js";
import { reportManualPayment } from "../../../shop/topups/manual.js";
import type { Method } from "../../../shop/topups/methods.js";
import { looksLikeTxid, submitTxid } from "../../../shop/topups/submit.js";
import { getTopup } from "../../../shop/topups/topup.js";
import type { BotContext, BotTools } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { HOME, I_HAVE_PAID, PASTED_TXID, PAYMENT } from "../../routes.js";
import { homeButton } from "../../screens/buttons.js";
import { onMessage, onTap } from "../../screens/handlers.js";
import type { Screen } from "../../screens/screen.js";

/**
 * A buyer says that they have paid. The answer here is only a receipt. The result comes as a notice,
 * which may be quicker than this answer, and must not be drawn over by it.
 */
export function proof(tools: BotTools): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  onForm(composer, I_HAVE_PAID, async (ctx, ask, id) => {
    const { shop, account, t } = ctx;
    ask.cancelTo(PAYMENT, id);
    const { method, status } = await getTopup(shop, id, account.id);
    if (status !== "pending" && status !== "expired") return PAYMENT.to(id);
    if (method !== "manual")
      return submit(
        ctx,
        ask.text("txid", t(method === "binance" ? "topup-ask-order-id" : "topup-ask-txid")),
        method,
      );

    const { text, file } = ask.any("txid", t("topup-ask-receipt"));
    const receiptId =
      file && (await storeFile(shop, { name: file.name, bytes: await tools.download(file.telegramId) }));
    await reportManualPayment(shop, account.id, id, { reference: text, receiptId });
    return { text: t("topup-receipt-taken"), buttons: [homeButton(ctx)] };
  });

  onTap(composer, PASTED_TXID, (ctx) => (ctx.message?.text ? submit(ctx, ctx.message.text) : HOME.to()));
  onMessage(composer, (ctx, { text }) =>
    text && looksLikeTxid(ctx.shop, text) ? submit(ctx, text) : undefined,
  );
  return composer;
}

async function submit(ctx: BotContext, txid: string, method?: Method): Promise<Screen> {
  await submitTxid(ctx.shop, ctx.account.id, { method, txid });
  return { text: ctx.t("topup-txid-taken"), buttons: [homeButton(ctx)] };
}
