import { describe, expect, it } from "vitest";
import { transact } from "../../src/shop/shop.js";
import { type Job, LEASE_MS, renewLeases, runJob, takeJobs } from "../../src/shop/work/job-leases.js";
import { enqueue, type JobOptions } from "../../src/shop/work/jobs.js";
import { holdLease, releaseLeases } from "../../src/shop/work/leadership.js";
import { testEnvironment } from "../support/environment.js";
import { fakeClock } from "../support/shop.js";
import { keepOpen } from "../upkeep/history.js";

/** Two processes of one shop. */
async function setUp() {
  const env = await testEnvironment();
  const clock = fakeClock();
  const [a, b] = [await keepOpen(env, { clock }), await keepOpen(env, { clock })];
  return {
    clock,
    a,
    b,
    add: (orderId: string, options?: JobOptions) =>
      transact(a, (tx) => enqueue(tx, "order.paid", { orderId }, options)),
    takeA: () => takeJobs(a, "order.paid", "a", 10),
    takeB: () => takeJobs(b, "order.paid", "b", 10),
  };
}

const namesOf = (jobs: Job[]) => jobs.map((job) => JSON.parse(job.payloadJson).orderId).sort();
const succeed = async () => {};

describe("jobs", () => {
  it("keep to their lane's limit across processes, and a full lane holds up no other", async () => {
    const { a, add, takeA, takeB } = await setUp();
    for (let index = 10; index < 40; index++)
      await add(`slow ${index}`, { lane: { name: "slow", limit: 2 } });
    await add("quick", { lane: { name: "quick", limit: 1 } });
    const taken = (await Promise.all([takeA(), takeB()])).flat();
    expect(namesOf(taken)).toEqual(["quick", "slow 10", "slow 11"]);
    await runJob(a, taken.find((job) => job.lane === "slow") as Job, succeed);
    expect(namesOf(await takeB())).toEqual(["slow 12"]);
  });

  it("pass to another process only when their lease lapses, and the late holder cannot finish them", async () => {
    const { clock, a, add, takeA, takeB } = await setUp();
    await add("order");
    const [job] = (await takeA()) as [Job];
    clock.advance(LEASE_MS - 1);
    await renewLeases(a, "a", [job.seq]);
    clock.advance(LEASE_MS - 1);
    expect(await takeB()).toEqual([]);
    clock.advance(1);
    expect(namesOf(await takeB())).toEqual(["order"]);
    await runJob(a, job, succeed);
    clock.advance(LEASE_MS);
    expect(namesOf(await takeA())).toEqual(["order"]);
  });

  it("wait after a failure, and run once more when asked for while running", async () => {
    const { clock, a, add, takeA } = await setUp();
    await add("order", { key: "order" });
    await runJob(a, (await takeA())[0] as Job, () => Promise.reject(new Error("Away")));
    expect(await takeA()).toEqual([]);
    clock.advance(2000);
    await runJob(a, (await takeA())[0] as Job, () => add("again", { key: "order" }));
    const again = await takeA();
    expect(namesOf(again)).toEqual(["again"]);
    await runJob(a, again[0] as Job, succeed);
    expect(await a.sql.selectFrom("jobs").selectAll().execute()).toEqual([]);
  });
});

describe("a lease", () => {
  it("has one holder, until it lapses or is given back", async () => {
    const { clock, a, b } = await setUp();
    const [holdA, holdB] = [() => holdLease(a, "scan", "a", 1000), () => holdLease(b, "scan", "b", 1000)];
    expect((await Promise.all([holdA(), holdB()])).sort()).toEqual([false, true]);
    clock.advance(1000);
    expect([await holdB(), await holdA()]).toEqual([true, false]);
    clock.advance(900);
    expect(await holdB()).toBe(true);
    clock.advance(900);
    expect(await holdA()).toBe(false);
    await releaseLeases(b, "b");
    expect(await holdA()).toBe(true);
  });
});
