import { setImmediate as nextTurn } from "node:timers/promises";
import { sql } from "kysely";
import type { Reader } from "../shop.js";
import { INVARIANTS, type Invariant } from "./invariants.js";

const ROWS_PER_STEP = 2000;
const MAX_PROBLEMS = 100;

export interface LedgerReport {
  ok: boolean;
  /** How many rows of each table were looked at. */
  checked: Record<string, number>;
  /** The first hundred. */
  problems: string[];
}

/**
 * Recomputes everything from the rows. It can run beside a busy shop, from another process: each statement
 * sees one consistent state, and takes only a slice of its table.
 */
export async function checkLedger(reader: Pick<Reader, "sql">): Promise<LedgerReport> {
  const checked: Record<string, number> = {};
  const problems: string[] = [];
  for (const invariant of INVARIANTS)
    checked[invariant.table] = await checkTable(reader, invariant, problems);
  return { ok: problems.length === 0, checked, problems: problems.slice(0, MAX_PROBLEMS) };
}

async function checkTable(
  reader: Pick<Reader, "sql">,
  { table, key, rules }: Invariant,
  problems: string[],
): Promise<number> {
  const verdicts = Object.values(rules).map(
    (rule, index) => `case when ${rule} then 1 else 0 end as rule${index}`,
  );
  const messages = Object.keys(rules);
  const select = sql.raw(`select it.${key} as row_key, ${verdicts.join(", ")} from ${table} it`);
  let count = 0;
  for (let after: unknown = key === "seq" ? 0 : ""; problems.length < MAX_PROBLEMS; await nextTurn()) {
    const column = sql.raw(`it.${key}`);
    const query = sql<
      Record<string, unknown>
    >`${select} where ${column} > ${after} order by ${column} limit ${sql.lit(ROWS_PER_STEP)}`;
    const { rows } = await query.execute(reader.sql);
    for (const row of rows) {
      problems.push(
        ...messages
          .filter((_, index) => row[`rule${index}`] !== 1)
          .map((message) => `${table} ${row.rowKey}: ${message}`),
      );
    }
    count += rows.length;
    if (rows.length < ROWS_PER_STEP) break;
    after = rows.at(-1)?.rowKey;
  }
  return count;
}
