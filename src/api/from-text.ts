import { z } from "zod";
import { mapFields } from "./map-fields.js";

const NUMBER = /^-?\d+(\.\d+)?$/;
const TRUE = /^(true|1|yes|on)$/i;
const FALSE = /^(false|0|no|off)$/i;

/**
 * Gives the text of a query or a form the types that its schema expects, so that one schema serves
 * those and JSON alike. What does not fit is left as it is, for the schema to refuse. An empty
 * value is null where that is allowed, and otherwise counts as left out.
 */
export function fromText(schema: z.core.$ZodType, value: unknown): unknown {
  if (schema instanceof z.ZodNullable) return value === "" ? null : fromText(schema.unwrap(), value);
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault)
    return fromText(schema.unwrap(), value);
  if (schema instanceof z.ZodPipe) return fromText(schema.in, value);
  if (value === "") return undefined;
  if (schema instanceof z.ZodArray) return listOf(schema.element, value);
  if (typeof value === "string") return scalarOf(schema, value);
  return mapFields(schema, value, fromText);
}

/** Only fixed words may be joined by commas: free text can hold one. */
function listOf(element: z.core.$ZodType, value: unknown): unknown {
  const values = [value].flat();
  if (element instanceof z.ZodEnum)
    return values.flatMap((one) => (typeof one === "string" ? one.split(",") : [one]));
  return values.map((one) => fromText(element, one));
}

function scalarOf(schema: z.core.$ZodType, text: string): unknown {
  if (schema instanceof z.ZodNumber && NUMBER.test(text)) return Number(text);
  if (schema instanceof z.ZodBoolean && (TRUE.test(text) || FALSE.test(text))) return TRUE.test(text);
  return text;
}
