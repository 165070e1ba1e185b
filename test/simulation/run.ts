import { randomInt } from "node:crypto";
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { makeEnvironment } from "../support/environment.js";
import { OPERATIONS_PER_SHOP, simulate } from "./simulate.js";

const DEFAULT_OPERATIONS = 1_000_000;
const SHOPS_BETWEEN_PROGRESS = 5;
/** A disk in memory, where waiting for each commit costs nothing. */
const FAST_DISK = "/dev/shm";

function wholeNumber(name: string, text: string | undefined, fallback: number): number {
  if (text === undefined) return fallback;
  if (!/^\d{1,9}$/.test(text)) throw new Error(`--${name} must be a whole number of up to nine digits.`);
  return Number(text);
}

/** Each shop takes the next seed, so a failing one replays alone. */
async function run(): Promise<void> {
  const { values } = parseArgs({ options: { seed: { type: "string" }, operations: { type: "string" } } });
  const firstSeed = wholeNumber("seed", values.seed, randomInt(100_000_000));
  const wanted = wholeNumber("operations", values.operations, DEFAULT_OPERATIONS);
  if (existsSync(FAST_DISK)) process.env.TMPDIR = FAST_DISK;
  console.log(`Simulating ${wanted} operations, from seed ${firstSeed}.`);

  const tally = new Map<string, number>();
  let [done, shops] = [0, 0];
  const progress = (): string => `${done} operations in ${shops} shops, ${Math.round(process.uptime())} s`;
  while (done < wanted) {
    const { env, remove } = await makeEnvironment();
    const report = await simulate(
      firstSeed + shops,
      Math.min(OPERATIONS_PER_SHOP, wanted - done),
      env,
    ).finally(remove);
    for (const [what, count] of report.tally) tally.set(what, (tally.get(what) ?? 0) + count);
    done += report.operations;
    if (++shops % SHOPS_BETWEEN_PROGRESS === 0) console.log(progress());
  }
  for (const what of [...tally.keys()].sort()) console.log(`${String(tally.get(what)).padStart(9)}  ${what}`);
  console.log(`${progress()}. The shop and the model agree.`);
}

await run().catch((error: Error) => {
  if (error.cause instanceof Error) console.error(error.cause.stack);
  console.error(error.message);
  process.exitCode = 1;
});
