import cron from "node-cron";
import type { Config } from "../config.js";
import { SECOND_MS } from "../shop/clock.js";
import type { Shop } from "../shop/shop.js";
import type { Worker } from "./worker.js";

const EVERY_MINUTE = "* * * * *";
/** A shop that has just started has waiting customers and a backlog to see to first. */
const QUIET_START_MS = 60 * SECOND_MS;
/** A busy shop is late for its ticks, and needs its backups all the more. */
const LATE_TICK_MS = 30 * SECOND_MS;

/** Looks once a minute for a backup, a ledger check, a summary or pruning that is due. */
export function startUpkeep(shop: Shop, config: Config, holder: string): Pick<Worker, "stop"> {
  const startedAt = performance.now();
  const stopping = new AbortController();
  let running: Promise<void> | undefined;

  function tick(): void {
    if (performance.now() - startedAt < QUIET_START_MS) return;
    running ??= import("./chores.js")
      .then(({ runDueChores }) => runDueChores(shop, config, holder, stopping.signal))
      .catch((error) => shop.log.error({ err: error }, "The chores could not be started"))
      .then(() => {
        running = undefined;
      });
  }

  const schedule = cron.schedule(EVERY_MINUTE, tick, {
    suppressMissedWarning: true,
    missedExecutionTolerance: LATE_TICK_MS,
  });
  return {
    async stop() {
      stopping.abort();
      await schedule.destroy();
      await running;
    },
  };
}
