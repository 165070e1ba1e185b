import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packagePath } from "../../src/package-path.js";

type Env = Record<string, string>;

const TSX = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;

/** The real command as its own process. It gets `env` alone, and an empty folder unless `cwd` is given. */
export function spawnCli(env: Env, args: string[], { cwd }: { cwd?: string } = {}) {
  const directory = cwd ?? mkdtempSync(join(tmpdir(), "stallkeeper-cwd-"));
  const child = spawn(process.execPath, ["--import", TSX, packagePath("src/cli/main.ts"), ...args], {
    cwd: directory,
    env: { PATH: process.env.PATH, TSX_TSCONFIG_PATH: packagePath("tsconfig.json"), NO_COLOR: "1", ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      printed[name] += text;
    });
  }
  const killChild = () => child.kill("SIGKILL");
  process.on("exit", killChild);
  const exited = once(child, "close").then(([code]) => {
    process.off("exit", killChild);
    if (!cwd) rmSync(directory, { recursive: true, force: true });
    return code as number | null;
  });
  const output = () => printed.stdout + printed.stderr;
  const end = (signal: NodeJS.Signals) => {
    child.kill(signal);
    return exited;
  };

  return {
    pid: child.pid as number,
    printed,
    /** Resolves with the exit code; null after a kill. */
    exited,
    /** All that it has printed so far, on both streams. */
    output,
    stop: (signal: NodeJS.Signals = "SIGTERM") => end(signal),
    kill: () => end("SIGKILL"),
    /** The first match on stdout. Rejects, with the output, if the process ends before it. */
    waitFor: (pattern: RegExp) =>
      new Promise<RegExpExecArray>((resolve, reject) => {
        const look = () => {
          const match = pattern.exec(printed.stdout);
          if (!match) return;
          child.stdout.off("data", look);
          resolve(match);
        };
        child.stdout.on("data", look);
        look();
        exited.then((code) => reject(new Error(`It ended (${code}) before ${pattern}:\n${output()}`)));
      }),
  };
}

/** Runs one command to its end. */
export async function runCli(env: Env, args: string[], options: { cwd?: string } = {}) {
  const { exited, printed } = spawnCli(env, args, options);
  const code = await exited;
  return { code, ...printed };
}

/** Runs one command with `--json` and returns its result. Throws if it fails. */
export async function cliJson(env: Env, args: string[], options: { cwd?: string } = {}) {
  const { code, stdout, stderr } = await runCli(env, [...args, "--json"], options);
  if (code !== 0) throw new Error(`"${args.join(" ")}" exited with ${code}: ${stderr}`);
  return JSON.parse(stdout);
}

/** `stallkeeper start`, once it listens. The caller ends it: `onTestFinished(async () => void (await shop.kill()))`. */
export async function startShopProcess(env: Env, options: { cwd?: string } = {}) {
  const shop = spawnCli(env, ["start"], options);
  const [, url] = await shop.waitFor(/"url":"([^"]+)","msg":"The shop is listening/);
  return { ...shop, url: url as string };
}

export type ShopProcess = Awaited<ReturnType<typeof startShopProcess>>;
