import { FULFILMENTS, type Fulfilment, KINDS, type Kind } from "../../../shop/catalog/product-draft.js";
import { completeDraft, problemsOf } from "../../../shop/catalog/product-rules.js";
import type { ProductChanges } from "../../../shop/catalog/save-product.js";
import { ZERO } from "../../../shop/money.js";
import { listSuppliers } from "../../../shop/suppliers/supplier-records.js";
import type { BotContext, BotTools, Viewer } from "../../context.js";
import type { Ask, Choice } from "../../forms/ask.js";
import type { Rich } from "../../text/rich.js";
import { askAmount, promptFor } from "../editing/fields.js";
import { keepFile } from "../editing/files.js";
import { readRequiredFields } from "../editing/line-formats.js";

export const supplierChoices = async ({ shop }: Viewer): Promise<Choice[]> =>
  (await listSuppliers(shop)).map(({ name }) => ({ label: name, value: name }));

function fits(kind: Kind, fulfilment: Fulfilment): boolean {
  const draft = completeDraft({ sku: kind, name: kind, price: ZERO, kind, fulfilment }, undefined);
  return !problemsOf(draft, true).some(({ field }) => field === "fulfilment");
}

/** The text, or the file, that every buyer of reusable goods gets. */
export async function askContent(
  tools: BotTools,
  ctx: BotContext,
  ask: Ask,
  kind: Kind,
): Promise<ProductChanges> {
  if (kind !== "file") return { content: ask.text("content", promptFor(ctx, "content")) };
  return { fileId: await keepFile(tools, ask.file("content", ctx.t("admin-ask-file"), "document")) };
}

export function askKind({ t }: Viewer, ask: Ask): Kind {
  const kinds = KINDS.map((value) => ({ label: t(`admin-kind-${value}`), value }));
  return ask.choice("kind", t("admin-ask-kind"), kinds, 2);
}

export const priceRequest = (viewer: Viewer, kind: Kind): Rich =>
  kind === "open_amount" ? viewer.t("admin-rate-ask") : promptFor(viewer, "price");

/** How goods of this kind are filled, and whatever that cannot do without. */
export async function askDelivery(
  tools: BotTools,
  ctx: BotContext,
  ask: Ask,
  kind: Kind,
): Promise<ProductChanges> {
  const { t } = ctx;
  const suppliers = await supplierChoices(ctx);
  const ways = FULFILMENTS.filter((way) => fits(kind, way) && (way !== "supplier" || suppliers.length > 0));
  const choices = ways.map((value) => ({ label: t(`admin-fulfilment-${value}`), value }));
  const fulfilment = ways.length > 1 ? ask.choice("fulfilment", t("admin-ask-fulfilment"), choices) : ways[0];

  const changes: ProductChanges = { kind, fulfilment };
  if (kind === "open_amount") {
    changes.minAmount = askAmount(ask, "min_amount", promptFor(ctx, "minAmount"));
    changes.maxAmount = askAmount(ask, "max_amount", promptFor(ctx, "maxAmount"));
  }
  if (kind === "recharge") {
    const typed = ask.optional("required_fields", promptFor(ctx, "requiredFields"));
    if (typed) changes.requiredFields = readRequiredFields(typed);
  }
  if (fulfilment === "supplier") {
    changes.supplier = ask.choice("supplier", promptFor(ctx, "supplier"), suppliers);
    changes.supplierSku = ask.optional("supplier_sku", promptFor(ctx, "supplierSku"));
  }
  return fulfilment === "reusable" ? { ...changes, ...(await askContent(tools, ctx, ask, kind)) } : changes;
}
