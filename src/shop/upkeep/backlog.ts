import { sql } from "kysely";
import type { Reader } from "../shop.js";

export interface Backlog {
  kind: string;
  due: number;
  oldestRunAt: number;
}

/** The jobs whose time has come, by kind. A kind with none is left out. */
export function jobBacklog(reader: Reader, now: number): Promise<Backlog[]> {
  return reader.sql
    .selectFrom("jobs")
    .select(["kind", sql<number>`count(*)`.as("due"), sql<number>`min(run_at)`.as("oldestRunAt")])
    .where("runAt", "<=", now)
    .groupBy("kind")
    .execute();
}
