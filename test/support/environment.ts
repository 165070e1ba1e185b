import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { onTestFinished } from "vitest";

/** Set by `npm run test:postgres`: the server on which each test gets a database of its own. */
export const postgresUrl = process.env.TEST_DATABASE_URL;

/** Nothing listens there, so a test that needs a price must bring its own source. */
const NOWHERE = "http://127.0.0.1:9";

async function onServer(statement: string): Promise<void> {
  const client = new pg.Client(postgresUrl);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

/** The settings of a new, empty shop. Call `remove` when it is no longer open. */
export async function makeEnvironment(extra: Record<string, string> = {}) {
  const directory = mkdtempSync(join(tmpdir(), "stallkeeper-test-"));
  const name = `test_${randomBytes(8).toString("hex")}`;
  if (postgresUrl) await onServer(`create database ${name}`);
  const env: Record<string, string> = {
    DATA_DIR: directory,
    PORT: "0",
    LOG_LEVEL: process.env.TEST_LOG_LEVEL ?? "silent",
    SHOP_SECRET: "a secret for tests only",
    COINGECKO_API_URL: NOWHERE,
    BINANCE_MARKET_URL: NOWHERE,
    ...(postgresUrl && { DATABASE_URL: new URL(`/${name}`, postgresUrl).href }),
    ...extra,
  };
  async function remove(): Promise<void> {
    if (postgresUrl) await onServer(`drop database ${name} with (force)`);
    rmSync(directory, { recursive: true, force: true });
  }
  return { env, remove };
}

/** The same, removed when the test ends. */
export async function testEnvironment(extra: Record<string, string> = {}): Promise<Record<string, string>> {
  const { env, remove } = await makeEnvironment(extra);
  onTestFinished(remove);
  return env;
}
