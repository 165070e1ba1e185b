import { execFile } from "node:child_process";
import { chmodSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { startLocalServer } from "../rails/local-server.js";

const DEBIAN_VERSIONS = "/usr/lib/postgresql";

function programPath(name: string): string {
  const newest = existsSync(DEBIAN_VERSIONS) && Math.max(...readdirSync(DEBIAN_VERSIONS).map(Number));
  return newest ? join(DEBIAN_VERSIONS, String(newest), "bin", name) : name;
}

/** A PostgreSQL server with default durability that a test may crash. */
export async function startOwnPostgres() {
  const folder = mkdtempSync(join(tmpdir(), "stallkeeper-postgres-"));
  chmodSync(folder, 0o777);
  const data = join(folder, "data");
  // PostgreSQL refuses to run as root.
  const asUser = process.getuid?.() === 0 ? ["runuser", "-u", "postgres", "--"] : [];
  function run(name: string, ...args: string[]) {
    const [command, ...rest] = [...asUser, programPath(name), "-D", data, ...args] as [string, ...string[]];
    return promisify(execFile)(command, rest, { cwd: folder });
  }
  const probe = await startLocalServer(() => ({ body: {} }));
  const { port } = new URL(probe.url);
  await run("initdb", "--username=postgres", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync");
  await probe.stop();
  const start = () =>
    run("pg_ctl", "start", "-l", join(folder, "log"), "-o", `-h 127.0.0.1 -p ${port} -k ''`);
  const crash = () => run("pg_ctl", "stop", "-m", "immediate");
  await start();
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    start,
    crash,
    remove: () => crash().finally(() => rmSync(folder, { recursive: true, force: true })),
  };
}
