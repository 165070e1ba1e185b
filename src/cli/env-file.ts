import { existsSync, readFileSync } from "node:fs";
import type { Environment } from "../config.js";
import { type FieldProblem, invalid, invalidFields, Refusal } from "../shop/refusal.js";
import { decodeText } from "../shop/text-decoding.js";

const ASSIGNMENT = /^(?:export\s+)?([\w.-]+)\s*=(.*)$/s;
const QUOTED = /^\s*(["'`])(.*?)\1\s*(?:#.*)?$/s;
const OPENING_QUOTE = /^\s*["'`‘’“”«]/;

/** In whatever encoding and with whatever line ends an editor saved it. */
export function readEnvText(path: string): string {
  const bytes = readFileSync(path);
  try {
    return bytes.length > 0 ? decodeText(bytes).replace(/\r\n?/g, "\n") : "";
  } catch (error) {
    throw error instanceof Refusal ? invalid(path, "It cannot be read as text. Save it as UTF-8.") : error;
  }
}

/**
 * Node's own `parseEnv` silently loses the variable after a line of spaces, an indented comment or a stray word,
 * and cuts a secret short at a `#`. Here a line is understood or refused, by its number: it may hold a secret.
 */
export function readEnvFile(path: string): Environment {
  if (!existsSync(path)) return {};
  const variables: Environment = {};
  const problems: FieldProblem[] = [];
  for (const [index, typed] of readEnvText(path).split("\n").entries()) {
    const line = typed.trim();
    if (line === "" || line.startsWith("#")) continue;
    const [, name, rest = ""] = ASSIGNMENT.exec(line) ?? [];
    const value = OPENING_QUOTE.test(rest) ? QUOTED.exec(rest)?.[2] : rest.replace(/\s#.*/s, "").trim();
    const field = `${path}, line ${index + 1}`;
    if (!name) problems.push({ field, message: "Write NAME=VALUE, or begin the line with #." });
    else if (value === undefined)
      problems.push({
        field,
        message: `Give ${name} on one line, with a pair of plain quotes or with none.`,
      });
    else variables[name] = value;
  }
  if (problems.length > 0) throw invalidFields(problems);
  return variables;
}
