import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Config, type Environment, parseConfig } from "../config.js";
import type { Surroundings } from "../open-shop.js";
import { type Clock, systemClock } from "../shop/clock.js";
import { connectSupplier } from "../suppliers/connect.js";
import { playRail } from "./play-rail.js";
import { DEMO_SUPPLIER_URL, demoSupplier } from "./supplier.js";

/** What the demo's last run leaves for the next, and for commands that are aimed at it. */
interface LastRun {
  url?: string;
  apiKey?: string;
}

export const demoDirectory = (dataDir = "", isEmpty = false): string =>
  resolve(dataDir.trim() || "data", isEmpty ? "demo-empty" : "demo");

const lastRunPath = (directory: string): string => join(directory, "last-run.json");

export function readLastRun(directory: string): LastRun {
  const path = lastRunPath(directory);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
}

export function saveLastRun(directory: string, run: LastRun): void {
  writeFileSync(lastRunPath(directory), JSON.stringify(run), { mode: 0o600 });
}

/** Built from nothing but its arguments, so that no live token, database, secret or address can reach the demo. */
export const demoConfig = (directory: string, settings: Environment = {}): Config =>
  parseConfig({ ...settings, DATA_DIR: directory });

export function demoSurroundings(directory: string, clock: Clock = systemClock): Surroundings {
  return {
    clock,
    rails: [playRail(directory, clock)],
    connectSupplier: (connection) =>
      connection.url === DEMO_SUPPLIER_URL ? demoSupplier(directory, clock) : connectSupplier(connection),
  };
}
