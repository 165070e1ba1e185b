import { addProduct, changeProduct } from "../../../shop/catalog/edit-products.js";
import { findProduct, getProduct, type Product } from "../../../shop/catalog/product.js";
import { MAX_NAME_LENGTH } from "../../../shop/catalog/product-rules.js";
import { toDraft } from "../../../shop/catalog/product-to-draft.js";
import { getSection } from "../../../shop/catalog/sections.js";
import { requireText } from "../../../shop/checks.js";
import { randomText } from "../../../shop/ids.js";
import type { Shop } from "../../../shop/shop.js";
import type { BotTools, Viewer } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { PRODUCT as AS_BUYER } from "../../routes.js";
import { backRow } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Screen } from "../../screens/screen.js";
import { usd } from "../../text/format.js";
import { bold, code, lines, paragraphs } from "../../text/rich.js";
import { type Handlers, onlyFor } from "../access.js";
import { askAmount, askField, fieldSheet } from "../editing/fields.js";
import { once } from "../editing/once.js";
import { dotted, fact } from "../layout.js";
import { ADD_PRODUCT, ADD_STOCK, CATALOG, PRODUCT, STOCK } from "../routes.js";
import { arrangeRows } from "./arrange.js";
import { askDelivery, askKind, priceRequest } from "./delivery.js";
import { type EditedProduct, productSheets } from "./product-fields.js";

const SHEET = route("a.product.sheet", String, String);
const EDIT = route("a.product.edit", String, String);
const SKU_STEM_LENGTH = 24;

export function product(handlers: Handlers, tools: BotTools): void {
  const editors = onlyFor(handlers, "catalog");
  onTap(editors, PRODUCT, async (ctx, id) => productScreen(ctx, await getProduct(ctx.shop, id)));

  onForm(editors, ADD_PRODUCT, async (ctx, ask, sectionId) => {
    const { shop } = ctx;
    ask.cancelTo(CATALOG, sectionId, 0);
    const name = requireText("name", ask.text("name", ctx.t("admin-ask-product")), MAX_NAME_LENGTH);
    const kind = askKind(ctx, ask);
    const price = askAmount(ask, "price", priceRequest(ctx, kind));
    const delivery = await askDelivery(tools, ctx, ask, kind);
    const draft = {
      ...delivery,
      ...(await placeIn(shop, sectionId)),
      name,
      price,
      sku: await skuFor(shop, name),
    };
    return PRODUCT.to(await once(ctx, ask, async () => (await addProduct(shop, ctx.actor, draft)).id));
  });

  onTap(editors, SHEET, async (ctx, id, sheetName) => {
    const subject = await edited(ctx.shop, id);
    const sheet = fieldSheet(ctx, productSheets(tools, subject)[sheetName] ?? {}, subject, {
      route: EDIT,
      id,
    });
    return {
      text: paragraphs(bold(subject.name), sheet.text),
      buttons: [...sheet.buttons, backRow(ctx, PRODUCT, id)],
    };
  });

  onForm(editors, EDIT, async (ctx, ask, id, name) => {
    const subject = await edited(ctx.shop, id);
    const sheet = Object.entries(productSheets(tools, subject)).find(([, fields]) => name in fields);
    if (!sheet) return PRODUCT.to(id);
    const [sheetName, fields] = sheet;
    ask.cancelTo(SHEET, id, sheetName);
    await changeProduct(ctx.shop, ctx.actor, id, await askField(ctx, ask, { fields, name, subject }));
    return SHEET.to(id, sheetName);
  });
}

async function edited(shop: Shop, id: string): Promise<EditedProduct> {
  const stored = await getProduct(shop, id);
  return { ...(await toDraft(shop, stored)), translations: stored.translations, photoId: stored.photoId };
}

async function placeIn(shop: Shop, sectionId: string | null): Promise<{ category?: string; group?: string }> {
  if (!sectionId) return {};
  const { level, name, categoryId } = await getSection(shop, sectionId);
  return { ...(await placeIn(shop, categoryId)), [level]: name };
}

/** Made up from the name, because only resellers and catalogue files care. It can be edited. */
async function skuFor(shop: Shop, name: string): Promise<string> {
  const stem = (name.toUpperCase().match(/[A-Z\d]+/g) ?? []).join("-").slice(0, SKU_STEM_LENGTH);
  if (stem && !(await findProduct(shop, stem))) return stem;
  return `${stem || "ITEM"}-${randomText(shop.random, 4).toUpperCase()}`;
}

function productScreen(viewer: Viewer, product: Product): Screen {
  const { t } = viewer;
  const { id, visibility, isListed, fulfilment, stock } = product;
  return {
    text: paragraphs(
      lines(bold(product.name), code(product.sku)),
      lines(
        fact(viewer, "price", usd(product.price)),
        fact(viewer, "cost", product.cost !== null && usd(product.cost)),
        fact(viewer, "kind", dotted(t(`admin-kind-${product.kind}`), t(`admin-fulfilment-${fulfilment}`))),
        fact(viewer, "stock", String(stock ?? "∞")),
      ),
      t(visibility === "visible" && !isListed ? "admin-section-hidden" : `admin-visibility-${visibility}`),
      fulfilment === "stock" && stock === 0 && t("admin-needs-stock"),
    ),
    photo: product.photoId ? { storedId: product.photoId } : undefined,
    buttons: [
      fulfilment === "stock" && [
        ADD_STOCK.button(t("admin-add-stock"), id),
        STOCK.button(t("admin-stock"), id),
      ],
      ["texts", "prices", "delivery"].map((sheet) => SHEET.button(t(`admin-sheet-${sheet}`), id, sheet)),
      ...arrangeRows(viewer, product),
      isListed && AS_BUYER.button(t("admin-as-buyer"), id),
      backRow(viewer, CATALOG, product.groupId ?? product.categoryId ?? "", 0),
    ],
  };
}
