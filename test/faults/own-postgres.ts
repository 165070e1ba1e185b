import { exec } from "node:child_process";
import { rmSync } from "node:fs";
import { dirname } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { onTestFinished } from "vitest";
import { startCluster } from "../../scripts/steps/postgres-cluster.mjs";

/** A PostgreSQL server with full durability, which this test alone uses and so may crash. */
export async function startOwnPostgres() {
  const { url, control } = await startCluster();
  const client = new pg.Client(url);
  await client.connect();
  const { rows } = await client.query("show data_directory").finally(() => client.end());
  const folder = dirname(rows[0].data_directory);
  const run = (words: string) => promisify(exec)(`${control} ${words}`, { cwd: folder });
  const crash = () => run("stop -m immediate");
  onTestFinished(async () => void (await crash().finally(() => rmSync(folder, { recursive: true }))));
  await run("restart -o '-c fsync=on'");
  return { url: url as string, crash, start: () => run("start -o '-c fsync=on'") };
}
