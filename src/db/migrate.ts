import { Migrator, sql } from "kysely";
import { migrationsFor } from "../../migrations/index.js";
import { type Database, StorageUnavailable } from "./database.js";

export interface SchemaState {
  applied: string[];
  pending: string[];
}

/** Refuses a database that a newer version has changed: this one could damage it. */
export async function schemaState(db: Database): Promise<SchemaState> {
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
    await writer.lock("migrate");
    const provider = { getMigrations: async () => migrationsFor(db.engine) };
    const { error } = await new Migrator({ db: writer.sql, provider }).migrateToLatest();
    if (error) throw error;
  });
}

async function appliedMigrations(db: Database): Promise<string[]> {
  const findTable =
    db.engine === "sqlite"
      ? sql`select 1 from sqlite_master where name = 'kysely_migration'`
      : sql`select 1 where to_regclass('kysely_migration') is not null`;
  if ((await findTable.execute(db.sql)).rows.length === 0) return [];
  const { rows } = await sql<{ name: string }>`select name from kysely_migration`.execute(db.sql);
  return rows.map((row) => row.name);
}
