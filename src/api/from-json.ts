import { z } from "zod";
import { mapFields } from "./map-fields.js";

/**
 * Forgives what other languages' encoders make of a correct request: null for an optional field that
 * is not set, a number for an id made of digits, and PHP's `[]` for an empty object. A null in place
 * of a number or an amount stays an error, because that is also how NaN is written.
 */
export function fromJson(schema: z.core.$ZodType, value: unknown): unknown {
  if (schema instanceof z.ZodOptional)
    return value === null && isTextOrObject(schema.unwrap()) ? undefined : fromJson(schema.unwrap(), value);
  if (schema instanceof z.ZodString) return Number.isInteger(value) ? String(value) : value;
  if (Array.isArray(value)) {
    if (schema instanceof z.ZodArray) return value.map((one) => fromJson(schema.element, one));
    return schema instanceof z.ZodRecord && value.length === 0 ? {} : value;
  }
  return mapFields(schema, value, fromJson);
}

const isTextOrObject = (schema: z.core.$ZodType): boolean =>
  [z.ZodString, z.ZodEnum, z.ZodObject, z.ZodRecord].some((type) => schema instanceof type);
