import type { Generated } from "kysely";
import type { EventType } from "../../shop/events/emit.js";

export interface OutboxTables {
  events: {
    seq: Generated<number>;
    id: string;
    accountId: string;
    type: EventType;
    dataJson: string;
    createdAt: number;
  };
  webhookSecrets: {
    accountId: string;
    sealedSecret: Buffer;
    sealedPreviousSecret: Buffer | null;
    rotatedAt: number | null;
  };
  webhookDeliveries: {
    id: string;
    accountId: string;
    eventId: string;
    eventType: EventType;
    url: string;
    isPerOrder: boolean;
    status: "pending" | "delivered" | "failed";
    attempts: Generated<number>;
    lastStatus: number | null;
    lastError: string | null;
    nextAttemptAt: number | null;
    createdAt: number;
    updatedAt: number;
  };
  jobs: {
    seq: Generated<number>;
    kind: string;
    key: string | null;
    payloadJson: string;
    lane: string;
    laneLimit: number;
    runAt: number;
    /** Raised when the job is asked for again, so that a run already under way does not finish it. */
    revision: Generated<number>;
    failures: Generated<number>;
    leaseHolder: string | null;
    leaseUntil: Generated<number>;
  };
  leases: { name: string; holder: string; expiresAt: number };
  rateWindows: { bucket: string; slicesJson: string; expiresAt: number };
}
