// Runs, on PostgreSQL, every test that uses a database. Arguments go to vitest; a path in test/ picks the tests.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { startCluster } from "./steps/postgres-cluster.mjs";
import { ROOT } from "./steps/run.mjs";

const VITEST = join(ROOT, "node_modules", "vitest", "vitest.mjs");
/** A test gets its database from this file, so one that never imports it has none. */
const DATABASE_SOURCE = "test/support/environment.ts";

const env = {
  ...process.env,
  TEST_DATABASE_URL: process.env.TEST_DATABASE_URL || (await startCluster()).url,
};

const given = process.argv.slice(2);
const choice = given.some((word) => word.startsWith("test"))
  ? ["run"]
  : ["related", DATABASE_SOURCE, "--run", "--passWithNoTests=false"];
const vitest = spawn(process.execPath, [VITEST, ...choice, ...given], { cwd: ROOT, env, stdio: "inherit" });
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => vitest.kill(signal));
const [code] = await once(vitest, "exit");
process.exitCode = code ?? 1;
