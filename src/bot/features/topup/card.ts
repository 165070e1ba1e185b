import { getAccount } from "../../../shop/accounts/account.js";
import { MINUTE_MS } from "../../../shop/clock.js";
import { formatMoney, ZERO } from "../../../shop/money.js";
import { railOf } from "../../../shop/topups/offered.js";
import type { Asset, Rail } from "../../../shop/topups/rail.js";
import { starsOf } from "../../../shop/topups/stars.js";
import type { Topup } from "../../../shop/topups/topup.js";
import type { Viewer } from "../../context.js";
import { I_HAVE_PAID, PAYMENT, PLAY_PAYMENT, SHOP, SUPPORT, TOP_UP } from "../../routes.js";
import { copyButton, homeButton } from "../../screens/buttons.js";
import { qrCode } from "../../screens/qr-code.js";
import type { Screen } from "../../screens/screen.js";
import { warning } from "../../text/explain.js";
import { deadline, usd } from "../../text/format.js";
import { markup } from "../../text/markup.js";
import { code, lines, paragraphs, type Rich } from "../../text/rich.js";
import { isShownInBot } from "./methods.js";
import { invoiceLink } from "./stars.js";

/** Beyond this, the hour at which a request closes says more than a count of minutes. */
const MAX_MINUTES_SHOWN = 120;

export const isPayable = ({ shop }: Viewer, { type, status, expiresAt }: Topup): boolean =>
  type === "request" && status === "pending" && shop.clock.now() < (expiresAt ?? 0);

/** How to pay a request or, once that is past, what became of the top-up. The chat holds one card for each. */
export async function paymentCard(viewer: Viewer, topup: Topup): Promise<Screen> {
  const { t } = viewer;
  if (!isPayable(viewer, topup)) return { ...(await outcome(viewer, topup)), card: topup.id };
  const { text, photo, buttons = [] } = await howToPay(viewer, topup);
  return {
    text: paragraphs(
      text,
      lines(timeLeft(viewer, topup), t(topup.isForOrder ? "topup-places-order" : "topup-changes")),
    ),
    photo,
    buttons: [...buttons, [PAYMENT.button(t("button-refresh"), topup.id), homeButton(viewer)]],
    card: topup.id,
  };
}

async function howToPay(viewer: Viewer, topup: Topup): Promise<Screen> {
  const { shop, t, settings } = viewer;
  const amount = usd(topup.asked ?? ZERO);
  const rail = railOf(shop, topup.method);
  if (topup.method === "stars") {
    const stars = starsOf(topup);
    const pay = { text: t("topup-pay-stars", { stars }).text, url: await invoiceLink(viewer, topup) };
    return { text: t("topup-stars", { amount, stars }), buttons: [pay] };
  }
  if (!isShownInBot(viewer, topup.method)) return { text: t("refusal-method_disabled") };
  if (topup.method === "manual") {
    return {
      text: paragraphs(t("topup-manual", { amount }), markup(settings["topup.manual.instructions"])),
      buttons: [I_HAVE_PAID.button(t("topup-i-have-paid"), topup.id)],
    };
  }
  return rail?.address === topup.address
    ? onRail(viewer, topup, rail)
    : { text: t("refusal-method_disabled") };
}

async function onRail({ t }: Viewer, topup: Topup, rail: Rail): Promise<Screen> {
  const { id, memo } = topup;
  const { network, address, payeeName } = rail;
  const payment = { asset: topup.asset as Asset, amount: topup.payAmount ?? ZERO, memo };
  const { asset } = payment;
  const exact = formatMoney(payment.amount);
  return {
    text: paragraphs(
      t("topup-send", { amount: code(exact), asset, network }),
      lines(
        t(rail.method === "binance" ? "topup-pay-id" : "topup-address"),
        code(address),
        payeeName && t("topup-payee", { name: payeeName }),
      ),
      memo && lines(t("topup-memo"), code(memo)),
      topup.rate !== null && t("topup-worth", { amount: usd(topup.asked ?? ZERO) }),
      warning(t("topup-warning", { asset, network })),
    ),
    // A bare Pay ID is not a code that the Binance app can scan.
    photo: rail.method !== "binance" && (await qrCode(rail.paymentUri(payment))),
    buttons: [
      [copyButton(t("topup-copy-address"), address), copyButton(t("topup-copy-amount"), exact)],
      copyButton(t("topup-copy-memo"), memo ?? ""),
      rail.simulatePayment && PLAY_PAYMENT.button(t("topup-play"), id),
      I_HAVE_PAID.button(t("topup-i-have-paid"), id),
    ],
  };
}

function timeLeft(viewer: Viewer, { expiresAt }: Topup): Rich {
  const minutes = Math.ceil(((expiresAt ?? 0) - viewer.shop.clock.now()) / MINUTE_MS);
  const time = deadline(viewer, expiresAt ?? 0);
  return viewer.t(minutes > MAX_MINUTES_SHOWN ? "topup-open-until" : "topup-time-left", { minutes, time });
}

async function outcome(viewer: Viewer, topup: Topup): Promise<Screen> {
  const { shop, t } = viewer;
  const { id, reason, txid, bonus } = topup;
  if (topup.status === "credited") {
    const { balance } = await getAccount(shop, topup.accountId);
    return {
      text: lines(
        t("topup-credited", { amount: usd(topup.credited) }),
        bonus > 0 && t("topup-bonus-paid", { amount: usd(bonus) }),
        t("home-balance", { balance: usd(balance) }),
      ),
      buttons: [[SHOP.button(t("button-shop"), 0), homeButton(viewer)]],
      isNews: true,
    };
  }
  const hasLapsed = topup.status === "expired" || (topup.type === "request" && topup.status === "pending");
  if (hasLapsed) {
    const mayBeLate = topup.method !== "stars" && isShownInBot(viewer, topup.method);
    return {
      text: lines(
        t("topup-status-expired", { amount: usd(topup.asked ?? ZERO) }),
        mayBeLate && t("topup-paid-late"),
      ),
      buttons: [
        mayBeLate && I_HAVE_PAID.button(t("topup-i-have-paid"), id),
        [TOP_UP.button(t("button-top-up")), homeButton(viewer)],
      ],
    };
  }
  return {
    text: paragraphs(
      lines(t(`topup-status-${topup.status}`), reason && t(`topup-reason-${reason}`)),
      txid && code(txid),
    ),
    buttons: [[SUPPORT.button(t("button-support")), homeButton(viewer)]],
    isNews: topup.status === "rejected",
  };
}
