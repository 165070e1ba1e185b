import { unitPriceOf } from "../../../shop/catalog/pricing.js";
import { type Product, translated } from "../../../shop/catalog/product.js";
import { ZERO } from "../../../shop/money.js";
import type { Viewer } from "../../context.js";
import { PRODUCT } from "../../routes.js";
import type { Button } from "../../screens/screen.js";
import { usd } from "../../text/format.js";
import { clip, join } from "../../text/rich.js";

/** Leaves room on a button for the price. */
export const MAX_NAME_ON_BUTTON = 36;

export const nameOf = ({ locale }: Viewer, product: Product): string => translated(product, "name", locale);

/** The values that an open-amount product may be bought at. */
export const rangeOf = ({ minAmount, maxAmount }: Product): { min: string; max: string } => ({
  min: usd(minAmount ?? ZERO),
  max: usd(maxAmount ?? ZERO),
});

export function productButton(viewer: Viewer, product: Product): Button {
  const { min, max } = rangeOf(product);
  const price = product.kind === "open_amount" ? `${min}–${max}` : usd(unitPriceOf(product));
  const name = clip(nameOf(viewer, product), MAX_NAME_ON_BUTTON);
  return PRODUCT.button(
    join([name, product.stock === 0 ? viewer.t("shop-sold-out") : price], " · "),
    product.id,
  );
}
