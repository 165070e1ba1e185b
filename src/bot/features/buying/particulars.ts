import type { RequiredField } from "../../../shop/catalog/product-draft.js";
import type { Micros } from "../../../shop/money.js";
import { ADDRESS_FIELDS, type OrderInputs } from "../../../shop/orders/order.js";
import type { Viewer } from "../../context.js";
import { usd } from "../../text/format.js";
import { code, lines, type Rich } from "../../text/rich.js";

/** What the buyer told the shop, as the checkout and the order both repeat it. */
export function particulars(
  { t }: Viewer,
  { amount, fields = {}, shippingAddress, iccid }: OrderInputs & { amount?: Micros | null },
  declared: RequiredField[],
): Rich {
  const labelOf = (name: string): string => declared.find((field) => field.name === name)?.label ?? name;
  const address = ADDRESS_FIELDS.flatMap((name) => shippingAddress?.[name] || []).join(", ");
  return lines(
    amount ? t("buy-value", { value: usd(amount) }) : undefined,
    ...Object.entries(fields).map(([name, value]) =>
      t("labelled", { label: labelOf(name), value: code(value) }),
    ),
    address && t("buy-address", { address }),
    iccid && t("buy-for-esim", { iccid: code(iccid) }),
  );
}
