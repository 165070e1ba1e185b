import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { testEnvironment } from "../support/environment.js";
import { cliJson, runCli, spawnCli } from "../support/process.js";

/** An operator's terminal, in the folder of a new shop. A line is split at its spaces; further words are not. */
export async function openShell(extra: Record<string, string> = {}) {
  const env = await testEnvironment(extra);
  const cwd = env.DATA_DIR as string;
  return {
    env,
    cwd,
    run: (line: string, ...words: string[]) => runCli(env, [...line.split(" "), ...words], { cwd }),
    json: (line: string, ...words: string[]) => cliJson(env, [...line.split(" "), ...words], { cwd }),
    /** For a command that keeps running. */
    spawn(line: string) {
      const child = spawnCli(env, line.split(" "), { cwd });
      onTestFinished(async () => void (await child.kill()));
      return child;
    },
    write(name: string, content: string | Buffer) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content);
    },
  };
}

export const LISTENING = /listening on (http:[^"]+)/;
