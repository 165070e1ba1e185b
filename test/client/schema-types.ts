interface Schema {
  $ref?: string;
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  type?: string | string[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
}

/** The TypeScript type of a JSON Schema. A reference becomes `Api<its name>`. */
export function typeOf(schema: Schema): string {
  const { $ref, anyOf, type } = schema;
  if ($ref) return `Api${$ref.split("/").at(-1)}`;
  if ("const" in schema) return JSON.stringify(schema.const);
  if (schema.enum) return `(${schema.enum.map((value) => JSON.stringify(value)).join(" | ")})`;
  if (anyOf) return `(${anyOf.map(typeOf).join(" | ")})`;
  if (Array.isArray(type)) return typeOf({ anyOf: type.map((one) => ({ ...schema, type: one })) });
  if (type === "array") return `${typeOf(schema.items ?? {})}[]`;
  if (type !== "object") return type === "integer" ? "number" : (type ?? "unknown");

  const members = Object.entries(schema.properties ?? {}).map(
    ([name, property]) => `"${name}"${schema.required?.includes(name) ? "" : "?"}: ${typeOf(property)}`,
  );
  const { additionalProperties: rest } = schema;
  if (typeof rest === "object") members.push(`[name: string]: ${typeOf(rest)}`);
  return `{ ${members.join("; ")} }`;
}
