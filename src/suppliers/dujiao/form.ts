import type { RequiredField } from "../../shop/catalog/product-draft.js";
import { asList, asText, valueAt } from "../reply-values.js";
import { localized } from "./localized.js";

const MAX_PATTERN_LENGTH = 200;
const MAX_PATTERN_REPEATS = 3;
const PATTERN_OF_TYPE = new Map([
  ["number", "-?[0-9]+(\\.[0-9]+)?"],
  ["email", "[^@\\s]+@[^@\\s]+"],
  ["phone", "\\+?[0-9\\(\\) \\-]{6,20}"],
]);

const formFields = (product: unknown): unknown[] => asList(valueAt(product, "manual_form_schema.fields"));

/** The form's optional fields are left out: the shop asks only for what it must have. */
export function requiredFields(product: unknown): RequiredField[] {
  return formFields(product).flatMap((field) => {
    const name = asText(valueAt(field, "key"));
    if (!name || valueAt(field, "required") !== true) return [];
    const options = asList(valueAt(field, "options")).flatMap((option) => asText(option) ?? []);
    const pattern =
      portablePattern(asText(valueAt(field, "regex")) ?? "") ??
      PATTERN_OF_TYPE.get(asText(valueAt(field, "type")) ?? "");
    const label = localized(valueAt(field, "label")) ?? name;
    return [{ name, label, ...(options.length > 0 ? { options } : pattern && { pattern }) }];
  });
}

/** A site wants a checkbox's answer as a list, even of one. */
export function formData(
  product: unknown,
  fields: Record<string, string>,
): Record<string, string | string[]> {
  const checkboxes = formFields(product)
    .filter((field) => valueAt(field, "type") === "checkbox")
    .map((field) => valueAt(field, "key"));
  return Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [name, checkboxes.includes(name) ? [value] : value]),
  );
}

/**
 * A site's patterns are written for Go, where they match anywhere and cannot backtrack. Only a plain,
 * anchored one means the same here and is safe to run; the rest are left for the site to enforce.
 */
function portablePattern(regex: string): string | undefined {
  const pattern = (/^\^([^(|]+)\$$/.exec(regex) ?? /^\/\^([^(|]+)\$\/$/.exec(regex))?.[1];
  if (!pattern || pattern.length > MAX_PATTERN_LENGTH) return undefined;
  if ((pattern.match(/[*+?{]/g) ?? []).length > MAX_PATTERN_REPEATS) return undefined;
  try {
    return new RegExp(pattern, "u").source;
  } catch {
    return undefined;
  }
}
