import { expect, onTestFinished } from "vitest";
import { parseConfig } from "../../src/config.js";
import { shopHandlers } from "../../src/jobs/handlers.js";
import { createLogger } from "../../src/logger.js";
import { startShop } from "../../src/main.js";
import { openShop, type Surroundings } from "../../src/open-shop.js";
import { checkLedger } from "../../src/shop/ledger/check.js";
import type { Shop } from "../../src/shop/shop.js";
import { runJob, takeJobs } from "../../src/shop/work/job-leases.js";
import type { JobHandler, JobKind } from "../../src/shop/work/jobs.js";
import { testEnvironment } from "./environment.js";

export function fakeClock(start = "2026-06-01T12:00:00Z") {
  let now = Date.parse(start);
  return {
    now: () => now,
    advance: (ms: number) => {
      now += ms;
    },
    set: (time: string) => {
      now = Date.parse(time);
    },
  };
}

/** The shop's rules on a real database, with no door and no worker. Its ledger is checked when the test ends. */
export async function testShop(surroundings: Surroundings = {}, { checksLedger = true } = {}) {
  const config = parseConfig(await testEnvironment());
  const shop = await openShop(config, createLogger(config, process.stderr), surroundings);
  onTestFinished(async () => {
    const report = await checkLedger(shop).finally(() => shop.close());
    if (checksLedger) expect(report.problems).toEqual([]);
  });
  return shop;
}

/** The whole shop in this process, stopped when the test ends. To restart it, stop it and pass the same `env`. */
export async function runShop(env: Record<string, string>, surroundings: Surroundings = {}) {
  const config = parseConfig(env);
  const running = await startShop(config, createLogger(config, process.stderr), surroundings);
  onTestFinished(() => running.stop());
  return running;
}

/** Does what the workers would, until nothing more is due. A job that throws fails the test. */
export async function runDueJobs(shop: Shop): Promise<void> {
  const handlers = Object.entries(shopHandlers(shop)) as [JobKind, JobHandler<JobKind>][];
  for (let round = 0, ran = 1; ran > 0; round++) {
    if (round === 100) throw new Error("Jobs keep falling due");
    ran = 0;
    for (const [kind, handler] of handlers) {
      for (const job of await takeJobs(shop, kind, "test", 100)) {
        const outcome = handler(JSON.parse(job.payloadJson), job);
        await outcome;
        await runJob(shop, job, () => outcome);
        ran++;
      }
    }
  }
}
