import { existsSync, realpathSync, renameSync, writeFileSync } from "node:fs";
import { packagePath } from "../../package-path.js";
import { invalid } from "../../shop/refusal.js";
import { readEnvText } from "../env-file.js";
import type { Answers } from "./answers.js";

function assignment(name: string, value: string): string {
  if (/^[\w@%+=:,./-]*$/.test(value)) return `${name}=${value}`;
  const quote = ["'", "`"].find((mark) => !value.includes(mark));
  if (!quote || /[\r\n]/.test(value)) throw invalid(name, "Must be one line, without both kinds of quote.");
  return `${name}=${quote}${value}${quote}`;
}

/** In the place of its old line, else of its commented example, else at the end. */
function withValue(text: string, name: string, value: string): string {
  const line = assignment(name, value);
  const place = [
    new RegExp(`^[ \\t]*(export +)?${name}[ \\t]*=.*$`, "gm"),
    new RegExp(`^# ?${name}=.*$`, "m"),
  ].find((pattern) => text.search(pattern) >= 0);
  return place ? text.replace(place, () => line) : `${text.trimEnd()}\n${line}\n`.trimStart();
}

/** Changes only these variables. A new file begins as the commented example. It is replaced whole or not at all. */
export function updateEnvFile(path: string, answers: Answers): void {
  const isNew = !existsSync(path);
  let text = readEnvText(isNew ? packagePath(".env.example") : path);
  for (const [name, value] of Object.entries(answers)) text = withValue(text, name, value);
  const target = isNew ? path : realpathSync(path);
  const draft = `${target}.${process.pid}`;
  writeFileSync(draft, text, { mode: 0o600, flush: true });
  renameSync(draft, target);
}
