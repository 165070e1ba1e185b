import cron from "node-cron";
import type { Config } from "../config.js";
import type { Shop } from "../shop/shop.js";
import type { JobHandler, JobHandlers, JobKind } from "../shop/work/jobs.js";
import { releaseLeases } from "../shop/work/leadership.js";
import { shopHandlers } from "./handlers.js";
import { startScanner } from "./scanner.js";
import { startUpkeep } from "./upkeep.js";
import { startWorker } from "./worker.js";

const EVERY_SECOND = "* * * * * *";

export interface Jobs {
  /** Work still under way after `timeoutMs` is left to its lease, and resumes at the next start. */
  stop(timeoutMs: number): Promise<void>;
}

/** A commit starts its own follow-up work at once. The tick is for what is timed, and is the safety net. */
export function startJobs(shop: Shop, config: Config, doorHandlers: JobHandlers): Jobs {
  const holder = shop.newId("run");
  const handlers = Object.entries({ ...shopHandlers(shop), ...doorHandlers }) as [
    JobKind,
    JobHandler<JobKind>,
  ][];
  const workers = [
    ...handlers.map(([kind, handler]) => startWorker(shop, holder, kind, handler)),
    ...shop.rails.map((rail) => startScanner(shop, holder, rail)),
  ];
  const wakeAll = (): void => {
    for (const worker of workers) worker.wake();
  };
  const tick = cron.schedule(EVERY_SECOND, wakeAll, { suppressMissedWarning: true });
  const upkeep = startUpkeep(shop, config, holder);

  return {
    async stop(timeoutMs) {
      await tick.destroy();
      const gaveUp = new Promise((resolve) => setTimeout(resolve, timeoutMs).unref());
      await Promise.race([Promise.all([...workers, upkeep].map((worker) => worker.stop())), gaveUp]);
      await releaseLeases(shop, holder).catch((error) =>
        shop.log.warn({ err: error }, "Leases are left to lapse"),
      );
    },
  };
}
