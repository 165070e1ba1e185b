import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { npm, ROOT } from "./run.mjs";

const readJson = (...parts) => JSON.parse(readFileSync(join(ROOT, ...parts), "utf8"));

function isAsLocked(path, { version, optional, devOptional }) {
  if (!existsSync(join(ROOT, path, "package.json"))) return Boolean(optional || devOptional);
  return readJson(path, "package.json").version === version;
}

/** False after an install that skipped its scripts, and after a change of Node's version. */
function sqliteWorks() {
  try {
    const Database = createRequire(import.meta.url)("better-sqlite3");
    new Database(":memory:").close();
    return true;
  } catch {
    return false;
  }
}

/** Installs the locked packages, unless they are all there. */
export function ensureInstalled({ needsDevTools = true } = {}) {
  const isFinished = existsSync(join(ROOT, "node_modules", ".package-lock.json"));
  const locked = Object.entries(readJson("package-lock.json").packages);
  const needed = locked.filter(([path, { dev }]) => path !== "" && (needsDevTools || !dev));
  if (!isFinished || !needed.every(([path, entry]) => isAsLocked(path, entry))) {
    console.error("Installing packages. This takes a few minutes where SQLite has to be compiled.");
    npm(isFinished ? ["install", "--include=dev", "--no-save"] : ["ci", "--include=dev"]);
  }
  if (sqliteWorks()) return;
  console.error(
    "Building SQLite for this version of Node. With no prebuilt binary, it needs python3, make and g++.",
  );
  npm(["rebuild", "better-sqlite3", "--ignore-scripts=false"]);
}
