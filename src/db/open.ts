import type { Database } from "./database.js";

export type DatabaseLocation = { engine: "sqlite"; path: string } | { engine: "postgres"; url: string };

/** Loads only the driver that is needed. */
export async function openDatabase(location: DatabaseLocation): Promise<Database> {
  return location.engine === "sqlite"
    ? (await import("./sqlite.js")).openSqlite(location.path)
    : (await import("./postgres.js")).openPostgres(location.url);
}
