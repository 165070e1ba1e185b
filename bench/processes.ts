import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { packagePath } from "../src/package-path.js";

export const CLI_PATH = packagePath("dist/src/cli/main.js");

export interface Server {
  url: string;
  /** Resident memory. */
  memoryMb(): number;
  stop(): Promise<void>;
}

/** Starts a Node program, and resolves once it prints the address that it listens on. */
async function serve(args: string[], env: Record<string, string> = {}): Promise<Server> {
  const flags = process.env.BENCH_NODE_FLAGS?.split(" ") ?? [];
  const child = spawn(process.execPath, [...flags, ...args], {
    env,
    cwd: tmpdir(),
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on("data", (chunk) => {
      const found = /http:\/\/127\.0\.0\.1:\d+/.exec(String(chunk));
      if (found) resolve(found[0]);
      if (/"level":"error"/.test(String(chunk))) process.stderr.write(chunk);
    });
    exited.then(() => reject(new Error(`${args[0]} ended before it listened.`)), reject);
  });
  return {
    url,
    memoryMb: () => Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", String(child.pid)])) / 1024),
    async stop() {
      child.kill();
      await exited;
    },
  };
}

export const startBaseline = (): Promise<Server> => serve([packagePath("bench/baseline.mjs")]);

/** The built shop, with its default durability. */
export const startBuiltShop = (env: Record<string, string>): Promise<Server> =>
  serve([CLI_PATH, "start"], env);

export async function withServer<T>(
  starting: Promise<Server>,
  use: (server: Server) => Promise<T>,
): Promise<T> {
  const server = await starting;
  return use(server).finally(() => server.stop());
}
