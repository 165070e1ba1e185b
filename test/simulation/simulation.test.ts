import { expect, test } from "vitest";
import { postgresUrl, testEnvironment } from "../support/environment.js";
import { simulate } from "./simulate.js";

/** A run in which these never happened would prove little. */
const MUST_HAPPEN = [
  "shop: died before a commit",
  "shop: died after a commit",
  "order: buyers raced",
  "order: sent again, same answer",
  "order: staff's refund",
  "supplier: timed out after buying",
  "supplier: refused a resend of what it had taken",
  "supplier: lied about the count",
  "supplier order: partially_completed",
  "waiting order: completed",
  "node: repeated itself",
  "txid: contested",
  "transfer: credited on an exact request",
  "webhook: failed",
];

/** On PostgreSQL it is the server, not the seed, that picks the winner of a race. */
async function simulateOnSqlite(seed: number, operations: number) {
  const { DATABASE_URL: _, ...env } = await testEnvironment();
  return simulate(seed, operations, env);
}

test("every balance and every key is what the model says, through faults and restarts", async () => {
  const operations = postgresUrl ? 800 : 3000;
  const report = await simulate(1, operations, await testEnvironment());
  expect(report.operations).toBeGreaterThanOrEqual(operations);
  if (!postgresUrl) expect(MUST_HAPPEN.filter((what) => !report.tally.has(what))).toEqual([]);
});

test("a seed replays exactly, and another seed is another story", async () => {
  const first = await simulateOnSqlite(2, 400);
  expect(await simulateOnSqlite(2, 400)).toEqual(first);
  expect((await simulateOnSqlite(3, 400)).fingerprint).not.toBe(first.fingerprint);
});
