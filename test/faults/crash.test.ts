import { randomInt } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { testEnvironment } from "../support/environment.js";
import { startTrade, startUntilTestEnds } from "./trade.js";

const ROUNDS = Number(process.env.CRASH_ROUNDS ?? 3);
const CONNECTIONS = 16;
const timeout = 120_000 + ROUNDS * 20_000;

it(`loses no order and no event when killed ${ROUNDS} times under load`, { timeout }, async ({
  annotate,
}) => {
  const env = await testEnvironment({ WEBHOOK_ALLOW_PRIVATE: "true" });
  const trade = await startTrade(env, { stock: 1000 + ROUNDS * 400, resellers: 4 });
  for (let round = 0; round < ROUNDS; round++) {
    const shop = await startUntilTestEnds(env);
    const load = trade.load([shop.url], CONNECTIONS);
    await load.untilSold(randomInt(10, 100));
    // Answers come just after a commit. The kill must also fall before one, and inside it.
    await sleep(randomInt(40));
    await Promise.all([shop.kill(), load.stop()]);
  }
  const figures = await trade.audit((await startUntilTestEnds(env)).url);
  expect(figures.retried).toBeGreaterThan(0);
  await annotate(JSON.stringify(figures));
});
