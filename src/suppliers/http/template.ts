import { isNumber, LosslessNumber } from "lossless-json";

/** `{{name}}`, with any of the marks `|number` and `|optional` after the name. */
const PLACEHOLDER = /\{\{(.*?)\}\}/g;
export const MARKS = ["number", "optional"];

/** What placeholders stand for. The members of a group are named like `fields.player_id`. */
export type Values = Record<string, string | Record<string, string> | undefined>;

export interface Placeholder {
  name: string;
  marks: string[];
}

/** A value is missing or cannot go where the template puts it. The message never quotes the value. */
export class UnfitValue extends Error {
  override name = "UnfitValue";
}

/** Every placeholder in a text, or in the texts inside a JSON value. */
export function placeholdersIn(template: unknown): Placeholder[] {
  if (typeof template === "string") {
    return [...template.matchAll(PLACEHOLDER)].map(([, inner = ""]) => parsePlaceholder(inner));
  }
  return typeof template === "object" && template ? Object.values(template).flatMap(placeholdersIn) : [];
}

export function mentions(template: unknown, name: string): boolean {
  return placeholdersIn(template).some((placeholder) => placeholder.name === name);
}

/** Fills in one pass, so a value that looks like a placeholder stays as it is. */
export function fillText(template: string, values: Values, encode = (text: string) => text): string {
  return template.replace(PLACEHOLDER, (_, inner: string) => {
    const placeholder = parsePlaceholder(inner);
    const value = lookUp(placeholder, values) ?? "";
    if (typeof value !== "string") throw new UnfitValue(`{{${placeholder.name}}} cannot be part of a text.`);
    return encode(value);
  });
}

/** Never throws: a missing value is left blank. For text that is written when the money is already spent. */
export function fillLoosely(template: string, values: Values): string {
  return template.replace(PLACEHOLDER, (_, inner: string) => {
    const value = lookUp({ name: parsePlaceholder(inner).name, marks: ["optional"] }, values) ?? "";
    return typeof value === "string" ? value : Object.values(value).join(" ");
  });
}

/** Fills the parsed structure, not its text, so no value can add to it. Absent optional members are dropped. */
export function fillMembers(template: object, values: Values): Record<string, unknown> {
  const members = Object.entries(template).map(([name, member]) => [name, fillValue(member, values)]);
  return Object.fromEntries(members.filter(([, value]) => value !== undefined));
}

function fillValue(template: unknown, values: Values): unknown {
  if (Array.isArray(template)) return Object.values(fillMembers(template, values));
  if (typeof template === "object" && template) return fillMembers(template, values);
  if (typeof template !== "string") return template;
  const inner = /^\{\{([^{}]*)\}\}$/.exec(template)?.[1];
  if (inner === undefined) return fillText(template, values);
  const placeholder = parsePlaceholder(inner);
  const value = lookUp(placeholder, values);
  return typeof value === "string" && placeholder.marks.includes("number")
    ? new LosslessNumber(value)
    : value;
}

function parsePlaceholder(inner: string): Placeholder {
  const [name = "", ...marks] = inner.split("|").map((part) => part.trim());
  return { name, marks };
}

function lookUp({ name, marks }: Placeholder, values: Values): Values[string] {
  const [group = "", member] = name.split(".");
  const whole = values[group];
  const value = member === undefined ? whole : new Map(Object.entries(whole ?? {})).get(member);
  if (value === undefined && !marks.includes("optional")) {
    throw new UnfitValue(`The supplier needs ${name}, which this order does not have.`);
  }
  if (value !== undefined && marks.includes("number") && !(typeof value === "string" && isNumber(value))) {
    throw new UnfitValue(`The supplier needs ${name} to be a number.`);
  }
  return value;
}
