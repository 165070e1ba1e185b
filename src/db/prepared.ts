import type { Compilable, QueryResult } from "kysely";
import { type Row, runnerOf } from "./connection.js";
import type { Sql } from "./database.js";

/** Many rows go in statements of these sizes, so that few statements ever need preparing. */
const BULK_SIZES = [256, 32, 4, 1];

class Placeholder<Values> {
  constructor(readonly read: (values: Values) => unknown) {}
}

type Execute<Values> = (values: Values) => QueryResult<Row> | Promise<QueryResult<Row>>;

/** Compiles once for each connection. `sample` is the first call's values. */
function planned<Values>(
  build: (sql: Sql, sample: Values) => Compilable,
): (sql: Sql, values: Values) => ReturnType<Execute<Values>> {
  const plans = new WeakMap<Sql, Execute<Values>>();
  return (sql, values) => {
    let execute = plans.get(sql);
    if (!execute) {
      const run = runnerOf(sql);
      const { sql: text, parameters } = build(sql, values).compile();
      execute = (given) =>
        run(
          text,
          parameters.map((one) => (one instanceof Placeholder ? one.read(given) : one)),
        );
      plans.set(sql, execute);
    }
    return execute(values);
  };
}

function returningRows<Values, Result>(
  execute: ReturnType<typeof planned<Values>>,
): (sql: Sql, values: Values) => Promise<Result[]> {
  return async (sql, values) => {
    const result = execute(sql, values);
    return (result instanceof Promise ? await result : result).rows as Result[];
  };
}

/** A row like `sample`, whose values are read when the statement runs. */
function placeholdersFor<Values, Shape extends object>(
  sample: Shape,
  pick: (values: Values) => Shape,
): Shape {
  const names = Object.keys(sample) as (keyof Shape)[];
  return Object.fromEntries(
    names.map((name) => [name, new Placeholder((values: Values) => pick(values)[name])]),
  ) as Shape;
}

/**
 * A query that is built once and then only bound, for paths where building costs more than running.
 * `build` sees placeholders, not values: it may pass them on, but not look at them. Every call must
 * give the same names as the first.
 */
export function prepared<Values extends object, Result>(
  build: (sql: Sql, values: Values) => Compilable<Result>,
): (sql: Sql, values: Values) => Promise<Result[]> {
  return returningRows(
    planned((sql, sample: Values) =>
      build(
        sql,
        placeholdersFor(sample, (values: Values) => values),
      ),
    ),
  );
}

/** The same for inserting any number of rows. Resolves with how many were inserted. */
export function preparedBulk<Shape extends object>(
  build: (sql: Sql, rows: Shape[]) => Compilable,
): (sql: Sql, rows: Shape[]) => Promise<number> {
  const statements = BULK_SIZES.map((size) => ({
    size,
    execute: planned((sql, sample: Shape[]) =>
      build(
        sql,
        sample.map((row, index) => placeholdersFor(row, (rows: Shape[]) => rows[index] as Shape)),
      ),
    ),
  }));
  return async (sql, rows) => {
    let [start, inserted] = [0, 0];
    for (const { size, execute } of statements) {
      for (; start + size <= rows.length; start += size) {
        inserted += Number((await execute(sql, rows.slice(start, start + size))).numAffectedRows);
      }
    }
    return inserted;
  };
}
