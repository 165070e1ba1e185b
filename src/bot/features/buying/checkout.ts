import { Composer } from "grammy";
import { availableTo } from "../../../shop/accounts/account.js";
import { shortfall } from "../../../shop/ledger/move.js";
import { type Micros, micros, negate } from "../../../shop/money.js";
import { topUpEsim } from "../../../shop/orders/esims.js";
import type { Order } from "../../../shop/orders/order.js";
import { type OrderRequest, placeOrder } from "../../../shop/orders/place.js";
import { type Quote, quoteOrder } from "../../../shop/orders/quote.js";
import { Refusal } from "../../../shop/refusal.js";
import type { BotContext } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { CHECKOUT, ORDER, ORDERS, PAYMENT, PRODUCT } from "../../routes.js";
import { backRow, homeButton } from "../../screens/buttons.js";
import { type Outcome, onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Screen } from "../../screens/screen.js";
import { explain, warning } from "../../text/explain.js";
import { usd } from "../../text/format.js";
import { bold, lines, paragraphs, type Rich, type Text } from "../../text/rich.js";
import { nameOf } from "../shop/labels.js";
import { askMethod } from "../topup/methods.js";
import { type Cart, getCart, saveCart } from "./cart.js";
import { particulars } from "./particulars.js";

// Both carry the total that the buyer saw, in millionths. At any other total they are asked again.
const CONFIRM = route("checkout.confirm", String, Number);
const PAY_DIFFERENCE = route("checkout.pay", String, Number);
const PROMO = route("checkout.promo", String);

export function checkout(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  onTap(composer, CHECKOUT, async (ctx, id) => checkoutScreen(ctx, await getCart(ctx, id)));
  onTap(composer, CONFIRM, async (ctx, id, total) => confirm(ctx, await getCart(ctx, id), micros(total)));

  onForm(composer, PAY_DIFFERENCE, async (ctx, ask, id, total) => {
    ask.cancelTo(CHECKOUT, id);
    const cart = await getCart(ctx, id);
    const { method, asset } = askMethod(ctx, ask, { text: ctx.t("checkout-pay-about") });
    // The balance may have been topped up since the button was drawn.
    const isCovered = shortfall(ctx.account, micros(total)) <= 0;
    return confirm(ctx, cart, micros(total), isCovered ? undefined : { method, asset });
  });

  onForm(composer, PROMO, async (ctx, ask, id) => {
    ask.cancelTo(CHECKOUT, id);
    const cart = {
      ...(await getCart(ctx, id)),
      promoCode: ask.text("promo_code", ctx.t("checkout-ask-promo")),
    };
    await quoteOrder(ctx.shop, ctx.account.id, cart);
    await saveCart(ctx, cart);
    return CHECKOUT.to(id);
  });
  return composer;
}

const isAboutPromo = (error: unknown): error is Refusal =>
  error instanceof Refusal && error.details?.fields?.[0]?.field === "promo_code";

async function confirm(
  ctx: BotContext,
  cart: Cart,
  expectedTotal: Micros,
  payWith?: OrderRequest["payWith"],
): Promise<Outcome> {
  const { shop, account } = ctx;
  const { id, recipient: _, iccid, ...content } = cart;
  const request: OrderRequest = {
    ...content,
    source: "bot",
    idempotencyKey: `cart:${id}`,
    expectedTotal,
    payWith,
  };
  try {
    const { order } = await (iccid
      ? topUpEsim(shop, account.id, iccid, request)
      : placeOrder(shop, account.id, request));
    if (order.status === "awaiting_payment" && order.topupId) return PAYMENT.to(order.topupId);
    return order.status === "completed" ? receipt(ctx, order) : ORDER.to(order.id);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.code === "price_changed") return checkoutScreen(ctx, cart, ctx.t("checkout-price-changed"));
    if (error.code === "insufficient_balance" || isAboutPromo(error)) return checkoutScreen(ctx, cart);
    throw error;
  }
}

/** The goods come in a notice of their own, which was written with the order and so survives a crash. */
function receipt(ctx: BotContext, { total, balanceAfter }: Order): Screen {
  const { t } = ctx;
  return {
    text: lines(
      t("checkout-paid", { total: usd(total) }),
      balanceAfter !== null && t("home-balance", { balance: usd(balanceAfter) }),
    ),
    buttons: [[ORDERS.button(t("button-orders"), 0), homeButton(ctx)]],
  };
}

async function checkoutScreen(ctx: BotContext, cart: Cart, problem?: Text): Promise<Screen> {
  const { shop, t } = ctx;
  let quote: Quote;
  try {
    quote = await quoteOrder(shop, ctx.account.id, cart);
  } catch (error) {
    if (!isAboutPromo(error)) throw error;
    const withoutPromo = { ...cart, promoCode: undefined };
    await saveCart(ctx, withoutPromo);
    return checkoutScreen(ctx, withoutPromo, explain(ctx, error));
  }
  const { account, product, total } = quote;
  const missing = shortfall(account, total);
  return {
    text: paragraphs(
      problem && warning(problem),
      lines(
        bold(`${quote.quantity} × ${nameOf(ctx, product)}`),
        particulars(ctx, cart, product.requiredFields),
        cart.recipient && t("checkout-recipient", { name: cart.recipient }),
        cart.recipient === null && warning(t("checkout-recipient-unknown")),
      ),
      sums(ctx, quote),
      missing > 0
        ? t("checkout-short", {
            available: usd(availableTo(account)),
            total: usd(total),
            missing: usd(missing),
          })
        : t("home-balance", { balance: usd(account.balance) }),
    ),
    buttons: [
      missing > 0
        ? PAY_DIFFERENCE.button(t("checkout-pay", { missing: usd(missing) }), cart.id, total)
        : CONFIRM.button(t("checkout-confirm", { total: usd(total) }), cart.id, total),
      PROMO.button(t("checkout-promo"), cart.id),
      backRow(ctx, PRODUCT, product.id),
    ],
  };
}

function sums({ t }: BotContext, quote: Quote): Rich {
  const { quantity, discount, quantityDiscount, promoCode, promoDiscount, cashback } = quote;
  return lines(
    (quantity > 1 || discount > 0) &&
      t("checkout-subtotal", { quantity, price: usd(quote.unitPrice), subtotal: usd(quote.subtotal) }),
    quantityDiscount > 0 && t("checkout-discount", { amount: usd(negate(quantityDiscount)) }),
    promoCode !== null &&
      t("checkout-promo-discount", { code: promoCode, amount: usd(negate(promoDiscount)) }),
    t("checkout-total", { total: usd(quote.total) }),
    cashback > 0 && t("checkout-cashback", { amount: usd(cashback) }),
  );
}
