import type { Database } from "./database.js";

/** Hits are counted in this many slices of the window, each dated by its last hit. */
const SLICES = 60;
const MAX_BUCKETS_IN_MEMORY = 100_000;

export interface RateRule {
  limit: number;
  windowMs: number;
}

export interface RateVerdict {
  isAllowed: boolean;
  remaining: number;
  /** Until the oldest counted hit leaves the window. */
  resetMs: number;
}

/** Sliding-window limits: no stretch of `windowMs` ever holds more than `limit` allowed hits. */
export interface RateLimiter {
  /** Counts a hit, if there is room for it. */
  take(bucket: string, rule: RateRule, now: number): Promise<RateVerdict>;
}

type Slice = [lastHitAt: number, hits: number];

function slide(slices: Slice[], { limit, windowMs }: RateRule, now: number): RateVerdict {
  while (slices[0] && slices[0][0] <= now - windowMs) slices.shift();
  const used = slices.reduce((sum, [, hits]) => sum + hits, 0);
  const isAllowed = used < limit;
  if (isAllowed) {
    const sliceOf = (time: number): number => Math.floor((time * SLICES) / windowMs);
    const last = slices.at(-1);
    if (last && sliceOf(last[0]) >= sliceOf(now))
      slices[slices.length - 1] = [Math.max(last[0], now), last[1] + 1];
    else slices.push([now, 1]);
  }
  return {
    isAllowed,
    remaining: Math.max(0, limit - used - 1),
    resetMs: (slices[0]?.[0] ?? now) + windowMs - now,
  };
}

/** One process serves a SQLite shop, so its limits live in memory. On PostgreSQL all processes share them. */
export function createRateLimiter(db: Database): RateLimiter {
  return db.engine === "sqlite" ? inMemory() : inTable(db);
}

function inMemory(): RateLimiter {
  const buckets = new Map<string, Slice[]>();
  return {
    async take(bucket, rule, now) {
      const slices = buckets.get(bucket) ?? [];
      // Setting it again moves it to the end, so the first bucket is the one idle longest.
      buckets.delete(bucket);
      buckets.set(bucket, slices);
      if (buckets.size > MAX_BUCKETS_IN_MEMORY) buckets.delete(buckets.keys().next().value as string);
      return slide(slices, rule, now);
    },
  };
}

function inTable(db: Database): RateLimiter {
  return {
    take: (bucket, rule, now) =>
      db.write(async ({ sql }) => {
        const expiresAt = now + rule.windowMs;
        const row = await sql
          .insertInto("rateWindows")
          .values({ bucket, slicesJson: "[]", expiresAt })
          .onConflict((conflict) => conflict.column("bucket").doUpdateSet({ expiresAt }))
          .returning("slicesJson")
          .executeTakeFirstOrThrow();
        const slices: Slice[] = JSON.parse(row.slicesJson);
        const verdict = slide(slices, rule, now);
        const slicesJson = JSON.stringify(slices);
        await sql.updateTable("rateWindows").set({ slicesJson }).where("bucket", "=", bucket).execute();
        return verdict;
      }),
  };
}
