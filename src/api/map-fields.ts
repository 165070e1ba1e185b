import { z } from "zod";

/** Converts each field that an object's schema knows. Anything else is left for the schema to refuse. */
export function mapFields(
  schema: z.core.$ZodType,
  value: unknown,
  convert: (schema: z.core.$ZodType, value: unknown) => unknown,
): unknown {
  if (!(schema instanceof z.ZodObject) || typeof value !== "object" || !value || Array.isArray(value))
    return value;
  const { shape } = schema;
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [
      name,
      Object.hasOwn(shape, name) ? convert(shape[name], field) : field,
    ]),
  );
}
