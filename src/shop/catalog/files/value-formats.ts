import { z } from "zod";
import { formatMoney, formatPercent, type Micros, parsePercent } from "../../money.js";
import { invalid } from "../../refusal.js";
import { type DecimalMark, readDollars } from "../../typed-amount.js";
import type { Attributes, QuantityDiscount, RequiredField } from "../product-draft.js";

export interface Place {
  /** Such as `row 7, price`. */
  field: string;
  mark: DecimalMark;
}

/** How one type of value is spelled in a catalogue file. */
export interface ValueFormat<T> {
  /** Given the cell's text, which is not blank. */
  read(text: string, place: Place): T;
  /** The value for JSON; a table holds the same as text. */
  write(value: NonNullable<T>): unknown;
  /** What a blank cell stands for. Without it, a blank keeps the stored value. */
  blank?(): T;
  /** Its cells show which decimal mark the file uses. */
  isDecimal?: boolean;
}

const YES = /^(?:yes|y|true|1|on|active|enabled|да|истина|вкл|是|wahr|vrai|verdadero|[✓✔+])$/i;
const NO = /^(?:no|n|false|0|off|inactive|disabled|нет|ложь|выкл|否|falsch|faux|falso)$/i;
const UNLIMITED = /^(?:unlimited|∞)$/i;

export const text: ValueFormat<string> = { read: (value) => value, write: (value) => value };
export const prose: ValueFormat<string> = { ...text, blank: () => "" };

export const clearable = <T>(format: ValueFormat<T>): ValueFormat<T | null> => ({
  ...format,
  blank: () => null,
});

export const money: ValueFormat<Micros> = {
  read: (value, { field, mark }) => readDollars(value, field, mark),
  write: formatMoney,
  isDecimal: true,
};

export const percent: ValueFormat<number> = {
  read(value, { field }) {
    const bps = parsePercent(
      value
        .normalize("NFKC")
        .replace(/ ?%$/, "")
        .replace(/,(?=\d\d?$)/, "."),
    );
    if (bps !== undefined) return bps;
    throw invalid(field, "Write a percentage with at most two decimals, such as 5 or 2.5.", "bad_percent");
  },
  write: (bps) => Number(formatPercent(bps)),
  blank: () => 0,
  isDecimal: true,
};

export const count: ValueFormat<number> = {
  read(value, { field, mark }) {
    const digits = value.normalize("NFKC").replace(/[.,]00?$/, "");
    const grouped =
      mark === "comma" ? /^[1-9]\d{0,2}(?:[. ']\d{3}){1,3}$/ : /^[1-9]\d{0,2}(?:[, ']\d{3}){1,3}$/;
    if (/^\d{1,12}$/.test(digits) || grouped.test(digits)) return Number(digits.replace(/\D/g, ""));
    throw invalid(field, "Write a whole number in digits only, such as 1000.", "bad_number");
  },
  write: (value) => value,
};

export const stockCount: ValueFormat<number | null> = {
  ...clearable(count),
  read: (value, place) => (UNLIMITED.test(value) ? null : count.read(value, place)),
};

export const yesOrNo: ValueFormat<boolean> = {
  read(value, { field }) {
    if (YES.test(value) || NO.test(value)) return YES.test(value);
    throw invalid(field, "Write yes or no.", "bad_boolean");
  },
  write: (value) => value,
};

export function oneOf<T extends string>(options: readonly T[]): ValueFormat<T> {
  const squeeze = (word: string) => word.toLowerCase().replace(/[\s_-]/g, "");
  return {
    read(value, { field }) {
      const option = options.find((candidate) => squeeze(candidate) === squeeze(value));
      if (option) return option;
      throw invalid(field, `Write one of: ${options.join(", ")}.`, "bad_option");
    },
    write: (value) => value,
  };
}

function readJson<T>(source: string, field: string, schema: z.ZodType<T>, example: string): T {
  const bad = (cause: string) => invalid(field, `${cause}. Write JSON such as ${example}.`, "bad_json");
  let value: unknown;
  try {
    value = JSON.parse(source);
  } catch {
    throw bad("This is not valid JSON");
  }
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw bad([issue?.path.join("."), issue?.message].filter(Boolean).join(": "));
}

const requiredFieldsSchema = z.array(
  z.preprocess(
    (entry) => (typeof entry === "string" ? { name: entry } : entry),
    z.strictObject({
      name: z.string().trim(),
      label: z.string().trim().optional(),
      pattern: z.string().optional(),
      options: z.array(z.string()).optional(),
    }),
  ),
);

export const requiredFields: ValueFormat<RequiredField[]> = {
  read: (value, { field }) =>
    readJson(value, field, requiredFieldsSchema, '[{"name": "player_id", "label": "Player ID"}]').map(
      (entry) => ({ ...entry, label: entry.label || entry.name }),
    ),
  write: (value) => value,
  blank: () => [],
};

const numeral = z.union([z.number(), z.string().trim()]).transform(String);
const discountsSchema = z.array(z.strictObject({ min_quantity: numeral, percent: numeral }));

export const quantityDiscounts: ValueFormat<QuantityDiscount[]> = {
  read: (value, place) =>
    readJson(value, place.field, discountsSchema, '[{"min_quantity": 10, "percent": 5}]').map((entry) => ({
      minQuantity: count.read(entry.min_quantity, place),
      bps: percent.read(entry.percent, place),
    })),
  write: (steps) =>
    steps.map((step) => ({ min_quantity: step.minQuantity, percent: percent.write(step.bps) })),
  blank: () => [],
};

const attributesSchema = z.record(
  z.string(),
  z.union([z.string(), z.number(), z.boolean(), z.array(z.string())]),
);

export const attributes: ValueFormat<Attributes> = {
  read: (value, { field }) => readJson(value, field, attributesSchema, '{"region": "EU"}'),
  write: (value) => value,
  blank: () => ({}),
};
