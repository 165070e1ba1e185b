import { Composer } from "grammy";
import { listProducts } from "../../../shop/catalog/list-products.js";
import { unitPriceOf } from "../../../shop/catalog/pricing.js";
import { getProduct } from "../../../shop/catalog/product.js";
import { esimStatus } from "../../../shop/orders/esims.js";
import { type Goods, goodsOf } from "../../../shop/orders/goods.js";
import { getOrder, type Order } from "../../../shop/orders/order.js";
import { invalid, notFound, Refusal } from "../../../shop/refusal.js";
import type { EsimStatus } from "../../../shop/suppliers/adapter.js";
import type { BotContext } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { ITEM, ORDER } from "../../routes.js";
import { backRow, copyButton } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { qrCode } from "../../screens/qr-code.js";
import { route } from "../../screens/route.js";
import type { Screen } from "../../screens/screen.js";
import { deadline, usd } from "../../text/format.js";
import { bold, clip, code, lines, paragraphs, type Rich } from "../../text/rich.js";
import { beginCheckout } from "../buying/cart.js";
import { MAX_NAME_ON_BUTTON, nameOf } from "../shop/labels.js";
import { activationCodeOf } from "./goods.js";

const RENEW = route("esim.renew", String, Number);
const MAX_PACKAGES = 30;

interface Held {
  order: Order;
  item: Goods;
}

/** The goods that need a screen of their own: a document, or an eSIM. */
export function items(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  onTap(composer, ITEM, async (ctx, id, at) => {
    const held = await getItem(ctx, id, at);
    const { fileId, text } = held.item;
    if (!fileId) return esimScreen(ctx, held, at);
    return { text, document: { storedId: fileId }, buttons: [backRow(ctx, ORDER, id)], keep: true };
  });

  onForm(composer, RENEW, async (ctx, ask, id, at) => {
    ask.cancelTo(ITEM, id, at);
    const { order, item } = await getItem(ctx, id, at);
    const { groupId, sku, fulfilment } = await getProduct(ctx.shop, order.productId);
    const kin = groupId ? { group: groupId, fulfilment } : { skus: [sku] };
    const { data } = await listProducts(
      ctx.shop,
      ctx.account,
      { ...kin, kind: "esim" },
      { limit: MAX_PACKAGES },
    );
    const iccid = item.fields?.iccid;
    if (!iccid || data.length === 0)
      throw invalid("iccid", "This eSIM cannot be topped up.", "not_renewable");
    const choices = data.map((product) => ({
      label: `${clip(nameOf(ctx, product), MAX_NAME_ON_BUTTON)} · ${usd(unitPriceOf(product))}`,
      value: product.id,
    }));
    return beginCheckout(ctx, ask.key, {
      product: ask.choice("sku", ctx.t("esim-ask-package"), choices),
      iccid,
    });
  });
  return composer;
}

async function getItem({ shop, account }: BotContext, orderId: string, at: number): Promise<Held> {
  const order = await getOrder(shop, orderId, account.id);
  const item = (await goodsOf(shop, order))[at];
  if (!item) throw notFound("item");
  return { order, item };
}

async function esimScreen(ctx: BotContext, { order, item }: Held, at: number): Promise<Screen> {
  const { t } = ctx;
  const iccid = item.fields?.iccid;
  const activationCode = activationCodeOf(order, item);
  // The QR code must open even while the supplier is away.
  const status = iccid
    ? await esimStatus(ctx.shop, ctx.account.id, iccid).catch((error) => {
        if (!(error instanceof Refusal)) throw error;
      })
    : undefined;
  return {
    text: paragraphs(
      lines(bold(order.productName), iccid && t("labelled", { label: "ICCID", value: code(iccid) })),
      activationCode && lines(t("esim-install"), code(activationCode)),
      status && status.status !== "unknown" ? usage(ctx, status) : t("esim-no-status"),
    ),
    photo: activationCode !== undefined && (await qrCode(activationCode)),
    buttons: [
      [
        copyButton(t("esim-copy"), activationCode ?? ""),
        status?.canRenew && RENEW.button(t("esim-renew"), order.id, at),
      ],
      backRow(ctx, ORDER, order.id),
    ],
  };
}

function usage(ctx: BotContext, { status, dataLeftMb, dataTotalMb, expiresAt }: EsimStatus): Rich {
  const { t } = ctx;
  const endsAt = Date.parse(expiresAt ?? "");
  return lines(
    t("esim-status", { status }),
    dataLeftMb !== null && t("esim-data", { left: dataLeftMb, total: dataTotalMb ?? "?" }),
    !Number.isNaN(endsAt) && t("esim-until", { time: deadline(ctx, endsAt) }),
  );
}
