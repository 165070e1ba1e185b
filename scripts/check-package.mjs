// Installs the package outside the checkout and uses it as its users would.
//   --git    installs the last commit by its git URL, in place of the packed file
//   --quick  copies this checkout's SQLite binary, in place of fetching or compiling one
import assert from "node:assert/strict";
import { execFileSync, execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { npm, ROOT } from "./steps/run.mjs";

const SQLITE_BINARY = "node_modules/better-sqlite3/build/Release/better_sqlite3.node";
const RUN_TIMEOUT_MS = 60_000;

const { values: options } = parseArgs({ options: { git: { type: "boolean" }, quick: { type: "boolean" } } });
const cwd = mkdtempSync(join(tmpdir(), "stallkeeper-package-"));
process.once("exit", () => rmSync(cwd, { recursive: true, force: true }));
const place = { cwd, env: { PATH: process.env.PATH, PORT: "0" }, timeout: RUN_TIMEOUT_MS, encoding: "utf8" };
const bin = join(cwd, "node_modules", ".bin", "stallkeeper");

function install() {
  if (!options.git) npm(["pack", `--pack-destination=${cwd}`]);
  const source = options.git ? `git+${pathToFileURL(ROOT)}` : join(cwd, readdirSync(cwd)[0]);
  writeFileSync(
    join(cwd, "package.json"),
    JSON.stringify({ private: true, scarfSettings: { enabled: false } }),
  );
  npm(["install", source, "--prefer-offline", ...(options.quick ? ["--ignore-scripts"] : [])], { cwd });
  if (options.quick) cpSync(join(ROOT, SQLITE_BINARY), join(cwd, SQLITE_BINARY));
}

/** Runs the command until it prints its address, uses it, and expects a clean stop. */
async function whileRunning(command, use) {
  const child = spawn(bin, [command, "--json"], { ...place, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  let printed;
  try {
    for await (const line of createInterface(child.stdout)) {
      printed = JSON.parse(line);
      if (printed.url) break;
    }
    assert.ok(printed?.url, `"${command}" printed no address`);
    child.stdout.resume();
    await use(printed);
  } finally {
    child.kill();
  }
  assert.deepEqual(await exited, [0, null]);
  console.log(`stallkeeper ${command} works.`);
}

async function expectPage(url) {
  const response = await fetch(url);
  assert.equal(response.status, 200, `${url} answered ${response.status}`);
  await response.arrayBuffer();
}

install();
await whileRunning("demo", async (demo) => {
  const order = JSON.parse(execSync(`${demo.curl} --silent --show-error`, place));
  assert.equal(order.status, "completed", JSON.stringify(order));
  assert.match(order.items[0].text, /^DEMO-/);
  for (const url of [demo.url, demo.chat_url, demo.docs_url]) await expectPage(url);
});
await whileRunning("start", ({ url }) => expectPage(`${url}/v1/health`));

const countExports = 'console.log(Object.keys(await import("stallkeeper/client")).length)';
assert.ok(Number(execFileSync(process.execPath, ["--input-type=module", "-e", countExports], place)) > 0);
assert.ok(
  existsSync(join(cwd, "node_modules/stallkeeper/dist/src/client/index.d.ts")),
  "The client has no types",
);
console.log("stallkeeper/client imports.");
