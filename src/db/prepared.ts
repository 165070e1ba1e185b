import type { Compilable } from "kysely";
import { type Run, runnerOf } from "./connection.js";
import type { Sql } from "./database.js";

class Placeholder {
  constructor(readonly name: string) {}
}

interface Plan {
  run: Run;
  text: string;
  parameters: readonly unknown[];
}

const placeholders = new Proxy({}, { get: (_, name: string) => new Placeholder(name) });

/**
 * A query that is built once and then only bound, for paths where building costs more than running.
 * `build` sees placeholders, not values: it may pass them on, but not look at them.
 */
export function prepared<Values extends object, Result>(
  build: (sql: Sql, values: Values) => Compilable<Result>,
): (sql: Sql, values: Values) => Promise<Result[]> {
  const plans = new WeakMap<Sql, Plan>();
  return async (sql, values) => {
    let plan = plans.get(sql);
    if (!plan) {
      const query = build(sql, placeholders as Values).compile();
      plan = { run: runnerOf(sql), text: query.sql, parameters: query.parameters };
      plans.set(sql, plan);
    }
    const bound = plan.parameters.map((parameter) =>
      parameter instanceof Placeholder ? values[parameter.name as keyof Values] : parameter,
    );
    const result = plan.run(plan.text, bound);
    return (result instanceof Promise ? await result : result).rows as Result[];
  };
}

/** Inserts whole rows, which must all have the columns of the first one. */
export function preparedInsert<Values extends object, Result>(
  build: (sql: Sql, row: Values) => Compilable<Result>,
): (sql: Sql, row: Values) => Promise<Result[]> {
  let insert: ((sql: Sql, row: Values) => Promise<Result[]>) | undefined;
  return (sql, row) => {
    insert ??= prepared((builder, values: Values) => {
      const columns = Object.keys(row).map((name) => [name, values[name as keyof Values]]);
      return build(builder, Object.fromEntries(columns));
    });
    return insert(sql, row);
  };
}
