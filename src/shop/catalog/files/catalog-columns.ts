import { FULFILMENTS, KINDS, LOCALES, type Locale, type ProductDraft, type Texts } from "../product-draft.js";
import * as formats from "./value-formats.js";

/** One column of a catalogue file, in both directions. */
export interface Column {
  name: string;
  aliases: string[];
  isDecimal: boolean;
  read(text: string, draft: Partial<ProductDraft>, place: formats.Place): void;
  /** Undefined when the draft says nothing about this column. */
  write(draft: ProductDraft): unknown;
}

function column<Key extends keyof ProductDraft>(
  name: string,
  key: Key,
  format: formats.ValueFormat<Required<ProductDraft>[Key]>,
  aliases: string[] = [],
): Column {
  return {
    name,
    aliases,
    isDecimal: format.isDecimal ?? false,
    read(text, draft, place) {
      const value = text === "" ? format.blank?.() : format.read(text, place);
      if (value !== undefined) draft[key] = value;
    },
    write(draft) {
      const value = (draft as Required<ProductDraft>)[key];
      return value === undefined || value === null ? value : format.write(value);
    },
  };
}

function translation(name: string, key: keyof Texts, locale: Locale): Column {
  return {
    name: `${name}_${locale}`,
    aliases: locale === "zh" ? [`${name}_cn`, `${name}_zh_cn`] : [],
    isDecimal: false,
    read(text, draft) {
      draft.translations = {
        ...draft.translations,
        [locale]: { ...draft.translations?.[locale], [key]: text },
      };
    },
    write: (draft) => draft.translations?.[locale]?.[key],
  };
}

const { clearable, count, money, oneOf, prose, text } = formats;

export const REQUIRED_COLUMNS = [
  column("sku", "sku", text, ["product sku", "product code", "артикул", "商品编码"]),
  column("name", "name", text, ["product name", "title", "название", "наименование", "名称", "商品名称"]),
  column("price", "price", money, ["price usd", "price usdt", "unit price", "цена", "价格"]),
];

export const COLUMNS: Column[] = [
  ...REQUIRED_COLUMNS,
  column("category", "category", clearable(text), ["категория", "分类"]),
  column("group", "group", clearable(text), ["product group", "группа", "分组"]),
  column("description", "description", prose, ["описание", "描述"]),
  column("after_note", "afterNote", prose, ["after purchase note"]),
  column("kind", "kind", oneOf(KINDS)),
  column("fulfilment", "fulfilment", oneOf(FULFILMENTS), ["fulfillment"]),
  column("min_quantity", "minQuantity", count, ["min qty", "minimum quantity"]),
  column("max_quantity", "maxQuantity", count, ["max qty", "maximum quantity"]),
  column("warranty_hours", "warrantyHours", count),
  column("cost", "cost", clearable(money), ["cost usd", "cost price", "себестоимость", "成本"]),
  column("active", "active", formats.yesOrNo, ["is active", "enabled", "активен"]),
  column("stock", "stock", formats.stockCount, ["остаток", "库存"]),
  column("content", "content", clearable(text)),
  column("min_amount", "minAmount", clearable(money), ["minimum amount"]),
  column("max_amount", "maxAmount", clearable(money), ["maximum amount"]),
  column("supplier", "supplier", clearable(text), ["поставщик", "供应商"]),
  column("supplier_sku", "supplierSku", clearable(text)),
  column("backup_supplier", "backupSupplier", clearable(text)),
  column("backup_supplier_sku", "backupSupplierSku", clearable(text)),
  column("cashback_percent", "cashbackBps", formats.percent, ["cashback"]),
  column("required_fields", "requiredFields", formats.requiredFields),
  column("quantity_discounts", "quantityDiscounts", formats.quantityDiscounts),
  column("attributes", "attributes", formats.attributes),
  ...LOCALES.flatMap((locale) => [
    translation("name", "name", locale),
    translation("description", "description", locale),
    translation("after_note", "afterNote", locale),
    translation("category", "category", locale),
    translation("group", "group", locale),
  ]),
];

/** Currency signs other than the dollar stay, so that `Price, €` is not taken for the price in dollars. */
const squeeze = (header: string): string =>
  header
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{Sc}]|\$/gu, "");

const BY_HEADER = new Map(
  COLUMNS.flatMap((entry) => [entry.name, ...entry.aliases].map((header) => [squeeze(header), entry])),
);

/** The column that a header names, in any case and with any spacing or punctuation. */
export const findColumn = (header: string): Column | undefined =>
  BY_HEADER.get(header) ?? BY_HEADER.get(squeeze(header));
