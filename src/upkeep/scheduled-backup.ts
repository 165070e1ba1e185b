import { existsSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Config } from "../config.js";
import { DAY_MS, HOUR_MS } from "../shop/clock.js";
import { readSettings } from "../shop/settings/read.js";
import { type Shop, transact } from "../shop/shop.js";
import { type Chore, hasPassed } from "../shop/upkeep/chore.js";
import { setMark } from "../shop/upkeep/marks.js";
import { notifyStaff } from "../shop/work/notices.js";
import { backUp } from "./backup.js";
import { backupFolder, timeStamp } from "./file-names.js";

const RETRY_MS = HOUR_MS;
const ALERT_INTERVAL_MS = DAY_MS;

/** Retention touches only these names, so whatever else is in the folder stays. */
const VERIFIED = /^scheduled-\d{8}_\d{6}\.sqlite$/;
const UNBALANCED = /^scheduled-\d{8}_\d{6}\.sqlite\.unbalanced$/;
const CUT_SHORT = /^scheduled-\d{8}_\d{6}\.sqlite\.\w+\.partial/;

/** Old backups go only once a new one has been verified. */
export const scheduledBackup = (shop: Shop, config: Config): Chore => ({
  name: "backup",
  async isDue() {
    const hours = (await readSettings(shop))["backup.hours"];
    return (
      hours > 0 &&
      (await hasPassed(shop, "backup_at", hours * HOUR_MS)) &&
      (await hasPassed(shop, "backup_failed_at", RETRY_MS))
    );
  },
  async run(abort) {
    const folder = backupFolder(config);
    const startedAt = shop.clock.now();
    const name = `scheduled-${timeStamp(startedAt)}.sqlite`;
    try {
      await keepNewest(folder, CUT_SHORT, 0, name);
      await keepNewest(folder, UNBALANCED, 1, name);
      await backUp(config, shop.log, join(folder, name), abort);
    } catch (error) {
      abort.throwIfAborted();
      return reportFailure(shop, error as Error);
    }
    await transact(shop, async (tx) => {
      await setMark(tx, "backup_at", startedAt);
      await setMark(tx, "backup_alerted_at", 0);
    });
    await keepNewest(folder, VERIFIED, (await readSettings(shop))["backup.keep"] - 1, name);
  },
});

/** `latest` is neither counted nor removed, whatever a clock that was once wrong has named the others. */
async function keepNewest(folder: string, pattern: RegExp, count: number, latest: string): Promise<void> {
  const names = existsSync(folder) ? await readdir(folder) : [];
  const newestFirst = names
    .filter((name) => pattern.test(name) && name !== latest)
    .sort()
    .reverse();
  for (const name of newestFirst.slice(count)) await rm(join(folder, name), { force: true });
}

async function reportFailure(shop: Shop, { message }: Error): Promise<void> {
  shop.log.error({ reason: message }, "The scheduled backup failed, and will be tried again in an hour");
  const isNews = await hasPassed(shop, "backup_alerted_at", ALERT_INTERVAL_MS);
  await transact(shop, async (tx) => {
    await setMark(tx, "backup_failed_at", tx.now);
    if (!isNews) return;
    await setMark(tx, "backup_alerted_at", tx.now);
    await notifyStaff(tx, "settings", { type: "backup.failed", error: message });
  });
}
