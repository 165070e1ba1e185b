import { FULL_BPS, MAX_AMOUNT } from "../money.js";
import type { FieldProblem } from "../refusal.js";
import { MAX_REWARD_BPS } from "../settings/definitions.js";
import {
  type Fulfilment,
  type Kind,
  LOCALES,
  type ProductDraft,
  type RequiredField,
  type Translations,
} from "./product-draft.js";

export const MAX_QUANTITY = 10_000;
export const MAX_NAME_LENGTH = 200;
export const MAX_DESCRIPTION_LENGTH = 10_000;
export const MAX_FIELD_LENGTH = 500;
const MAX_SKU_LENGTH = 64;
const MAX_CONTENT_LENGTH = 16_000;
const MAX_COUNTED_STOCK = 1_000_000_000;
const MAX_WARRANTY_HOURS = 24 * 366 * 100;
const MAX_LIST_LENGTH = 20;
const MAX_OPTIONS = 500;

export type FullDraft = Required<ProductDraft>;

/** How each kind can be filled. The first is its default. */
const FULFILMENTS_OF: Record<Kind, Fulfilment[]> = {
  code: ["stock", "reusable", "manual", "supplier"],
  esim: ["stock", "manual", "supplier"],
  file: ["reusable", "manual"],
  recharge: ["manual", "supplier"],
  open_amount: ["manual", "supplier"],
  physical: ["manual", "supplier"],
};

/** Lays what was given over the stored product or, for a new one, over the defaults. */
export function completeDraft(draft: Partial<ProductDraft>, stored: FullDraft | undefined): FullDraft {
  const given = Object.fromEntries(Object.entries(draft).filter(([, value]) => value !== undefined));
  const translations = mergeTranslations(stored?.translations ?? {}, draft.translations);
  return { ...(stored ?? defaultsFor(draft)), ...given, translations } as FullDraft;
}

function defaultsFor(draft: Partial<ProductDraft>): Omit<FullDraft, "sku" | "name" | "price"> {
  const kind = draft.kind ?? "code";
  const fulfilment =
    draft.fulfilment ?? (draft.supplier ? "supplier" : (FULFILMENTS_OF[kind][0] as Fulfilment));
  const isOneEnough = fulfilment === "reusable" && !draft.minQuantity;
  return {
    kind,
    fulfilment,
    category: null,
    group: null,
    description: "",
    afterNote: "",
    minQuantity: 1,
    maxQuantity: isOneEnough ? 1 : MAX_QUANTITY,
    warrantyHours: 0,
    cost: null,
    active: true,
    translations: {},
    stock: null,
    content: null,
    minAmount: null,
    maxAmount: null,
    supplier: null,
    supplierSku: null,
    backupSupplier: null,
    backupSupplierSku: null,
    requiredFields: [],
    quantityDiscounts: [],
    cashbackBps: 0,
    attributes: {},
  };
}

/** An empty text removes that translation. */
export function mergeTranslations(stored: Translations, changes: Translations = {}): Translations {
  const merged: Translations = {};
  for (const locale of LOCALES) {
    const changed = Object.entries(changes[locale] ?? {}).filter(([, text]) => text !== undefined);
    const texts = Object.entries({ ...stored[locale], ...Object.fromEntries(changed) }).filter(
      ([, text]) => text,
    );
    if (texts.length > 0) merged[locale] = Object.fromEntries(texts);
  }
  return merged;
}

