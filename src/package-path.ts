import { existsSync } from "node:fs";
import { join } from "node:path";

// Built code sits one folder deeper (dist/src) than its source (src).
const parent = join(import.meta.dirname, "..");
const root = existsSync(join(parent, "package.json")) ? parent : join(parent, "..");

/** The path of a file that ships with the package, such as `locales` or `assets/web`. */
export function packagePath(...parts: string[]): string {
  return join(root, ...parts);
}
