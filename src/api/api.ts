import type { Shop } from "../shop/shop.js";
import type { Metrics } from "../upkeep/metrics.js";
import type { CallLog } from "./call-log.js";
import type { Interruptions } from "./interruptions.js";
import type { Reply } from "./reply.js";

/** What the API keeps from one request to the next. */
export interface Api {
  readonly shop: Shop;
  readonly callLog: CallLog;
  readonly metrics: Metrics;
  readonly interruptions: Interruptions;
  /** How many event streams each account has open in this process. */
  readonly openStreams: Map<string, number>;
  document(): Promise<Reply>;
}
