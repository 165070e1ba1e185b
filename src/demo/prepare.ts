import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import type { Logger } from "pino";
import { openShop } from "../open-shop.js";
import { syncConfiguredOwners } from "../shop/accounts/register.js";
import { DAY_MS, MINUTE_MS } from "../shop/clock.js";
import { HISTORY_DAYS, playHistory } from "./history.js";
import { stockSampleShop } from "./sample-shop.js";
import { demoConfig, demoSurroundings } from "./setup.js";
import { adminPersona } from "./telegram/server.js";

/** Makes the sample shop unless it is there. It is made aside and moved in, so a Ctrl-C leaves no half of one. */
export async function prepareSampleShop(directory: string, log: Logger): Promise<void> {
  if (existsSync(directory)) return;
  mkdirSync(dirname(directory), { recursive: true, mode: 0o700 });
  const draft = mkdtempSync(`${directory}-draft-`);
  try {
    let now = Date.now() - HISTORY_DAYS * DAY_MS - MINUTE_MS;
    const shop = await openShop(demoConfig(draft), log, demoSurroundings(draft, { now: () => now }));
    try {
      await syncConfiguredOwners(shop, [adminPersona.id]);
      await stockSampleShop(shop);
      await playHistory(shop, (timeMs) => {
        now = timeMs;
      });
    } finally {
      await shop.close();
    }
    if (!existsSync(directory)) renameSync(draft, directory);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
