import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { mintKey } from "../src/shop/accounts/key-minting.js";
import { chunksOf } from "../src/shop/chunks.js";
import { percentile } from "./load.js";
import type { Options } from "./options.js";
import { CLI_PATH, startBuiltShop, withServer } from "./processes.js";
import { CLI, madeUpKeys, STOCKED, withShop } from "./seed.js";

const KEYS = 100_000;
/** The most that one request may add. */
const KEYS_PER_REQUEST = 10_000;
const READERS = 8;

async function call(url: string, key: string, body?: object): Promise<unknown> {
  const headers = { "x-api-key": key, "content-type": "application/json" };
  const response = await fetch(url, {
    method: body ? "POST" : "GET",
    headers,
    body: body && JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${url}: ${await response.text()}`);
  return response.json();
}

async function timeMs(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return Math.round(performance.now() - start);
}

/** How readers fare while stock is imported, and how long one very large order takes. */
export function bulk({ postgres }: Options): Promise<void> {
  return withShop({ products: 200 }, postgres, ({ env, shop, resellers: [{ accountId, key }] }) =>
    withServer(startBuiltShop(env), async ({ url }) => {
      async function whileReading(work: () => Promise<unknown>): Promise<object> {
        const latencies: number[] = [];
        let isDone = false;
        const readers = Array.from({ length: READERS }, async () => {
          while (!isDone) latencies.push(await timeMs(() => call(`${url}/v1/products/${STOCKED[0]}`, key)));
        });
        const tookMs = await timeMs(work).finally(() => {
          isDone = true;
        });
        await Promise.all(readers);
        return {
          "took ms": tookMs,
          "reader p99 ms": percentile(latencies, 0.99),
          "reader max ms": percentile(latencies, 1),
        };
      }

      const file = join(env.DATA_DIR, "keys.txt");
      writeFileSync(file, madeUpKeys(KEYS).join("\n"));
      const admin = await mintKey(shop, CLI, accountId, { isAdmin: true });
      const batches = [...chunksOf(madeUpKeys(KEYS), KEYS_PER_REQUEST)];
      await call(`${url}/v1/products/${STOCKED[0]}`, key);
      console.table({
        "100,000 keys by CLI": await whileReading(() =>
          promisify(execFile)(process.execPath, [CLI_PATH, "stock", "import", STOCKED[0], file], { env }),
        ),
        "100,000 keys inside the shop": await whileReading(async () => {
          for (const items of batches)
            await call(`${url}/v1/admin/products/${STOCKED[1]}/stock`, admin.key, { items });
        }),
        "One order of 10,000 keys": {
          "took ms": await timeMs(() => call(`${url}/v1/orders`, key, { sku: STOCKED[0], quantity: 10_000 })),
        },
      });
    }),
  );
}
