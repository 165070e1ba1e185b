import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createRateLimiter } from "../../src/db/rate-limiter.js";
import { postgresUrl } from "../support/environment.js";
import { connectTwice } from "./connect.js";

const WINDOW_MS = 60_000;
/** Hits are dated by the last one of their sixtieth of the window. */
const SLICE_MS = WINDOW_MS / 60;

describe("the rate limiter", () => {
  it("never allows more than the limit in any window, refuses only when it is reached, and says when to retry", async () => {
    const [db] = await connectTwice();
    const limiter = createRateLimiter(db);
    const gaps = fc.array(
      fc.oneof(fc.nat(50), fc.nat(2 * SLICE_MS), fc.nat(WINDOW_MS / 2), fc.constant("retry")),
      {
        minLength: 10,
        maxLength: 40,
      },
    );
    let buckets = 0;
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 6 }), gaps, async (limit, steps) => {
      const bucket = `bucket ${buckets++}`;
      const allowed: number[] = [];
      let [now, resetMs] = [1_000_000, 0];
      for (const step of steps) {
        now += typeof step === "number" ? step : resetMs;
        const within = (spanMs: number) => allowed.filter((time) => time > now - spanMs).length;
        const verdict = await limiter.take(bucket, { limit, windowMs: WINDOW_MS }, now);
        if (verdict.isAllowed) allowed.push(now);
        else expect(within(WINDOW_MS + SLICE_MS)).toBeGreaterThanOrEqual(limit);
        expect(within(WINDOW_MS) + verdict.remaining).toBeLessThanOrEqual(limit);
        if (step === "retry") expect(verdict.isAllowed).toBe(true);
        resetMs = verdict.resetMs;
      }
    });
    await fc.assert(property, { numRuns: postgresUrl ? 15 : 300 });
  });

  it("gives the last places to no more than fit, however many ask at once", async () => {
    const [first, second] = await connectTwice();
    const own = createRateLimiter(first);
    const limiters = [own, postgresUrl ? createRateLimiter(second) : own];
    const verdicts = await Promise.all(
      Array.from({ length: 15 }, () =>
        limiters.map((limiter) => limiter.take("key", { limit: 7, windowMs: WINDOW_MS }, 0)),
      ).flat(),
    );
    expect(verdicts.filter((verdict) => verdict.isAllowed)).toHaveLength(7);
  });
});
