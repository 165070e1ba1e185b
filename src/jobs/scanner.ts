import type { Shop } from "../shop/shop.js";
import type { Rail } from "../shop/topups/rail.js";
import { scanRail } from "../shop/topups/scan.js";
import { holdLease } from "../shop/work/leadership.js";
import type { Worker } from "./worker.js";

/** If the scanning process dies, another takes over after this long. */
const LEASE_MS = 15_000;
/** Ticks come once a second, a little early or late. */
const TICK_SLACK_MS = 200;

/** Scans one rail at its own pace, in one process at a time. */
export function startScanner(shop: Shop, holder: string, rail: Rail): Worker {
  let scanning: Promise<void> | undefined;
  let leading: Promise<void> | undefined;
  let nextScanAt = 0;
  let isStopped = false;

  const report = (error: unknown): void =>
    shop.log.error({ err: error, method: rail.method }, "A scan could not be saved");

  async function scan(): Promise<void> {
    for (let waitMs = 0; waitMs === 0 && !isStopped; ) {
      const startedAt = shop.clock.now();
      waitMs = await scanRail(shop, rail);
      nextScanAt = startedAt + waitMs - TICK_SLACK_MS;
    }
  }

  /** The lease is renewed on every tick, also during a long scan. */
  async function lead(): Promise<void> {
    const isLeader = await holdLease(shop, `scan:${rail.method}`, holder, LEASE_MS);
    if (!isLeader || isStopped || shop.clock.now() < nextScanAt) return;
    scanning ??= scan()
      .catch(report)
      .then(() => {
        scanning = undefined;
      });
  }

  function wake(): void {
    leading ??= lead()
      .catch(report)
      .then(() => {
        leading = undefined;
      });
  }

  wake();
  return {
    wake,
    async stop() {
      isStopped = true;
      await leading;
      await scanning;
    },
  };
}
