import { asText, valueAt } from "../reply-values.js";

/** Reads plain text, or a map of locales: English where there is any, else the first that is filled in. */
export function localized(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null) return asText(value);
  return [valueAt(value, "en-US"), valueAt(value, "en"), ...Object.values(value)].map(asText).find(Boolean);
}
