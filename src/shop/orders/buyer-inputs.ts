import { runInNewContext } from "node:vm";
import type { Product } from "../catalog/product.js";
import type { RequiredField } from "../catalog/product-draft.js";
import { MAX_FIELD_LENGTH } from "../catalog/product-rules.js";
import { type FieldProblem, invalidFields } from "../refusal.js";
import { ADDRESS_FIELDS, type ShippingAddress } from "./order.js";

/** A supplier writes some patterns, and a careless one could run for ever. */
const PATTERN_TIMEOUT_MS = 250;
const MAX_PATTERN_TRIES = 4;

/** The timeout runs by the wall clock, so a try that a busy machine starved of processor time is made again. */
function matches(pattern: string, value: string): boolean {
  const before = process.cpuUsage();
  for (let tries = 0; tries < MAX_PATTERN_TRIES; tries++) {
    try {
      const sandbox = { pattern: new RegExp(`^(?:${pattern})$`), value };
      return runInNewContext("pattern.test(value)", sandbox, { timeout: PATTERN_TIMEOUT_MS });
    } catch {
      if (process.cpuUsage(before).user / 1000 >= PATTERN_TIMEOUT_MS) break;
    }
  }
  return false;
}

/** One answer, tidied, or what is wrong with it. */
export function checkField(
  { name, label, pattern, options }: RequiredField,
  typed: string | undefined,
  parent = "fields",
): string | FieldProblem {
  const value = typed?.trim() ?? "";
  const hint = options?.length ? ` Choose one of: ${options.join(", ")}.` : "";
  const problem = (reason: string, message: string): FieldProblem => ({
    field: `${parent}.${name}`,
    message: message + hint,
    reason,
    options,
  });
  if (!value) return problem("empty", `${label} is required.`);
  if (value.length > MAX_FIELD_LENGTH)
    return problem("too_long", `${label} must be at most ${MAX_FIELD_LENGTH} characters.`);
  if (options?.length) {
    return (
      options.find((option) => option.toLowerCase() === value.toLowerCase()) ??
      problem("not_an_option", `That is not a ${label}.`)
    );
  }
  return !pattern || matches(pattern, value)
    ? value
    : problem("bad_format", `${label} must match ${pattern}.`);
}

function checkAll(
  wanted: RequiredField[],
  given: Record<string, string | undefined>,
  parent: string,
): Record<string, string> {
  const values: Record<string, string> = {};
  const problems: FieldProblem[] = [];
  for (const field of wanted) {
    const result = checkField(
      field,
      Object.hasOwn(given, field.name) ? given[field.name] : undefined,
      parent,
    );
    if (typeof result === "string") values[field.name] = result;
    else problems.push(result);
  }
  for (const name of Object.keys(given).filter(
    (key) => given[key] && !wanted.some((field) => field.name === key),
  )) {
    problems.push({ field: `${parent}.${name.slice(0, 64)}`, message: "This product has no such field." });
  }
  if (problems.length > 0) throw invalidFields(problems);
  return values;
}

export function checkFields(
  product: Product,
  given: Record<string, string> | undefined,
): Record<string, string> | undefined {
  if (!given && product.requiredFields.length === 0) return undefined;
  return checkAll(product.requiredFields, given ?? {}, "fields");
}

/** Not every country has postal codes. */
export function checkAddress(given: ShippingAddress = {}): ShippingAddress {
  const names = ADDRESS_FIELDS.filter((name) => name !== "postal_code" || given.postal_code?.trim());
  return checkAll(
    names.map((name) => ({ name, label: name })),
    given,
    "shipping_address",
  );
}
