import { sql as raw } from "kysely";
import { describe, expect, it, vi } from "vitest";
import type { Database } from "../../src/db/database.js";
import { postgresUrl } from "../support/environment.js";
import { addTier, connectTwice, gate, tierNames } from "./connect.js";

describe("writes", () => {
  it("that fail undo only themselves, among others that commit together", async () => {
    const [db] = await connectTwice();
    const write = (name: string, then?: "throw" | "collide") => {
      return db.write(async ({ sql }) => {
        await addTier(sql, name);
        if (then === "throw") throw new Error("Changed its mind");
        if (then === "collide") await addTier(sql, name);
      });
    };
    const results = await Promise.allSettled([
      write("a"),
      write("b", "throw"),
      write("c", "collide"),
      write("d"),
    ]);
    expect(results.map((result) => result.status)).toEqual([
      "fulfilled",
      "rejected",
      "rejected",
      "fulfilled",
    ]);
    expect(await tierNames(db.sql)).toEqual(["a", "d"]);
  });

  it("are seen by no reader before their commit", async () => {
    const [db] = await connectTwice();
    const [written, seen] = [gate(), gate()];
    const write = db.write(async ({ sql }) => {
      await addTier(sql, "gold");
      written.open();
      await seen.opened;
    });
    await written.opened;
    expect(await tierNames(db.sql).finally(seen.open)).toEqual([]);
    await write;
    expect(await tierNames(db.sql)).toEqual(["gold"]);
  });

  it("that take one lock never overlap, across processes", async () => {
    const handles = await connectTwice();
    const addNext = (db: Database) =>
      db.write(async ({ sql, lock }) => {
        await lock("tiers");
        await addTier(sql, `tier ${(await tierNames(sql)).length}`);
      });
    await Promise.all(Array.from({ length: 20 }, () => handles.map(addNext)).flat());
    expect(await tierNames(handles[0].sql)).toHaveLength(40);
  });

  if (!postgresUrl) return;

  it("that deadlock are tried again, and each takes effect once", async () => {
    const [first, second] = await connectTwice();
    const gates = { a: gate(), b: gate() };
    let runs = 0;
    const write = (db: Database, mine: "a" | "b", theirs: "a" | "b") =>
      db.write(async ({ sql, lock }) => {
        runs++;
        await addTier(sql, mine);
        await lock(mine);
        gates[mine].open();
        await gates[theirs].opened;
        await lock(theirs);
      });
    await Promise.all([write(first, "a", "b"), write(second, "b", "a")]);
    expect(runs).toBeGreaterThan(2);
    expect(await tierNames(first.sql)).toEqual(["a", "b"]);
  });

  it("are not reported as done when they swallowed a failed statement", async () => {
    const [db] = await connectTwice();
    const write = db.write(async ({ sql }) => {
      await addTier(sql, "gold");
      await addTier(sql, "gold").catch(() => {});
    });
    await expect(write).rejects.toThrow("was undone");
  });

  it("signal other processes after the commit, also once their connections were cut", async () => {
    const [db, other] = await connectTwice();
    const seen: string[][] = [];
    other.signals.on("tiers", async () => seen.push(await tierNames(other.sql)));
    // A signal sent while nobody listens is lost, by design, so it is sent until it is heard.
    const untilHeard = (name: string) =>
      vi.waitFor(
        async () => {
          if (seen.some((names) => names.includes(name))) return;
          await db.write(async ({ sql, signal }) => {
            if (!(await tierNames(sql)).includes(name)) await addTier(sql, name);
            signal("tiers");
          });
          throw new Error("Not heard yet");
        },
        { timeout: 30_000, interval: 200 },
      );
    await untilHeard("before");
    const { numAffectedRows } = await db.write(({ sql }) =>
      raw`select pg_terminate_backend(pid, 5000) from pg_stat_activity
        where datname = current_database() and query like 'listen%'`.execute(sql),
    );
    expect(numAffectedRows).toBe(2n);
    await untilHeard("after");
    expect(seen).not.toContainEqual([]);
  });
});

describe("the read cache", () => {
  it("sees another process's commit at once, and forgets a read that failed", async () => {
    const [db, other] = await connectTwice();
    const read = vi.fn(() => tierNames(db.sql));
    expect([await db.cached("tiers", read), await db.cached("tiers", read)]).toEqual([[], []]);
    expect(read).toHaveBeenCalledTimes(postgresUrl ? 2 : 1);
    await other.write(({ sql }) => addTier(sql, "gold"));
    await expect(db.cached("tiers", () => Promise.reject(new Error("Away")))).rejects.toThrow("Away");
    expect(await db.cached("tiers", read)).toEqual(["gold"]);
  });

  it("shares a read among those who ask together, but never one that began before a commit", async () => {
    const [db, other] = await connectTwice();
    const read = vi.fn(() => tierNames(db.sql));
    await Promise.all([db.cached("together", read), db.cached("together", read)]);
    expect(read).toHaveBeenCalledTimes(1);

    let finish = () => {};
    const finished = new Promise<void>((resolve) => {
      finish = resolve;
    });
    const slow = db.cached("tiers", () => read().finally(() => finished));
    await expect.poll(() => read.mock.settledResults[1]?.type).toBe("fulfilled");
    await other.write(({ sql }) => addTier(sql, "gold"));
    const later = db.cached("tiers", read);
    finish();
    expect([await slow, await later]).toEqual([[], ["gold"]]);
  });
});
