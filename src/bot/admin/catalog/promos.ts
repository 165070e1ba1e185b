import { getProduct } from "../../../shop/catalog/product.js";
import {
  findPromo,
  getPromo,
  listPromos,
  type PromoCode,
  type PromoDraft,
  savePromo,
} from "../../../shop/catalog/promo-codes.js";
import { invalid } from "../../../shop/refusal.js";
import type { Shop } from "../../../shop/shop.js";
import { onForm } from "../../forms/form.js";
import { backRow, pageRequest } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import { Objection } from "../../text/explain.js";
import { usd } from "../../text/format.js";
import { code, lines, paragraphs } from "../../text/rich.js";
import { type Handlers, onlyFor } from "../access.js";
import { askField, type Field, type Fields, fieldSheet, promptFor, typed } from "../editing/fields.js";
import { FIRST_DAY, LAST_DAY, LIST, MONEY, PERCENT, percentText, WHOLE } from "../editing/formats.js";
import { dotted, fact, listScreen } from "../layout.js";
import { PRICING, PROMOS } from "../routes.js";

const PROMO = route("a.promo", String);
const ADD = route("a.promo.add");
const EDIT = route("a.promo.edit", String, String);
const SET_ACTIVE = route("a.promo.active", String, Number);

type EditedPromo = PromoCode & { products: string[] };
type Changes = Omit<PromoDraft, "code">;

const discountOf = ({ amount, percentBps }: PromoCode): string =>
  amount === null ? percentText(percentBps ?? 0) : usd(amount);

const askDiscount: Field<unknown, Changes>["ask"] = ({ ctx, ask, prompt }) => {
  const text = ask.text("discount", prompt).normalize("NFKC");
  if (/^[\d\s.,]+$/.test(text)) throw new Objection(ctx.t("admin-discount-unclear"));
  return text.includes("%") ? { percentBps: PERCENT.read(text, ctx) } : { amount: MONEY.read(text, ctx) };
};

const FIELDS: Fields<EditedPromo, Changes> = {
  discount: { show: discountOf, ask: askDiscount },
  products: typed("products", LIST, []),
  maxUses: typed("maxUses", WHOLE, null),
  usesEach: typed("maxUsesPerAccount", WHOLE, null),
  minTotal: typed("minTotal", MONEY, null),
  firstDay: typed("startsAt", FIRST_DAY, null),
  lastDay: typed("endsAt", LAST_DAY, null),
};

async function edited(shop: Shop, name: string): Promise<EditedPromo> {
  const promo = await getPromo(shop, name);
  const products = await Promise.all(promo.productIds.map((id) => getProduct(shop, id)));
  return { ...promo, products: products.map(({ sku }) => sku) };
}

export function promos(handlers: Handlers): void {
  const pricers = onlyFor(handlers, "pricing");

  onTap(pricers, PROMOS, async (ctx, page) =>
    listScreen(ctx, {
      title: ctx.t("admin-promos"),
      page,
      rows: await listPromos(ctx.shop, pageRequest(page)),
      button: (promo) =>
        PROMO.button(dotted(`${promo.isActive ? "✅" : "⬜"} ${promo.code}`, discountOf(promo)), promo.code),
      turn: PROMOS.button,
      below: [ADD.button(ctx.t("admin-add")), backRow(ctx, PRICING)],
    }),
  );

  onTap(pricers, PROMO, async (ctx, name) => {
    const promo = await edited(ctx.shop, name);
    const sheet = fieldSheet(ctx, FIELDS, promo, { route: EDIT, id: name });
    const flip = SET_ACTIVE.button(
      ctx.t(promo.isActive ? "admin-disable" : "admin-enable"),
      name,
      Number(!promo.isActive),
    );
    return {
      text: paragraphs(code(promo.code), lines(sheet.text, fact(ctx, "uses", String(promo.uses)))),
      buttons: [...sheet.buttons, flip, backRow(ctx, PROMOS, 0)],
    };
  });

  onForm(pricers, ADD, async (ctx, ask) => {
    ask.cancelTo(PROMOS, 0);
    const name = ask.text("code", ctx.t("admin-promo-ask"));
    if (await findPromo(ctx.shop, name)) throw invalid("code", "There is already such a code.", "taken");
    const discount = await askDiscount({ ctx, ask, prompt: promptFor(ctx, "discount"), subject: undefined });
    return PROMO.to((await savePromo(ctx.shop, ctx.actor, { ...discount, code: name })).code);
  });

  onForm(pricers, EDIT, async (ctx, ask, promoCode, name) => {
    ask.cancelTo(PROMO, promoCode);
    const changes = await askField(ctx, ask, {
      fields: FIELDS,
      name,
      subject: await edited(ctx.shop, promoCode),
    });
    await savePromo(ctx.shop, ctx.actor, { ...changes, code: promoCode });
    return PROMO.to(promoCode);
  });

  onTap(pricers, SET_ACTIVE, async (ctx, name, isActive) => {
    await savePromo(ctx.shop, ctx.actor, { code: name, isActive: isActive === 1 });
    return PROMO.to(name);
  });
}
