import type { Generated } from "kysely";

export interface ApiTables {
  apiCalls: {
    seq: Generated<number>;
    /** Null when the call had no valid key. */
    fingerprint: string | null;
    ownerId: string | null;
    method: string;
    /** The route's pattern, so that no id or token is kept. */
    route: string;
    status: number;
    address: string;
    origin: string | null;
    durationMs: number;
    createdAt: number;
  };
  /** Counts by UTC day, which outlive the log itself. */
  apiUsage: { fingerprint: string; day: string; route: string; calls: number; errors: number };
  nonces: { fingerprint: string; nonce: string; expiresAt: number };
}
