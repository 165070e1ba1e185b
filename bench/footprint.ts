import { setTimeout as sleep } from "node:timers/promises";
import { startTelegram } from "../src/demo/telegram/server.js";
import { load, percentile } from "./load.js";
import type { Options } from "./options.js";
import { startBuiltShop, withServer } from "./processes.js";
import { withShop } from "./seed.js";
import { STOCK_PER_SECOND } from "./throughput.js";

const STARTS = 3;
const IDLE_MS = 3000;
const SOAK_STEP_SECONDS = 15;

/** From starting the process to its first answer, and its memory when idle. */
export async function start({ postgres }: Options): Promise<void> {
  const telegram = await startTelegram();
  await withShop({ products: 200 }, postgres, async ({ env }) => {
    const table: Record<string, object> = {};
    const withBot = { ...env, BOT_TOKEN: telegram.token, TELEGRAM_API_ROOT: telegram.apiRoot };
    for (const [name, settings] of Object.entries({ "API and web": env, "With the bot": withBot })) {
      const [times, sizes]: number[][] = [[], []];
      while (times.length < STARTS) {
        const begun = performance.now();
        await withServer(startBuiltShop(settings), async (server) => {
          await (await fetch(`${server.url}/v1/health`)).text();
          times.push(Math.round(performance.now() - begun));
          sizes.push(await sleep(IDLE_MS).then(server.memoryMb));
        });
      }
      table[name] = { "first answer ms": percentile(times, 0.5), "idle MB": percentile(sizes, 0.5) };
    }
    console.table(table);
  }).finally(() => telegram.close());
}

/** Memory over minutes of full load, orders and reads in turn. */
export function soak({ postgres, soakSeconds }: Options): Promise<void> {
  return withShop({ products: 200 }, postgres, ({ env, resellers, restock }) =>
    withServer(startBuiltShop(env), async (server) => {
      const sizes: number[] = [];
      for (let elapsed = 0; elapsed < soakSeconds; elapsed += 2 * SOAK_STEP_SECONDS) {
        await restock(STOCK_PER_SECOND * SOAK_STEP_SECONDS);
        for (const route of ["POST /v1/orders", "GET /v1/products"] as const)
          await load(server.url, route, resellers, SOAK_STEP_SECONDS);
        sizes.push(server.memoryMb());
      }
      console.log(`MB after each ${2 * SOAK_STEP_SECONDS} s of load: ${sizes.join(" ")}`);
    }),
  );
}