/** Every rule that the product breaks, by the name of its column in a catalogue file. */
export function problemsOf(product: FullDraft, hasFile: boolean): FieldProblem[] {
  const problems: FieldProblem[] = [];
  const need = (isFine: unknown, field: string, message: string): void => {
    if (!isFine) problems.push({ field, message });
  };
  const within = (field: string, value: number | null, min: number, max: number): void =>
    need(
      value === null || (Number.isInteger(value) && value >= min && value <= max),
      field,
      `Must be from ${min} to ${max}.`,
    );
  const short = (field: string, text: string | null | undefined, max: number): void =>
    need((text?.length ?? 0) <= max, field, `Must be at most ${max} characters.`);

  need(
    /^(?!prd_)[^\p{C}]+$/u.test(product.sku),
    "sku",
    'Must be one line of text that does not begin with "prd_".',
  );
  short("sku", product.sku, MAX_SKU_LENGTH);
  need(product.name.trim(), "name", "Must not be empty.");
  for (const [suffix, texts] of [
    ["", product] as const,
    ...LOCALES.map((locale) => [`_${locale}`, product.translations[locale]] as const),
  ]) {
    for (const field of ["name", "category", "group"] as const)
      short(field + suffix, texts?.[field], MAX_NAME_LENGTH);
    short(`description${suffix}`, texts?.description, MAX_DESCRIPTION_LENGTH);
    short(`after_note${suffix}`, texts?.afterNote, MAX_DESCRIPTION_LENGTH);
  }
  const { price, cost, minAmount, maxAmount, kind, fulfilment } = product;
  for (const [field, amount] of Object.entries({
    price,
    cost,
    min_amount: minAmount,
    max_amount: maxAmount,
  })) {
    need(amount === null || (amount >= 0 && amount <= MAX_AMOUNT), field, "Must not be negative.");
  }
  within("min_quantity", product.minQuantity, 1, MAX_QUANTITY);
  within("max_quantity", product.maxQuantity, Math.min(product.minQuantity, MAX_QUANTITY), MAX_QUANTITY);
  within("warranty_hours", product.warrantyHours, 0, MAX_WARRANTY_HOURS);
  within("stock", product.stock, 0, MAX_COUNTED_STOCK);
  need(
    product.cashbackBps >= 0 && product.cashbackBps <= MAX_REWARD_BPS,
    "cashback_percent",
    "Must be from 0 to 50.",
  );
  short("content", product.content, MAX_CONTENT_LENGTH);
  short("attributes", JSON.stringify(product.attributes), MAX_DESCRIPTION_LENGTH);

  need(
    FULFILMENTS_OF[kind].includes(fulfilment),
    "fulfilment",
    `For the kind ${kind}, use ${FULFILMENTS_OF[kind].join(" or ")}.`,
  );
  if (fulfilment === "reusable" && kind === "file")
    need(hasFile, "content", "A file product needs its file.");
  if (fulfilment === "reusable" && kind !== "file")
    need(product.content, "content", "Reusable goods need the text that buyers get.");
  if (fulfilment === "supplier")
    need(product.supplier, "supplier", "Name the supplier that fills this product.");
  if (kind === "open_amount") {
    need(minAmount, "min_amount", "An open-amount product needs a smallest value above 0.");
    need(
      maxAmount && maxAmount >= (minAmount ?? 0),
      "max_amount",
      "Needs a largest value, not below min_amount.",
    );
  }
  const steps = product.quantityDiscounts;
  need(
    steps.length <= MAX_LIST_LENGTH &&
      steps.every((step) => step.minQuantity >= 1 && step.bps >= 0 && step.bps <= FULL_BPS),
    "quantity_discounts",
    `At most ${MAX_LIST_LENGTH} steps, each with a quantity from 1 and a percentage up to 100.`,
  );
  for (const message of requiredFieldProblems(product.requiredFields))
    problems.push({ field: "required_fields", message });
  return problems;
}

function* requiredFieldProblems(fields: RequiredField[]): Generator<string> {
  if (fields.length > MAX_LIST_LENGTH) yield `At most ${MAX_LIST_LENGTH} fields.`;
  if (new Set(fields.map((field) => field.name)).size < fields.length) yield "Two fields have the same name.";
  for (const { name, label, pattern = "", options = [] } of fields) {
    if (!/^[a-z]\w{0,39}$/i.test(name))
      yield `"${name.slice(0, 40)}" must be letters, digits and underscores.`;
    if (
      [label, pattern, ...options].some((text) => text.length > MAX_FIELD_LENGTH) ||
      options.length > MAX_OPTIONS
    ) {
      yield `${name} has a text over ${MAX_FIELD_LENGTH} characters, or over ${MAX_OPTIONS} options.`;
    }
    try {
      new RegExp(pattern);
    } catch {
      yield `The pattern of ${name} is not a regular expression.`;
    }
  }
}
