import { execFileSync, spawnSync } from "node:child_process";
import { rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";

const DISK_BYTES = 32 * 1024 * 1024;

/**
 * Lets the empty `folder` run out of room for the process `pid`: on a small file system of its own where
 * mounting is allowed, else by a limit on the size of that process's files.
 */
export function smallDisk(folder: string) {
  if (spawnSync("mount", ["-t", "tmpfs", "-o", `size=${DISK_BYTES}`, "tmpfs", folder]).status === 0) {
    onTestFinished(() => void execFileSync("umount", [folder]));
    const ballast = join(folder, "ballast");
    return {
      fill: () => expect(() => writeFileSync(ballast, Buffer.alloc(DISK_BYTES))).toThrow("ENOSPC"),
      free: () => rmSync(ballast),
    };
  }
  const limit = (pid: number, bytes: number | "unlimited") =>
    void execFileSync("prlimit", ["--pid", String(pid), `--fsize=${bytes}:`]);
  return {
    fill: (pid: number) => limit(pid, statSync(join(folder, "shop.sqlite-wal")).size),
    free: (pid: number) => limit(pid, "unlimited"),
  };
}
