import { onTestFinished } from "vitest";
import { parseConfig } from "../../src/config.js";
import type { Database, Sql } from "../../src/db/database.js";
import { migrate } from "../../src/db/migrate.js";
import { openDatabase } from "../../src/db/open.js";
import { testEnvironment } from "../support/environment.js";

/** Two handles on one new database. They share nothing in memory, as two processes would not. */
export async function connectTwice(): Promise<[Database, Database]> {
  const { database } = parseConfig(await testEnvironment());
  const [first, second] = [await openDatabase(database), await openDatabase(database)];
  onTestFinished(async () => void (await Promise.all([first.close(), second.close()])));
  await migrate(first);
  return [first, second];
}

export const addTier = (sql: Sql, name: string) =>
  sql.insertInto("tiers").values({ name, discountBps: 0 }).execute();

export const tierNames = async (sql: Sql) =>
  (await sql.selectFrom("tiers").select("name").orderBy("name").execute()).map((tier) => tier.name);

/** A promise, and the function that resolves it. */
export function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}
