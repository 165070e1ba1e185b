import { findAccount, getAccount } from "../../../shop/accounts/account.js";
import { changeAccount } from "../../../shop/accounts/manage.js";
import { ROLES } from "../../../shop/accounts/roles.js";
import { listProducts } from "../../../shop/catalog/list-products.js";
import { listAccountPrices, setAccountPrice } from "../../../shop/catalog/price-lists.js";
import { findProduct, getProduct, type Product } from "../../../shop/catalog/product.js";
import { readAmount } from "../../../shop/typed-amount.js";
import { registerCommandsOf } from "../../commands.js";
import type { BotTools, Viewer } from "../../context.js";
import type { Ask } from "../../forms/ask.js";
import { onForm } from "../../forms/form.js";
import { ADMIN } from "../../routes.js";
import { backRow, pageRequest } from "../../screens/buttons.js";
import { onCommand, onTap } from "../../screens/handlers.js";
import { Objection } from "../../text/explain.js";
import { usd } from "../../text/format.js";
import { type Handlers, onlyFor } from "../access.js";
import { tierChoices } from "../catalog/tiers.js";
import { STAFF_COMMANDS } from "../commands.js";
import { dotted, who } from "../layout.js";
import { BAN, CUSTOMER, OWN_PRICES, SET_ROLE, SET_TIER } from "../routes.js";

/** By its SKU or, since few operators know those, by words of its name. */
async function productNamed({ shop, t }: Viewer, ask: Ask, search: string): Promise<Product> {
  const exact = await findProduct(shop, search);
  if (exact) return exact;
  const { data } = await listProducts(
    shop,
    null,
    { search, visibility: ["visible", "hidden"] },
    pageRequest(0),
  );
  const [first, second] = data;
  if (!first) throw new Objection(t("admin-no-match"));
  if (!second) return first;
  const choices = data.map(({ id, name }) => ({ label: name, value: id }));
  return getProduct(shop, ask.choice("product", t("admin-own-price-which"), choices));
}

/** What sets one customer apart: a ban, a tier, prices of their own, a role. */
export function standing(handlers: Handlers, tools: BotTools): void {
  const managers = onlyFor(handlers, "customers");

  onTap(managers, BAN, async (ctx, id, isBanned) => {
    await changeAccount(ctx.shop, ctx.actor, id, { isBanned: isBanned === 1 });
    return CUSTOMER.to(id);
  });
  for (const command of ["ban", "unban"]) {
    onCommand(managers, command, async (ctx, rest) => {
      const [reference] = rest.split(/\s/);
      if (!reference) return { text: ctx.t("admin-ban-usage", { command }), buttons: [backRow(ctx, ADMIN)] };
      return BAN.to((await findAccount(ctx.shop, reference)).id, Number(command === "ban"));
    });
  }

  onForm(managers, SET_TIER, async (ctx, ask, id) => {
    ask.cancelTo(CUSTOMER, id);
    const choices = [...(await tierChoices(ctx)), { label: ctx.t("admin-no-tier"), value: "" }];
    const tier = ask.choice("tier", ctx.t("admin-ask-tier"), choices) || null;
    await changeAccount(ctx.shop, ctx.actor, id, { tier });
    return CUSTOMER.to(id);
  });

  onForm(onlyFor(handlers, "pricing"), OWN_PRICES, async (ctx, ask, id) => {
    const { shop, t } = ctx;
    ask.cancelTo(CUSTOMER, id);
    const own = await listAccountPrices(shop, id);
    const choices = own.map(({ sku, price }) => ({ label: dotted(sku, usd(price)), value: sku }));
    const product = await productNamed(ctx, ask, ask.text("sku", t("admin-own-price-product"), { choices }));
    const prompt = t("admin-own-price-ask", { name: product.name, price: usd(product.price) });
    const typed = ask.optional("price", prompt, t("admin-clear"));
    await setAccountPrice(shop, ctx.actor, id, product.id, typed ? readAmount(typed, "price") : null);
    return {
      text: t("admin-saved"),
      buttons: [OWN_PRICES.button(t("admin-own-prices"), id), backRow(ctx, CUSTOMER, id)],
    };
  });

  onForm(onlyFor(handlers, "staff"), SET_ROLE, async (ctx, ask, id) => {
    ask.cancelTo(CUSTOMER, id);
    const choices = [...ROLES, "none" as const].map((value) => ({
      label: ctx.t(`admin-role-${value}`),
      value,
    }));
    const role = ask.choice(
      "role",
      ctx.t("admin-ask-role", { who: who(await getAccount(ctx.shop, id)) }),
      choices,
      2,
    );
    const account = await changeAccount(ctx.shop, ctx.actor, id, { role: role === "none" ? null : role });
    await registerCommandsOf(tools, account, STAFF_COMMANDS);
    return CUSTOMER.to(id);
  });
}
