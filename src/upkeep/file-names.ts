import { join } from "node:path";
import type { Config } from "../config.js";

export const backupFolder = (config: Config): string => join(config.DATA_DIR, "backups");

/** `20261231_235959`, in UTC, so that names sort by time. */
export const timeStamp = (timeMs: number): string =>
  new Date(timeMs).toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", "_");
