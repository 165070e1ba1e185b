import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./run.mjs";

const DIST = join(ROOT, "dist");
const SOURCES = ["migrations", "src"];
const ENTRY = join("src", "cli", "main.js");

export const BUILT_CLI = join(DIST, ENTRY);
export const COMPILER = join(ROOT, "node_modules", "typescript", "bin", "tsc");

/** Folders count too, since deleting a file touches only its folder. */
export function isBuilt() {
  if (!existsSync(BUILT_CLI)) return false;
  const builtAt = statSync(BUILT_CLI).mtimeMs;
  const inputs = SOURCES.flatMap((folder) =>
    ["", ...readdirSync(join(ROOT, folder), { recursive: true })].map((name) => join(folder, name)),
  );
  return [...inputs, "tsconfig.json"].every((path) => statSync(join(ROOT, path)).mtimeMs <= builtAt);
}

/** Compiles aside and then swaps, so that a failed build leaves the last one, and no stale file survives. */
export function build({ checksTypes }) {
  mkdirSync(DIST, { recursive: true });
  const draft = mkdtempSync(join(DIST, ".draft-"));
  const removeDraft = () => rmSync(draft, { recursive: true, force: true });
  process.once("exit", removeDraft);
  run(process.execPath, [COMPILER, "--outDir", draft, ...(checksTypes ? [] : ["--noCheck"])]);
  chmodSync(join(draft, ENTRY), 0o755);
  // Of commands that were started together, one's build serves all.
  for (const folder of checksTypes || !isBuilt() ? SOURCES : []) {
    if (existsSync(join(DIST, folder))) renameSync(join(DIST, folder), join(draft, `old-${folder}`));
    renameSync(join(draft, folder), join(DIST, folder));
  }
  removeDraft();
}
