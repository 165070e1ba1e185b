import { fork } from "node:child_process";
import { createRequire } from "node:module";
import { constants, setPriority } from "node:os";
import { extname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { explainSqlite } from "../db/sqlite-faults.js";

type Answer<Result> = { result: Result } | { error: string };

/**
 * Runs a program of this folder in a process of its own, because SQLite's calls block the thread that makes them.
 * A task may hold a secret, so it travels as a message, where no list of processes shows it.
 */
export function runApart<Result>(
  program: "backup-process" | "ledger-check-process",
  task: object,
  abort: AbortSignal | undefined,
): Promise<Result> {
  const extension = extname(fileURLToPath(import.meta.url));
  const loader = (): string => pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
  const child = fork(new URL(`./${program}${extension}`, import.meta.url), {
    execArgv: extension === ".ts" ? ["--import", loader()] : [],
    stdio: ["ignore", "ignore", "inherit", "ipc"],
    signal: abort,
  });
  return new Promise((succeed, fail) => {
    let answer: Answer<Result> | undefined;
    child.once("message", (message: Answer<Result>) => {
      answer = message;
    });
    child.on("error", (error) => {
      answer ??= { error: error.message };
    });
    child.once("close", (code, signal) => {
      answer ??= { error: `The process that reads the database ended early (${signal ?? code}).` };
      if ("error" in answer) fail(new Error(answer.error));
      else succeed(answer.result);
    });
    child.once("spawn", () => child.send(task));
  });
}

/** The other end of `runApart`: does one task, below the shop's priority, and ends the process. */
export function serveTask<Task>(work: (task: Task) => Promise<unknown>): void {
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is already lower, or the service's sandbox forbids the call.
  }
  process.once("disconnect", () => process.exit());
  process.once("message", async (task: Task) => {
    const answer: Answer<unknown> = await work(task).then(
      (result) => ({ result }),
      (error) => ({ error: (explainSqlite(error) as Error).message }),
    );
    process.send?.(answer, () => process.exit());
  });
}
