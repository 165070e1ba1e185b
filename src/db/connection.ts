import {
  CamelCasePlugin,
  type DatabaseConnection,
  type Dialect,
  DummyDriver,
  Kysely,
  type KyselyPlugin,
  type QueryResult,
} from "kysely";
import type { Sql } from "./database.js";

export type Row = Record<string, unknown>;

/** Runs one statement. Its rows already have camelCase names and real booleans. */
export type Run = (
  text: string,
  parameters: readonly unknown[],
) => QueryResult<Row> | Promise<QueryResult<Row>>;

const runners = new WeakMap<Sql, Run>();

const camelCase = new CamelCasePlugin();
const snakeCaseQueries: KyselyPlugin = {
  transformQuery: (args) => camelCase.transformQuery(args),
  transformResult: async ({ result }) => result,
};

/** A query builder over `run`. It begins no transactions of its own: `Database.write` does that. */
export function buildSql(dialect: Omit<Dialect, "createDriver">, run: Run): Sql {
  const connection: DatabaseConnection = {
    executeQuery: async <R>(query: { sql: string; parameters: readonly unknown[] }) =>
      (await run(query.sql, query.parameters)) as QueryResult<R>,
    streamQuery() {
      throw new Error("Read in pages, not as a stream");
    },
  };
  class Driver extends DummyDriver {
    override acquireConnection = async (): Promise<DatabaseConnection> => connection;
  }
  const sql: Sql = new Kysely({
    dialect: { ...dialect, createDriver: () => new Driver() },
    plugins: [snakeCaseQueries],
  });
  runners.set(sql, run);
  return sql;
}

export function runnerOf(sql: Sql): Run {
  const run = runners.get(sql);
  if (!run) throw new Error("This query builder was not made by buildSql");
  return run;
}

/** Makes objects from rows of values. Boolean columns are named `is_…`, because SQLite keeps them as 0 and 1. */
export function rowReader(columns: string[]): (values: unknown[]) => Row {
  const names = columns.map((column) => column.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()));
  const isBoolean = columns.map((column) => column.startsWith("is_"));
  // Copying a parsed template keeps wide rows in V8's fast object layout.
  const template: Row = JSON.parse(JSON.stringify(Object.fromEntries(names.map((name) => [name, null]))));
  return (values) => {
    const row = { ...template };
    for (let index = 0; index < names.length; index++) {
      const value = values[index];
      if (value !== null) row[names[index] as string] = isBoolean[index] ? Boolean(value) : value;
    }
    return row;
  };
}
