import assert from "node:assert/strict";
import { prepared } from "../../../src/db/prepared.js";
import { shopHandlers } from "../../../src/jobs/handlers.js";
import type { Shop } from "../../../src/shop/shop.js";
import { scanRail } from "../../../src/shop/topups/scan.js";
import { LEASE_MS, runJob, takeJobs } from "../../../src/shop/work/job-leases.js";
import type { JobHandler, JobKind } from "../../../src/shop/work/jobs.js";
import { HOUR_MS, MINUTE_MS, SECOND_MS } from "../model/terms.js";
import { hearNews } from "../news.js";
import type { World } from "../world/world.js";

const JOBS_AT_ONCE = 32;
const MAX_ROUNDS = 200;
/** There is no bot to word a notice, and these suppliers have no catalogue to refresh. */
export const UNATTENDED_JOBS: JobKind[] = ["notice", "supplier.refresh"];

const selectDueKinds = prepared((sql, { now }: { now: number }) =>
  sql
    .selectFrom("jobs")
    .select("kind")
    .distinct()
    .where("kind", "not in", UNATTENDED_JOBS)
    .where("runAt", "<=", now)
    .orderBy("kind"),
);

/** Returns how many jobs ran. The shop would retry a job that throws, but here none has a reason to. */
async function runDue(world: World, shop: Shop, kind: JobKind, holder: string): Promise<number> {
  const handler = shopHandlers(shop)[kind] as JobHandler<JobKind>;
  const jobs = await takeJobs(shop, kind, holder, JOBS_AT_ONCE);
  for (const job of jobs) {
    const outcome = await handler(JSON.parse(job.payloadJson), job);
    await runJob(shop, job, async () => outcome ?? undefined);
    world.operations++;
    world.nature.count(`job: ${kind}`);
    if (kind !== "webhook") await hearNews(world);
  }
  return jobs.length;
}

/** One look by each worker, unless it is busy. Returns how many jobs ran. */
export async function work(world: World): Promise<number> {
  const { host, nature, dice } = world;
  let ran = 0;
  const isAlive = await host.survives(async (shop) => {
    for (const { kind } of await selectDueKinds(shop.sql, nature))
      if (nature.isCalm || dice.chance(80))
        ran += await runDue(world, shop, kind as JobKind, `life-${host.life}`);
  });
  if (!isAlive) await hearNews(world);
  return ran;
}

export async function workUntilIdle(world: World): Promise<void> {
  for (let round = 0; (await work(world)) > 0; round++)
    assert.ok(round < MAX_ROUNDS, "A job keeps falling due at once");
}

/** The first process hangs in a supplier call while its leases lapse, and a second one takes its jobs. */
export async function workAsSecondProcess(world: World): Promise<void> {
  const holder = world.unique("second");
  for (let round = 0; round < 2; round++) {
    world.nature.now += LEASE_MS + SECOND_MS;
    await runDue(world, world.host.shop, "supplier.order", holder);
  }
}

export async function scan(world: World, rail = world.dice.pick(world.chains).rail): Promise<void> {
  const step = (shop: Shop): Promise<number> => scanRail(shop, rail);
  const steps = world.nature.strikes("node: scanned by two processes at once", 5) ? [step, step] : [step];
  const [first] = await world.host.askAll(steps);
  world.nature.count("node: scanned");
  await hearNews(world);
  if (first?.value === 0) await scan(world, rail);
}

/** Nothing runs meanwhile, so a long wait is also downtime. */
export async function letTimePass({ nature, dice, market }: World): Promise<void> {
  const span = dice.weighted({ seconds: 84, minutes: 14, hours: 2 });
  const longestMs = { seconds: MINUTE_MS, minutes: 15 * MINUTE_MS, hours: 20 * HOUR_MS }[span];
  nature.now += dice.between(1, longestMs / SECOND_MS) * SECOND_MS;
  nature.count(`time: ${span} passed`);
  market.move();
}
