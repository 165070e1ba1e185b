import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { packagePath } from "../../src/package-path.js";

function check(file: string, text: string) {
  const source = mkdtempSync(join(tmpdir(), "stallkeeper-imports-"));
  onTestFinished(() => rmSync(source, { recursive: true }));
  mkdirSync(dirname(join(source, file)), { recursive: true });
  writeFileSync(join(source, file), text);
  return spawnSync(process.execPath, [packagePath("scripts/check-imports.mjs"), source], {
    encoding: "utf8",
  });
}

it.each([
  ["bot/a.ts", 'import {\n  a,\n  type B,\n} from "../api/a.js";', "import a door"],
  ["web/pages/a.tsx", 'const a = await import("../../bot/a.js");', "import a door"],
  ["rails/a.ts", 'export * from "../web/a.js";', "import a door"],
  ["api/a.ts", 'import { openShop } from "../open-shop.js";', "put a shop together"],
  ["main.ts", 'import "./demo/index.js";', "import the demo"],
  ["cli/a.ts", 'import type { Kysely } from "kysely";', "database library"],
  ["api/a.ts", "await shop.sql\n  .selectFrom('accounts');", "no SQL"],
  ["bot/a.ts", "await shop.db.write(work);", "no SQL"],
  ["shop/a.ts", 'import type { Config } from "../config.js";', "only shop and db"],
  ["db/a.ts", 'import { micros } from "../shop/money.js";', "types from shop"],
  ["client/a.ts", 'import type { Micros } from "../shop/money.js";', "nothing of the shop's"],
])("fails %s for %j", (file, text, rule) => {
  expect(check(file, text)).toMatchObject({ status: 1, stderr: expect.stringContaining(rule) });
});

it.each([
  ["db/a.ts", 'import type { Micros } from "../shop/money.js";'],
  ["cli/a.ts", 'import "../demo/index.js";\nimport "../main.js";\nimport "./main.js";'],
])("passes %s for %j", (file, text) => {
  expect(check(file, text)).toMatchObject({ status: 0, stderr: "" });
});
