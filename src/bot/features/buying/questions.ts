import { Composer } from "grammy";
import { requireOpenFor } from "../../../shop/accounts/account.js";
import { discountsOf } from "../../../shop/catalog/pricing.js";
import { getListedProduct, type Product } from "../../../shop/catalog/product.js";
import type { RequiredField } from "../../../shop/catalog/product-draft.js";
import { dollars, formatMoney, type Micros, ZERO } from "../../../shop/money.js";
import { checkField } from "../../../shop/orders/buyer-inputs.js";
import { ADDRESS_FIELDS, type ShippingAddress } from "../../../shop/orders/order.js";
import { quoteOrder } from "../../../shop/orders/quote.js";
import { invalid, Refusal } from "../../../shop/refusal.js";
import { verifyRecipient } from "../../../shop/suppliers/recipients.js";
import { readDollars } from "../../../shop/typed-amount.js";
import type { BotContext } from "../../context.js";
import type { Ask } from "../../forms/ask.js";
import { onForm } from "../../forms/form.js";
import { BUY, PRODUCT } from "../../routes.js";
import { toast } from "../../screens/show.js";
import { Objection } from "../../text/explain.js";
import { usd } from "../../text/format.js";
import { bold, paragraphs, type Rich, type Text } from "../../text/rich.js";
import { nameOf, rangeOf } from "../shop/labels.js";
import { canBeBought } from "../shop/product.js";
import { beginCheckout } from "./cart.js";

const USUAL_QUANTITIES = [1, 2, 3, 5, 10];
const USUAL_VALUES = [5, 10, 25, 50, 100, 200].map(dollars);
/** What fits one row. */
const MAX_PRESETS = 8;

/** One product's questions. */
interface Interview {
  ctx: BotContext;
  ask: Ask;
  product: Product;
}

export function questions(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  onForm(composer, BUY, async (ctx, ask, id) => {
    ask.cancelTo(PRODUCT, id);
    requireOpenFor(ctx.settings, ctx.account);
    const product = await getListedProduct(ctx.shop, id, ctx.account);
    if (!canBeBought(product)) {
      toast(ctx, ctx.t("refusal-out_of_stock"));
      return PRODUCT.to(id);
    }
    const interview = { ctx, ask, product };
    const order = {
      product: product.id,
      amount: product.kind === "open_amount" ? askValue(interview) : undefined,
      fields: product.requiredFields.length > 0 ? askFields(interview) : undefined,
      shippingAddress: product.kind === "physical" ? askAddress(interview) : undefined,
      quantity: askQuantity(interview),
    };
    await quoteOrder(ctx.shop, ctx.account.id, order);
    const recipient = order.fields && (await lookUpRecipient(interview, order.fields));
    return beginCheckout(ctx, ask.key, { ...order, recipient });
  });
  return composer;
}

const headed = ({ ctx, product }: Interview, question: Text): Rich =>
  paragraphs(bold(nameOf(ctx, product)), question);

function askValue(interview: Interview): Micros {
  const { ctx, ask, product } = interview;
  const isInRange = (value: Micros): boolean =>
    value >= (product.minAmount ?? ZERO) && value <= (product.maxAmount ?? ZERO);
  const choices = USUAL_VALUES.filter(isInRange).map((value) => ({
    label: usd(value),
    value: formatMoney(value),
  }));
  const prompt = headed(interview, ctx.t("buy-ask-value", rangeOf(product)));
  const value = readDollars(ask.text("amount", prompt, { choices, columns: 3 }), "amount", "point");
  if (!isInRange(value)) throw new Objection(ctx.t("reason-out_of_range"));
  return value;
}

function askFields(interview: Interview): Record<string, string> {
  const { ctx, ask, product } = interview;
  const answers = product.requiredFields.map((field) => {
    const choices = (field.options ?? []).map((value) => ({ label: value, value }));
    const question = ctx.t(choices.length > 0 ? "buy-choose-field" : "buy-ask-field", { label: field.label });
    const typed = ask.text(`fields.${field.name}`, headed(interview, question), { choices, columns: 2 });
    return [field.name, checked(ctx, field, typed)];
  });
  return Object.fromEntries(answers);
}

function askAddress(interview: Interview): ShippingAddress {
  const { ctx, ask } = interview;
  const answers = ADDRESS_FIELDS.map((name) => {
    const label = ctx.t(`address-${name}`).text;
    const prompt = headed(interview, ctx.t("buy-ask-address", { label }));
    const typed = name === "postal_code" ? ask.optional(name, prompt) : ask.text(name, prompt);
    return [name, typed && checked(ctx, { name, label }, typed)];
  });
  return Object.fromEntries(answers);
}

function checked({ t }: BotContext, field: RequiredField, typed: string): string {
  const result = checkField(field, typed);
  if (typeof result === "string") return result;
  throw new Objection(t(`reason-${result.reason}`));
}

function askQuantity(interview: Interview): number {
  const { ctx, ask, product } = interview;
  const min = product.minQuantity;
  // A second copy of the same text or file is of no use to anyone.
  const max = product.fulfilment === "reusable" ? min : product.maxQuantity;
  if (min === max) return min;
  const most = Math.min(max, product.stock ?? max);
  const steps = discountsOf(product, ctx.settings).map((step) => step.minQuantity);
  const choices = [...new Set([min, ...USUAL_QUANTITIES, ...steps])]
    .filter((count) => count >= min && count <= most)
    .sort((a, b) => a - b)
    .slice(0, MAX_PRESETS)
    .map((count) => ({ label: String(count), value: String(count) }));
  const prompt = headed(interview, ctx.t("buy-ask-quantity", { min, max: most }));
  return ask.whole("quantity", prompt, { min, max: most, choices, columns: MAX_PRESETS });
}

/** A look-up that fails does not stop the sale: the buyer is told to check the details themselves. */
async function lookUpRecipient(
  { ctx, product }: Interview,
  fields: Record<string, string>,
): Promise<string | null | undefined> {
  const recipient = await verifyRecipient(ctx.shop, ctx.account.id, product.id, fields).catch((error) => {
    if (error instanceof Refusal && error.code === "unavailable") return null;
    throw error;
  });
  if (!recipient) return recipient;
  if (recipient.found) return recipient.name;
  const firstField = `fields.${product.requiredFields[0]?.name}`;
  throw invalid(firstField, "No player has these details. Check them and try again.", "no_recipient");
}
