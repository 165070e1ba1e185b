import type { Shop } from "../shop/shop.js";
import { hasDueJobs, type Job, LEASE_MS, renewLeases, runJob, takeJobs } from "../shop/work/job-leases.js";
import { type JobHandler, type JobKind, jobTopic } from "../shop/work/jobs.js";

/** Of one kind, in one process. Far above any lane's limit, so that full lanes leave room for the rest. */
const MAX_RUNNING = 512;

export interface Worker {
  /** Looks for due jobs. Cheap when there are none. */
  wake(): void;
  /** Takes no more, and waits for those under way. */
  stop(): Promise<void>;
}

/** Runs one kind of job as it falls due, and keeps the leases of those that take long. */
export function startWorker(shop: Shop, holder: string, kind: JobKind, handler: JobHandler<JobKind>): Worker {
  const running = new Map<number, Promise<void>>();
  let looking: Promise<void> | undefined;
  let isWanted = false;
  let isStopped = false;

  const report = (error: unknown): void =>
    shop.log.error({ err: error, job: kind }, "The job queue could not be reached");

  function start(job: Job): void {
    // Our own lease can lapse while the database is away; the job is then still under way here.
    if (running.has(job.seq)) return;
    const finished = runJob(shop, job, handler).catch(report);
    running.set(job.seq, finished);
    void finished.then(() => {
      running.delete(job.seq);
      wake();
    });
  }

  async function look(): Promise<void> {
    while (isWanted && !isStopped) {
      isWanted = false;
      if (running.size >= MAX_RUNNING || !(await hasDueJobs(shop, kind, shop.clock.now()))) continue;
      for (const job of await takeJobs(shop, kind, holder, MAX_RUNNING - running.size)) start(job);
    }
  }

  function wake(): void {
    isWanted = !isStopped;
    looking ??= look()
      .catch(report)
      .then(() => {
        looking = undefined;
        if (isWanted && !isStopped) wake();
      });
  }

  const stopListening = shop.db.signals.on(jobTopic(kind), wake);
  const renewal = setInterval(() => {
    if (running.size > 0) renewLeases(shop, holder, [...running.keys()]).catch(report);
  }, LEASE_MS / 4).unref();
  wake();

  return {
    wake,
    async stop() {
      isStopped = true;
      stopListening();
      await looking;
      await Promise.all(running.values());
      clearInterval(renewal);
    },
  };
}
