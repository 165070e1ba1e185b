import { Composer } from "grammy";
import { cashbackBpsOf, discountsOf, unitPriceOf } from "../../../shop/catalog/pricing.js";
import { getListedProduct, type Product, translated } from "../../../shop/catalog/product.js";
import { awaitsRestock, setRestockRequest } from "../../../shop/catalog/restock.js";
import { botLink } from "../../../shop/catalog/view.js";
import { formatPercent } from "../../../shop/money.js";
import type { BotContext, Viewer } from "../../context.js";
import { BUY, PRODUCT } from "../../routes.js";
import { shareButton } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Button, Screen } from "../../screens/screen.js";
import { toast } from "../../screens/show.js";
import { usd } from "../../text/format.js";
import { markup } from "../../text/markup.js";
import { bold, join, lines, paragraphs, type Rich, styled } from "../../text/rich.js";
import { backToShelf } from "./browse.js";
import { nameOf, rangeOf } from "./labels.js";

/** 1 asks to be told when the product is back, 0 takes that back. */
const AWAIT_RESTOCK = route("restock", String, Number);
const HOURS_A_DAY = 24;

export function product(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  onTap(composer, PRODUCT, async (ctx, id) =>
    productCard(ctx, await getListedProduct(ctx.shop, id, ctx.account)),
  );
  onTap(composer, AWAIT_RESTOCK, async (ctx, id, isWanted) => {
    await setRestockRequest(ctx.shop, ctx.account.id, id, isWanted === 1);
    if (isWanted) toast(ctx, ctx.t("product-will-tell"));
    return PRODUCT.to(id);
  });
  return composer;
}

export async function productCard(viewer: Viewer, product: Product): Promise<Screen> {
  const description = markup(translated(product, "description", viewer.locale));
  return {
    text: paragraphs(bold(nameOf(viewer, product)), description, terms(viewer, product)),
    photo: product.photoId !== null && { storedId: product.photoId },
    buttons: [
      [await mainButton(viewer, product), shareButton(viewer, botLink(viewer.settings, `p_${product.id}`))],
      backToShelf(viewer, product.groupId ?? product.categoryId),
    ],
  };
}

export const canBeBought = ({ stock, minQuantity }: Product): boolean =>
  (stock ?? minQuantity) >= minQuantity;

async function mainButton({ shop, account, t }: Viewer, product: Product): Promise<Button> {
  if (canBeBought(product)) return BUY.button(t("product-buy"), product.id);
  const isAwaited = await awaitsRestock(shop, account.id, product.id);
  return AWAIT_RESTOCK.button(
    t(isAwaited ? "product-stop-waiting" : "product-tell-me"),
    product.id,
    Number(!isAwaited),
  );
}

function terms(viewer: Viewer, product: Product): Rich {
  const { t, settings } = viewer;
  const { stock, minQuantity, warrantyHours: hours } = product;
  const cashbackBps = cashbackBpsOf(product, settings);
  const isInDays = hours % HOURS_A_DAY === 0;
  return lines(
    priceLine(viewer, product),
    ...discountsOf(product, settings).map((step) =>
      t("product-discount", { count: step.minQuantity, percent: formatPercent(step.bps) }),
    ),
    cashbackBps > 0 && t("product-cashback", { percent: formatPercent(cashbackBps) }),
    stock === null ? t("product-available") : t("product-stock", { count: stock }),
    minQuantity > 1 && t("product-minimum", { count: minQuantity }),
    hours > 0 &&
      (isInDays
        ? t("product-warranty-days", { count: hours / HOURS_A_DAY })
        : t("product-warranty-hours", { count: hours })),
    product.fulfilment === "manual" && t("product-by-hand", { hours: settings["order.manual_hours"] }),
  );
}

function priceLine({ t }: Viewer, product: Product): Rich {
  const own = unitPriceOf(product);
  const price = join(
    [bold(usd(own)), own < product.price && styled("strikethrough", usd(product.price))],
    " ",
  );
  return product.kind === "open_amount"
    ? t("product-price-open", { price, ...rangeOf(product) })
    : t("product-price", { price });
}
