import { truncateSync } from "node:fs";
import SqliteDatabase from "better-sqlite3";
import { sql } from "kysely";
import { copyTables } from "./copy-tables.js";
import { StorageUnavailable } from "./database.js";
import { applyMigrations, type Connection, lockSchema, schemaState } from "./migrate.js";
import { type DatabaseLocation, openDatabase } from "./open.js";
import { withSoleUse } from "./sqlite-file.js";

/**
 * Fills an empty file with a SQLite copy of one moment of the database. It reads in a single transaction,
 * so writers neither wait for it nor make it start over. It blocks the calling thread.
 */
export async function writeSnapshot(location: DatabaseLocation, file: string): Promise<void> {
  if (location.engine === "postgres") return snapshotPostgres(location, file);
  const source = new SqliteDatabase(location.path, { fileMustExist: true });
  try {
    source.prepare("vacuum into ?").run(file);
  } finally {
    source.close();
  }
}

async function snapshotPostgres(location: DatabaseLocation, file: string): Promise<void> {
  const db = await openDatabase(location);
  try {
    await db.write(async (writer) => {
      await sql`set transaction isolation level repeatable read, read only`.execute(writer.sql);
      await lockSchema(db, writer);
      const source: Connection = { engine: "postgres", sql: writer.sql };
      const { applied } = await schemaState(source);
      if (applied.length === 0) throw new StorageUnavailable("There is no shop in this PostgreSQL database.");
      truncateSync(file); // The work may run again.
      await withSoleUse(file, async (copy) => {
        copy.handle.exec("pragma foreign_keys = off; begin");
        await applyMigrations(copy, applied.at(-1));
        await copyTables(source, copy);
        copy.handle.exec("commit");
      });
    });
  } finally {
    await db.close();
  }
}
