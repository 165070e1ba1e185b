import { parse } from "node:querystring";
import { z } from "zod";
import { type FieldProblem, invalid, invalidFields } from "../shop/refusal.js";
import { MAX_DEPTH, type ParsedBody } from "./body.js";
import { ApiError } from "./errors.js";
import { type Exchange, headerOf } from "./exchange.js";
import { fromJson } from "./from-json.js";
import { fromText } from "./from-text.js";
import { MAX_ID_LENGTH } from "./schemas/values.js";

/** Several for each of 10,000 items. */
const MAX_VALUES = 60_000;
const MAX_PROBLEMS = 50;
const MAX_FIELD_NAME_LENGTH = 100;
/** A NUL or half a character: neither survives a database. */
const UNSTORABLE = /[\0\p{Cs}]/u;

/** `sku[]=` and `sku[0]=`, as axios and PHP write a list. */
const LIST_BRACKETS = /((?:^|&)\w+)(?:\[|%5B)\d*(?:\]|%5D)=/gi;

const NO_FIELDS = z.strictObject({});
const NO_QUERY = Object.freeze({});

/** Every query parameter is optional, so an empty query needs no checking. Unknown ones are ignored. */
export function checkQuery(schema: z.ZodObject | undefined, search: string): unknown {
  if (!schema || !search) return NO_QUERY;
  return checkBody(schema, { fields: parse(search.replace(LIST_BRACKETS, "$1=")), isForm: true });
}

/** A change is read strictly: there a null asks to clear its field, and must not pass for nothing. */
export function checkBody(
  schema: z.ZodObject = NO_FIELDS,
  { fields, isForm }: ParsedBody,
  isChange = false,
): unknown {
  screen(fields, [], { left: MAX_VALUES });
  const given = isForm ? fromText(schema, fields) : isChange ? fields : fromJson(schema, fields);
  const result = schema.safeParse(given, { error: explain });
  if (result.success) return result.data;
  throw invalidFields(result.error.issues.slice(0, MAX_PROBLEMS).flatMap(problemsOf).slice(0, MAX_PROBLEMS));
}

export function checkIdempotencyKey(exchange: Exchange): string | undefined {
  const key = headerOf(exchange, "idempotency-key");
  if (key === undefined || (key.length > 0 && key.length <= MAX_ID_LENGTH)) return key;
  throw invalid("Idempotency-Key", `Must be 1 to ${MAX_ID_LENGTH} characters.`);
}

/** Refuses what no field may hold, wherever it is. */
function screen(value: unknown, path: PropertyKey[], budget: { left: number }): void {
  if (--budget.left < 0) throw new ApiError("too_large", `A body may hold at most ${MAX_VALUES} values.`);
  if (typeof value === "string" && UNSTORABLE.test(value))
    throw invalid(nameOf(path), "Must not hold a NUL or half of a surrogate pair.");
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    throw invalid(nameOf(path), "This number is too large to be read exactly. Send a long id as a string.");
  if (typeof value !== "object" || value === null) return;
  if (path.length >= MAX_DEPTH)
    throw new ApiError("malformed_request", `A body may be nested at most ${MAX_DEPTH} deep.`);
  for (const [name, child] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    path.push(name);
    if (name === "__proto__" || (typeof name === "string" && UNSTORABLE.test(name)))
      throw invalid(nameOf(path), "No field may have this name.");
    screen(child, path, budget);
    path.pop();
  }
}

const nameOf = (path: PropertyKey[]): string => z.core.toDotPath(path).slice(0, MAX_FIELD_NAME_LENGTH);

function problemsOf(issue: z.core.$ZodIssue): FieldProblem[] {
  if (issue.code === "unrecognized_keys") {
    return issue.keys
      .slice(0, MAX_PROBLEMS)
      .map((name) => ({ field: nameOf([...issue.path, name]), message: "There is no such field." }));
  }
  const options = issue.code === "invalid_value" ? issue.values.map(String) : undefined;
  return [{ field: nameOf(issue.path), message: issue.message, options }];
}

const TYPE_NAMES: Record<string, string> = {
  string: "text",
  int: "a whole number",
  number: "a number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
};
const UNITS: Record<string, string> = { string: " characters long", array: " entries long" };

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return "Is required.";
  switch (issue.code) {
    case "invalid_type":
      return `Must be ${TYPE_NAMES[issue.expected] ?? issue.expected}.`;
    case "invalid_value":
      return `Must be one of: ${issue.values.join(", ")}.`;
    case "too_small":
      if (issue.minimum === 1 && issue.origin in UNITS) return "Must not be empty.";
      return `Must be at least ${issue.minimum}${UNITS[issue.origin] ?? ""}.`;
    case "too_big":
      return `Must be at most ${issue.maximum}${UNITS[issue.origin] ?? ""}.`;
    default:
      return undefined;
  }
}
