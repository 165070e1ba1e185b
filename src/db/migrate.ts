import { Migrator, sql } from "kysely";
import { migrationsFor } from "../../migrations/index.js";
import { type Database, StorageUnavailable, type Writer } from "./database.js";

/** A database, or one transaction of it. */
export type Connection = Pick<Database, "engine" | "sql">;

export interface SchemaState {
  applied: string[];
  pending: string[];
}

/** Refuses a database that a newer version has changed: this one could damage it. */
export async function schemaState(db: Connection): Promise<SchemaState> {
  const known = Object.keys(migrationsFor(db.engine));
  const applied = await appliedMigrations(db);
  const unknown = applied.find((name) => !known.includes(name));
  if (unknown) {
    throw new StorageUnavailable(
      `This database was made by a newer Stallkeeper (it has migration ${unknown}). ` +
        "Upgrade Stallkeeper, or restore a backup from before the upgrade.",
    );
  }
  return { applied, pending: known.filter((name) => !applied.includes(name)) };
}

/** Applies every pending migration in one commit, so a failure leaves the schema as it was. */
export async function migrate(db: Database): Promise<void> {
  await db.write(async (writer) => {
    await lockSchema(db, writer);
    await applyMigrations({ engine: db.engine, sql: writer.sql });
  });
}

/** Waits, however long, for another process's migration or snapshot, and keeps the next one waiting. */
export async function lockSchema(db: Database, writer: Writer): Promise<void> {
  if (db.engine === "postgres") await sql`set local lock_timeout = 0`.execute(writer.sql);
  await writer.lock("migrate");
}

/** Up to and including `last`, or all of them. The caller holds the transaction. */
export async function applyMigrations(db: Connection, last?: string): Promise<void> {
  const migrator = new Migrator({
    db: db.sql,
    provider: { getMigrations: async () => migrationsFor(db.engine) },
    // Unless told, the migrator takes a table of its name in any other schema for its own.
    migrationTableSchema: db.engine === "postgres" ? await currentSchema(db) : undefined,
  });
  const { error } = await (last ? migrator.migrateTo(last) : migrator.migrateToLatest());
  if (error) throw error;
}

async function currentSchema(db: Connection): Promise<string | undefined> {
  return (await sql<{ name: string }>`select current_schema() as name`.execute(db.sql)).rows[0]?.name;
}

async function appliedMigrations(db: Connection): Promise<string[]> {
  const findTable =
    db.engine === "sqlite"
      ? sql`select 1 from sqlite_master where name = 'kysely_migration'`
      : sql`select 1 where to_regclass('kysely_migration') is not null`;
  if ((await findTable.execute(db.sql)).rows.length === 0) return [];
  const { rows } = await sql<{ name: string }>`select name from kysely_migration order by name`.execute(
    db.sql,
  );
  return rows.map((row) => row.name);
}
