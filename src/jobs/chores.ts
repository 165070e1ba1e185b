import type { Config } from "../config.js";
import { MINUTE_MS } from "../shop/clock.js";
import type { Shop } from "../shop/shop.js";
import type { Chore } from "../shop/upkeep/chore.js";
import { dailySummary } from "../shop/upkeep/daily-summary.js";
import { pruning } from "../shop/upkeep/prune.js";
import { holdLease } from "../shop/work/leadership.js";
import { nightlyCheck } from "../upkeep/nightly-check.js";
import { scheduledBackup } from "../upkeep/scheduled-backup.js";

const LEASE = "chores";
/** If a process dies in the middle of a chore, another takes over after this long. */
const LEASE_MS = MINUTE_MS;

/** Does whatever is due, unless another process is at it. A chore that fails holds up no other, and stays due. */
export async function runDueChores(
  shop: Shop,
  config: Config,
  holder: string,
  abort: AbortSignal,
): Promise<void> {
  // Pruning comes before the backup, which it makes smaller.
  for (const chore of [
    dailySummary(shop),
    pruning(shop),
    scheduledBackup(shop, config),
    nightlyCheck(shop, config),
  ]) {
    if (abort.aborted) return;
    await runIfDue(shop, chore, holder, abort).catch((error) => {
      if (!abort.aborted)
        shop.log.error({ err: error, chore: chore.name }, "A chore failed and will be tried again");
    });
  }
}

async function runIfDue(shop: Shop, chore: Chore, holder: string, abort: AbortSignal): Promise<void> {
  const hold = (): Promise<boolean> => holdLease(shop, LEASE, holder, LEASE_MS);
  // Asked first so that an idle shop makes no writes, and again because the last holder may just have done it.
  if (!(await chore.isDue()) || !(await hold()) || !(await chore.isDue())) return;
  const renewal = setInterval(() => {
    hold().catch((error) => shop.log.warn({ err: error }, "The lease on chores was not renewed"));
  }, LEASE_MS / 4).unref();
  await chore.run(abort).finally(() => clearInterval(renewal));
}
