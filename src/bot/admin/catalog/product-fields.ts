import type { FullDraft } from "../../../shop/catalog/product-rules.js";
import type { ProductChanges } from "../../../shop/catalog/save-product.js";
import type { BotTools } from "../../context.js";
import { type Field, type Fields, typed } from "../editing/fields.js";
import { MONEY, PERCENT, TEXT, WHOLE } from "../editing/formats.js";
import {
  readDiscounts,
  readRequiredFields,
  writeDiscounts,
  writeRequiredFields,
} from "../editing/line-formats.js";
import { dotted } from "../layout.js";
import { askContent, askDelivery, askKind, supplierChoices } from "./delivery.js";
import { photoField, translationsField } from "./presentation.js";

export type EditedProduct = FullDraft & { photoId: string | null };
type ProductFields = Fields<EditedProduct, ProductChanges>;

function supplierField(key: "supplier" | "backupSupplier"): Field<EditedProduct, ProductChanges> {
  return {
    show: (product) => product[key] ?? "",
    async ask({ ctx, ask, prompt }) {
      const none = key === "backupSupplier" ? [{ label: ctx.t("admin-clear"), value: "" }] : [];
      return { [key]: ask.choice(key, prompt, [...(await supplierChoices(ctx)), ...none]) || null };
    },
  };
}

function deliveryFields(tools: BotTools, { kind, fulfilment }: EditedProduct): ProductFields {
  const fields: ProductFields = {
    kind: {
      show: (_, { t }) => dotted(t(`admin-kind-${kind}`), t(`admin-fulfilment-${fulfilment}`)).text,
      ask: ({ ctx, ask }) => askDelivery(tools, ctx, ask, askKind(ctx, ask)),
    },
    requiredFields: typed("requiredFields", { read: readRequiredFields, write: writeRequiredFields }, []),
    warrantyHours: typed("warrantyHours", WHOLE, 0),
  };
  if (fulfilment === "reusable")
    fields.content = {
      show: ({ content }) => content ?? "",
      ask: ({ ctx, ask }) => askContent(tools, ctx, ask, kind),
    };
  if (fulfilment === "manual" || fulfilment === "supplier") fields.stock = typed("stock", WHOLE, null);
  if (fulfilment !== "supplier") return fields;
  return {
    ...fields,
    supplier: supplierField("supplier"),
    supplierSku: typed("supplierSku", TEXT, null),
    backupSupplier: supplierField("backupSupplier"),
    backupSupplierSku: typed("backupSupplierSku", TEXT, null),
  };
}

/** What can be edited on this product, a screenful at a time. */
export function productSheets(tools: BotTools, product: EditedProduct): Record<string, ProductFields> {
  return {
    texts: {
      name: typed("name", TEXT),
      description: typed("description", TEXT, ""),
      afterNote: typed("afterNote", TEXT, ""),
      photo: photoField(tools),
      translations: translationsField(["name", "description", "afterNote"]),
      sku: typed("sku", TEXT),
      category: typed("category", TEXT, null),
      group: typed("group", TEXT, null),
    },
    prices: {
      price: typed("price", MONEY),
      cost: typed("cost", MONEY, null),
      quantityDiscounts: typed("quantityDiscounts", { read: readDiscounts, write: writeDiscounts }, []),
      cashback: typed("cashbackBps", PERCENT, 0),
      minQuantity: typed("minQuantity", WHOLE),
      maxQuantity: typed("maxQuantity", WHOLE),
      ...(product.kind === "open_amount" && {
        minAmount: typed("minAmount", MONEY),
        maxAmount: typed("maxAmount", MONEY),
      }),
    },
    delivery: deliveryFields(tools, product),
  };
}
