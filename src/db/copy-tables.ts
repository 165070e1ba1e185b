import { sql } from "kysely";
import { runnerOf } from "./connection.js";
import type { Connection } from "./migrate.js";

/** Below what either database takes in one statement. */
const MAX_PARAMETERS = 10_000;
/** Steps shrink to about this size, so that a table of stored files does not fill the memory. */
const BYTES_PER_STEP = 4_000_000;

interface Table {
  name: string;
  columns: string[];
  key: string[];
}

const quoted = (names: string[]): string => names.map((name) => `"${name}"`).join(", ");

/**
 * Copies every row between a SQLite and a PostgreSQL database of the same schema, and counts them by table.
 * The caller puts off the target's foreign keys, so the order of tables and rows does not matter, and
 * only inserts are needed, which append-only tables allow.
 */
export async function copyTables(from: Connection, to: Connection): Promise<Record<string, number>> {
  const counts: Record<string, number> = {};
  for (const table of await tablesOf(from.engine === "sqlite" ? from : to)) {
    let count = 0;
    for await (const rows of readSteps(from, table)) {
      const insert = `insert into "${table.name}" (${quoted(table.columns)})`;
      await runnerOf(to.sql)(
        `${insert} values ${tuples(to, rows.length, table.columns.length)}`,
        rows.flat(),
      );
      count += rows.length;
    }
    counts[table.name] = count;
  }
  return counts;
}

async function tablesOf(sqlite: Connection): Promise<Table[]> {
  const { rows } = await sql<{ name: string; columns: string; key: string }>`
    select owner.name,
      json_group_array(field.name order by field.cid) as columns,
      json_group_array(field.name order by field.pk) filter (where field.pk > 0) as key
    from sqlite_master owner, pragma_table_info(owner.name) field
    where owner.type = 'table' and owner.name not glob 'sqlite_*' and owner.name not glob 'kysely_*'
    group by owner.name`.execute(sqlite.sql);
  return rows.map(({ name, columns, key }) => {
    if (key === "[]") throw new Error(`Table ${name} has no primary key to be copied by`);
    return { name, columns: JSON.parse(columns), key: JSON.parse(key) };
  });
}

/** Values need no conversion: SQLite is given booleans as 0 and 1, and PostgreSQL reads those as booleans. */
async function* readSteps(from: Connection, { name, columns, key }: Table): AsyncGenerator<unknown[][]> {
  const select = `select ${quoted(columns)} from "${name}"`;
  const maxRows = Math.floor(MAX_PARAMETERS / columns.length);
  let after: unknown[] = [];
  for (let limit = 1; ; ) {
    const where = after.length > 0 ? `where (${quoted(key)}) > ${tuples(from, 1, key.length)}` : "";
    const found = await runnerOf(from.sql)(
      `${select} ${where} order by ${quoted(key)} limit ${limit}`,
      after,
    );
    const rows = found.rows.map((row) => Object.values(row));
    const last = rows.at(-1);
    if (!last) return;
    yield rows;
    after = key.map((column) => last[columns.indexOf(column)]);
    const bytes = rows.flat().reduce<number>((sum, value) => sum + sizeOf(value), 0);
    limit = bytes > BYTES_PER_STEP ? Math.ceil(limit / 2) : Math.min(limit * 2, maxRows);
  }
}

const sizeOf = (value: unknown): number =>
  typeof value === "string" || value instanceof Uint8Array ? value.length : 0;

/** `($1, $2), ($3, $4)`, as the engine spells it. */
function tuples({ engine }: Connection, count: number, width: number): string {
  let position = 0;
  const placeholder = (): string => (engine === "sqlite" ? "?" : `$${++position}`);
  return Array.from(
    { length: count },
    () => `(${Array.from({ length: width }, placeholder).join(", ")})`,
  ).join(", ");
}
