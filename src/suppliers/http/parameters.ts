import { LosslessNumber } from "lossless-json";

export type Parameter = [name: string, value: string];

/** Flattens members for a query or a form. Nested ones take PHP's names: `sku[region]`. */
export function toParameters(members: object, parent?: string): Parameter[] {
  return Object.entries(members).flatMap(([member, value]): Parameter[] => {
    const name = parent === undefined ? member : `${parent}[${member}]`;
    const nested = typeof value === "object" && value !== null && !(value instanceof LosslessNumber);
    return nested ? toParameters(value, name) : [[name, String(value ?? "")]];
  });
}

/** `a=1&b=2`, not encoded, without empty values. Like PHP's `ksort`, it leaves nested names in their order. */
export function sortedParameters(parameters: Parameter[]): string {
  const outer = ([name]: Parameter) => Buffer.from(name.replace(/\[.*/, ""));
  return parameters
    .filter(([, value]) => value !== "")
    .sort((a, b) => Buffer.compare(outer(a), outer(b)))
    .map(([name, value]) => `${name}=${value}`)
    .join("&");
}
