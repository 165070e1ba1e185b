import SqliteDatabase from "better-sqlite3";
import { type SelectModifierNode, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from "kysely";
import { buildSql, type Row, type Run, rowReader } from "./connection.js";
import type { Sql } from "./database.js";

/** Statements are few, but `in (?, ?, …)` lists make many spellings of one. */
const MAX_CACHED_STATEMENTS = 500;
const OPEN_TIMEOUT_MS = 10_000;

/** SQLite has one writer at a time, so the row locks that PostgreSQL needs are left out. */
class LockFreeCompiler extends SqliteQueryCompiler {
  protected override visitSelectModifier(node: SelectModifierNode): void {
    if (node.modifier === "Distinct" || node.rawModifier) super.visitSelectModifier(node);
  }
}

interface Statement {
  statement: SqliteDatabase.Statement<unknown[], unknown[]>;
  readRow: ((values: unknown[]) => Row) | undefined;
}

export interface SqliteConnection {
  handle: SqliteDatabase.Database;
  sql: Sql;
}

export function connectSqlite(path: string): SqliteConnection {
  const handle = new SqliteDatabase(path, { timeout: OPEN_TIMEOUT_MS });
  handle.pragma("journal_mode = WAL");
  handle.pragma("synchronous = FULL");
  handle.pragma("foreign_keys = ON");
  handle.pragma("temp_store = MEMORY");
  const sql = buildSql(
    {
      createAdapter: () => new SqliteAdapter(),
      createIntrospector: (db) => new SqliteIntrospector(db),
      createQueryCompiler: () => new LockFreeCompiler(),
    },
    runOn(handle),
  );
  return { handle, sql };
}

function runOn(handle: SqliteDatabase.Database): Run {
  const statements = new Map<string, Statement>();

  function prepare(text: string): Statement {
    const statement = handle.prepare<unknown[], unknown[]>(text);
    const readRow = statement.reader
      ? rowReader(
          statement
            .raw()
            .columns()
            .map((column) => column.name),
        )
      : undefined;
    if (statements.size >= MAX_CACHED_STATEMENTS) statements.clear();
    statements.set(text, { statement, readRow });
    return { statement, readRow };
  }

  return (text, parameters) => {
    const { statement, readRow } = statements.get(text) ?? prepare(text);
    const values = parameters.map((value) => (typeof value === "boolean" ? Number(value) : value));
    if (readRow) return { rows: statement.all(values).map(readRow) };
    return { rows: [], numAffectedRows: BigInt(statement.run(values).changes) };
  };
}
