import { sql } from "kysely";
import { copyTables } from "./copy-tables.js";
import type { Sql } from "./database.js";
import { applyMigrations, type Connection } from "./migrate.js";

/** Builds the schema in an empty PostgreSQL database and fills it from SQLite. The caller holds the transaction. */
export async function loadPostgres(sqlite: Connection, target: Sql): Promise<Record<string, number>> {
  const postgres: Connection = { engine: "postgres", sql: target };
  await applyMigrations(postgres);
  const { rows: foreignKeys } = await sql<{ owner: string; name: string; definition: string }>`
    select conrelid::regclass::text as owner, quote_ident(conname) as name, pg_get_constraintdef(oid) as definition
    from pg_constraint
    where contype = 'f' and connamespace = (select oid from pg_namespace where nspname = current_schema())
  `.execute(target);
  for (const { owner, name } of foreignKeys)
    await sql.raw(`alter table ${owner} drop constraint ${name}`).execute(target);
  const counts = await copyTables(sqlite, postgres);
  // Without statistics, the checks that follow would scan where they should use an index.
  for (const table of Object.keys(counts)) await sql`analyze ${sql.id(table)}`.execute(target);
  // Adding a foreign key checks every row against it.
  for (const { owner, name, definition } of foreignKeys)
    await sql.raw(`alter table ${owner} add constraint ${name} ${definition}`).execute(target);
  await advanceIdentities(target);
  return counts;
}

async function advanceIdentities(target: Sql): Promise<void> {
  const { rows } = await sql<{ tableName: string; columnName: string }>`
    select table_name, column_name from information_schema.columns
    where table_schema = current_schema() and is_identity = 'YES'`.execute(target);
  for (const { tableName, columnName } of rows) {
    await sql`select setval(pg_get_serial_sequence(${tableName}, ${columnName}), max(${sql.id(columnName)}))
      from ${sql.id(tableName)}`.execute(target);
  }
}

export async function listTables(target: Sql): Promise<string[]> {
  const { rows } = await sql<{ name: string }>`
    select tablename as name from pg_tables where schemaname = current_schema()`.execute(target);
  return rows.map((row) => row.name);
}

/** Empties the database without losing a row: its tables move to a new schema. */
export async function setTablesAside(target: Sql, schema: string): Promise<void> {
  await sql`create schema ${sql.id(schema)}`.execute(target);
  for (const table of await listTables(target))
    await sql`alter table ${sql.id(table)} set schema ${sql.id(schema)}`.execute(target);
}

/** Every open shop keeps a connection for signals. Each has its own name, which all its connections share. */
export async function isUsedByAnotherShop(target: Sql): Promise<boolean> {
  const { rows } = await sql`
    select 1 from pg_stat_activity
    where datname = current_database() and application_name like 'stallkeeper %'
      and application_name <> current_setting('application_name')`.execute(target);
  return rows.length > 0;
}
