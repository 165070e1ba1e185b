import { sql } from "kysely";
import { prepared } from "../../db/prepared.js";
import type { Tx } from "../shop.js";
import type { Notice } from "./notices.js";

/** Work that follows a commit. A payload is stored in the clear, so it holds ids, never goods or secrets. */
export interface JobPayloads {
  notice: { accountId: string; notice: Notice; createdAt: number };
  webhook: { deliveryId: string };
  "telegram.update": { updateId: number };
  "stars.refund": { transferId: string };
  broadcast: { broadcastId: string };
  "order.deadline": { orderId: string };
  "order.paid": { orderId: string };
  "order.sandbox": { orderId: string };
  "supplier.order": { reference: string };
  "supplier.refresh": { supplierId: string };
  "topup.check": { topupId: string; pasted: string; isAnyRail: boolean };
  "topup.expire": { topupId: string };
  "topup.sandbox": { topupId: string };
  "transfer.settle": { transferId: string };
  "product.restocked": { productId: string };
}

export type JobKind = keyof JobPayloads;

export interface JobOptions {
  /** There is one job of a kind and key. Asking again brings it forward, or runs it once more. */
  key?: string;
  runAt?: number;
  /** At most `limit` jobs of a lane run at once, oldest first, so one slow party holds up nobody else. */
  lane?: { name: string; limit: number };
}

/** To run again later; otherwise the job is done. A throw is retried with backoff. */
export type JobOutcome = { retryAt: number } | undefined;

/** A job runs at least once, so its handler must be safe to repeat. */
export type JobHandler<Kind extends JobKind> = (
  payload: JobPayloads[Kind],
  job: { failures: number },
) => Promise<JobOutcome> | Promise<void>;

export type JobHandlers = { [Kind in JobKind]?: JobHandler<Kind> };

const ONE_WIDE_LANE = { name: "", limit: 1000 };

export const jobTopic = (kind: JobKind): string => `jobs:${kind}`;

type NewJob = {
  kind: string;
  key: string | null;
  payloadJson: string;
  lane: string;
  laneLimit: number;
  runAt: number;
};

const insertJob = prepared((db, { kind, key, payloadJson, lane, laneLimit, runAt }: NewJob) =>
  db
    .insertInto("jobs")
    .values({ kind, key, payloadJson, lane, laneLimit, runAt })
    .onConflict((conflict) =>
      conflict.columns(["kind", "key"]).where("key", "is not", null).doUpdateSet({
        payloadJson: sql`excluded.payload_json`,
        runAt: sql`case when excluded.run_at < jobs.run_at then excluded.run_at else jobs.run_at end`,
        revision: sql`jobs.revision + 1`,
      }),
    ),
);

export async function enqueue<Kind extends JobKind>(
  tx: Tx,
  kind: Kind,
  payload: JobPayloads[Kind],
  { key, runAt = tx.now, lane = ONE_WIDE_LANE }: JobOptions = {},
): Promise<void> {
  const payloadJson = JSON.stringify(payload);
  await insertJob(tx.sql, {
    kind,
    key: key ?? null,
    payloadJson,
    lane: lane.name,
    laneLimit: lane.limit,
    runAt,
  });
  if (runAt <= tx.now) tx.signal(jobTopic(kind));
}
