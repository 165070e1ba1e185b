import { spawnSync } from "node:child_process";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "..", "..");

/** Runs a program to its end, and ends this process if it fails. Its output goes to stderr, which keeps stdout for results. */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: ROOT, stdio: ["ignore", 2, 2], ...options });
  if (status === 0) return;
  console.error(`Failed: ${[program, ...args].join(" ")}${error ? ` (${error.message})` : ""}`);
  process.exit(status ?? 1);
}

/** `npm run -s` passes its silence down, which would hide why an install failed. */
export function npm(args, options = {}) {
  const words = [...args, "--loglevel=warn", "--no-audit", "--no-fund"];
  const script = process.env.npm_execpath;
  if (script?.endsWith("npm-cli.js")) run(process.execPath, [script, ...words], options);
  else run("npm", words, { shell: process.platform === "win32", ...options });
}
