import { type Selectable, sql } from "kysely";
import { prepared } from "../../db/prepared.js";
import type { Tables } from "../../db/tables/index.js";
import { HOUR_MS, SECOND_MS } from "../clock.js";
import type { Reader, Shop } from "../shop.js";
import type { JobHandler, JobKind } from "./jobs.js";

export type Job = Selectable<Tables["jobs"]>;

/** A dead process's jobs are free again after this long. A live one renews its leases well before. */
export const LEASE_MS = 8 * SECOND_MS;
const FIRST_RETRY_MS = 2 * SECOND_MS;
const LONGEST_RETRY_MS = HOUR_MS / 6;

const selectDue = prepared((db, { kind, now }: { kind: string; now: number }) =>
  db
    .selectFrom("jobs")
    .select("seq")
    .where("kind", "=", kind)
    .where("runAt", "<=", now)
    .where("leaseUntil", "<=", now)
    .limit(sql.lit(1)),
);

/** A read, so that an idle shop makes no writes. */
export async function hasDueJobs(reader: Reader, kind: JobKind, now: number): Promise<boolean> {
  return (await selectDue(reader.sql, { kind, now })).length > 0;
}

/** Leases up to `count` due jobs, oldest first, within their lanes' limits. */
export function takeJobs(shop: Shop, kind: JobKind, holder: string, count: number): Promise<Job[]> {
  return shop.db.write(async (writer) => {
    // Lane limits count other processes' leases, so takers of one kind go one at a time.
    await writer.lock(`jobs:${kind}`);
    const now = shop.clock.now();
    const ofKind = writer.sql.selectFrom("jobs").where("kind", "=", kind);
    const leased = await ofKind
      .select(["lane", "laneLimit"])
      .where("leaseHolder", "is not", null)
      .where("leaseUntil", ">", now)
      .execute();
    const running = new Map<string, number>();
    const fullLanes = new Set<string>();
    const occupy = ({ lane, laneLimit }: Pick<Job, "lane" | "laneLimit">): void => {
      running.set(lane, (running.get(lane) ?? 0) + 1);
      if ((running.get(lane) as number) >= laneLimit) fullLanes.add(lane);
    };
    leased.forEach(occupy);

    const taken: Job[] = [];
    for (let hasMore = true; hasMore && taken.length < count; ) {
      const wanted = count - taken.length;
      const due = await ofKind
        .selectAll()
        .where("runAt", "<=", now)
        .where("leaseUntil", "<=", now)
        .$if(fullLanes.size > 0, (query) => query.where("lane", "not in", [...fullLanes]))
        .orderBy("runAt")
        .orderBy("seq")
        .limit(wanted)
        .forUpdate()
        .skipLocked()
        .execute();
      const lease = { leaseHolder: holder, leaseUntil: now + LEASE_MS };
      const seqs: number[] = [];
      for (const job of due) {
        if (fullLanes.has(job.lane)) continue;
        occupy(job);
        seqs.push(job.seq);
        taken.push({ ...job, ...lease });
      }
      if (seqs.length > 0) await writer.sql.updateTable("jobs").set(lease).where("seq", "in", seqs).execute();
      hasMore = due.length === wanted;
    }
    return taken;
  });
}

export async function renewLeases(shop: Shop, holder: string, seqs: number[]): Promise<void> {
  await shop.db.write((writer) =>
    writer.sql
      .updateTable("jobs")
      .set({ leaseUntil: shop.clock.now() + LEASE_MS })
      .where("seq", "in", seqs)
      .where("leaseHolder", "=", holder)
      .execute(),
  );
}

const deleteDone = prepared((db, job: Job) =>
  db
    .deleteFrom("jobs")
    .where("seq", "=", job.seq)
    .where("leaseHolder", "=", job.leaseHolder)
    .where("revision", "=", job.revision)
    .returning("seq"),
);

/** Runs a leased job, then deletes it or gives it back for later. */
export async function runJob(shop: Shop, job: Job, handler: JobHandler<JobKind>): Promise<void> {
  let retryAt: number | undefined;
  let failures = 0;
  try {
    const outcome = await handler(JSON.parse(job.payloadJson), { failures: job.failures });
    retryAt = outcome?.retryAt;
  } catch (error) {
    failures = job.failures + 1;
    retryAt = shop.clock.now() + Math.min(FIRST_RETRY_MS * 2 ** job.failures, LONGEST_RETRY_MS);
    shop.log.error({ err: error, job: job.kind, failures }, "A job failed and will be tried again");
  }
  await shop.db.write(async (writer) => {
    if (retryAt === undefined && (await deleteDone(writer.sql, job)).length > 0) return;
    // A job that was asked for again while it ran keeps its earlier time, and so runs at once.
    const runAt = sql<number>`case when revision = ${job.revision} then ${retryAt ?? job.runAt} else run_at end`;
    await writer.sql
      .updateTable("jobs")
      .set({ runAt, failures, leaseHolder: null, leaseUntil: 0 })
      .where("seq", "=", job.seq)
      .where("leaseHolder", "=", job.leaseHolder)
      .execute();
  });
}
