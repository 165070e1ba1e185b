import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { Database, Writer } from "./database.js";
import type { SqliteConnection } from "./sqlite-connection.js";
import { explainSqlite, sqliteCode } from "./sqlite-faults.js";

/** A commit takes no new work after this long, so that readers get their turn. */
const BATCH_BUDGET_MS = 20;
/** How long another process, such as the CLI, may hold the write lock. */
const BUSY_TIMEOUT_MS = 10_000;
const BUSY_RETRY_MS = 2;

interface Write {
  /** Does the work, and returns what tells its caller once the commit is durable. */
  run(writer: Writer): Promise<() => void>;
  reject(error: unknown): void;
}

export interface SharedCommits {
  write: Database["write"];
  idle(): Promise<void>;
}

/** Writes that arrive together share one commit, and so one wait for the disk, each under a savepoint. */
export function sharedCommits(
  { handle, sql }: SqliteConnection,
  onCommit: (topics: Set<string>) => void,
): SharedCommits {
  // SQLite's own busy wait would block the event loop, and every reader with it.
  handle.pragma("busy_timeout = 0");
  const begin = handle.prepare("begin immediate");
  const commit = handle.prepare("commit");
  const savepoint = handle.prepare("savepoint work");
  const release = handle.prepare("release work");
  const undo = handle.prepare("rollback to work");
  const queue: Write[] = [];
  let draining: Promise<void> | undefined;

  async function takeWriteLock(): Promise<void> {
    const deadline = performance.now() + BUSY_TIMEOUT_MS;
    for (;;) {
      try {
        begin.run();
        return;
      } catch (error) {
        if (!sqliteCode(error).startsWith("SQLITE_BUSY") || performance.now() > deadline) throw error;
        await sleep(BUSY_RETRY_MS);
      }
    }
  }

  async function runUnderSavepoint(write: Write, writer: Writer): Promise<() => void> {
    savepoint.run();
    try {
      return await write.run(writer);
    } catch (error) {
      // A full disk ends the whole transaction, and with it the others' work.
      if (!handle.inTransaction) throw error;
      undo.run();
      return () => write.reject(explainSqlite(error));
    } finally {
      if (handle.inTransaction) release.run();
    }
  }

  async function commitBatch(): Promise<void> {
    const topics = new Set<string>();
    const writer: Writer = { sql, signal: (topic) => topics.add(topic), lock: async () => {} };
    const answers: (() => void)[] = [];
    let taken = 0;
    try {
      await takeWriteLock();
      const deadline = performance.now() + BATCH_BUDGET_MS;
      do answers.push(await runUnderSavepoint(queue[taken++] as Write, writer));
      while (taken < queue.length && performance.now() < deadline);
      commit.run();
    } catch (error) {
      if (handle.inTransaction) handle.exec("rollback");
      // With none taken, it was the lock that failed, and all have waited long enough.
      for (const write of queue.splice(0, taken || queue.length)) write.reject(explainSqlite(error));
      return;
    }
    queue.splice(0, taken);
    onCommit(topics);
    for (const answer of answers) answer();
  }

  async function drain(): Promise<void> {
    while (queue.length > 0) {
      await nextTurn();
      await commitBatch();
    }
    draining = undefined;
  }

  return {
    write: (work) =>
      new Promise((resolve, reject) => {
        const run: Write["run"] = async (writer) => {
          const result = await work(writer);
          return () => resolve(result);
        };
        queue.push({ run, reject });
        draining ??= drain();
      }),
    idle: async () => draining,
  };
}
