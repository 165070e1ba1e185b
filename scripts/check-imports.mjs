// Holds src/ to the direction of imports: doors and jobs → shop → db. An argument names another folder to check.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { ROOT } from "./steps/run.mjs";

const DOORS = ["api", "bot", "web", "cli"];
const COMPOSITION = ["main", "open-shop"];
const DATABASE_PACKAGES = ["kysely", "pg", "better-sqlite3"];

const STATIC_IMPORT = /^(?:import|export)\s+(type\s)?(?:[\w\s{},*$]+?\sfrom\s+)?["']([^"']+)["']/gm;
const DYNAMIC_IMPORT = /\bimport(\s*)\(\s*["']([^"']+)["']/g;
const QUERY = /\.sql\b|\.db\.write\b/g;

/** `from` and `to` are the first names under src/. `to` is undefined for a package. */
const RULES = {
  "only main.ts may import a door": ({ from, to }) => DOORS.includes(to) && from !== "main",
  "only the CLI and the demo may put a shop together": ({ from, to }) =>
    COMPOSITION.includes(to) && !["cli", "demo", "main", "upkeep"].includes(from),
  "only the CLI may import the demo": ({ from, to }) => to === "demo" && from !== "cli",
  "a door may not import a database library": ({ from, library }) =>
    DOORS.includes(from) && DATABASE_PACKAGES.includes(library),
  "shop may import only shop and db": ({ from, to }) => from === "shop" && to && to !== "db",
  "db may import only migrations, and types from shop": ({ from, to, isTypeOnly }) =>
    from === "db" && to && to !== "migrations" && !(to === "shop" && isTypeOnly),
  "client may import nothing of the shop's": ({ from, to }) => from === "client" && to,
};

const partOf = (path) => path.replace(/^\.\.\//, "").split(/[/.]/)[0];

function* problemsIn(file, text) {
  const from = partOf(file);
  const place = ({ index }) => `src/${file}:${text.slice(0, index).split("\n").length}`;
  for (const match of [...text.matchAll(STATIC_IMPORT), ...text.matchAll(DYNAMIC_IMPORT)]) {
    const [, keyword, target] = match;
    const to = target.startsWith(".") ? partOf(posix.join(posix.dirname(file), target)) : undefined;
    if (to === from) continue;
    const edge = {
      from,
      to,
      library: to ? undefined : target.split("/")[0],
      isTypeOnly: keyword?.trim() === "type",
    };
    for (const [rule, isBroken] of Object.entries(RULES))
      if (isBroken(edge)) yield `${place(match)} imports ${target}: ${rule}`;
  }
  if (!DOORS.includes(from)) return;
  for (const match of text.matchAll(QUERY)) yield `${place(match)} uses ${match[0]}: a door writes no SQL`;
}

const source = process.argv[2] ?? join(ROOT, "src");
const files = readdirSync(source, { recursive: true })
  .filter((name) => /\.tsx?$/.test(name))
  .sort();
const problems = files.flatMap((name) => [
  ...problemsIn(name.replaceAll("\\", "/"), readFileSync(join(source, name), "utf8")),
]);
if (problems.length > 0) {
  console.error(problems.join("\n"));
  process.exitCode = 1;
} else console.log(`Imports run the right way in ${files.length} files.`);
