import { ApiError } from "./api-error.js";

const descriptions = {
  401: "Unauthorized",
  409: "Conflict: terminated by other getUpdates request; make sure that only one bot instance is running",
  500: "Internal Server Error",
  502: "Bad Gateway",
};

/** An HTTP status to answer with, or "hang" to never answer. Either way the call has no effect. */
type FaultKind = 429 | keyof typeof descriptions | "hang";

interface FaultOptions {
  /** How many calls fail. One by default; `Infinity` lasts until `up()`. */
  times?: number;
  /** How many calls succeed first. */
  after?: number;
  retryAfterSeconds?: number;
}

/** Trouble on Telegram's side, on request. */
export class Faults {
  isDown = false;
  private planned: ({ method: string; kind: FaultKind } & Required<FaultOptions>)[] = [];

  constructor(private readonly dropConnections: () => void) {}

  /** Makes the next calls of a method fail. A long poll that is already waiting is not affected. */
  fail(method: string, kind: FaultKind, options: FaultOptions = {}): void {
    const { times = 1, after = 0, retryAfterSeconds = 1 } = options;
    this.planned.push({ method: method.toLowerCase(), kind, times, after, retryAfterSeconds });
  }

  /** Cuts every connection, and each new call of the bot, until `up()`. Users can still write. */
  down(): void {
    this.isDown = true;
    this.dropConnections();
  }

  /** Ends the outage and forgets the failures still planned. */
  up(): void {
    this.isDown = false;
    this.planned = [];
  }

  /** The fault that this call meets, if any. */
  take(method: string): ApiError | "hang" | undefined {
    const fault = this.planned.find((plan) => plan.method === method.toLowerCase() && plan.times > 0);
    if (!fault || fault.after-- > 0) return undefined;
    fault.times -= 1;
    const { kind, retryAfterSeconds } = fault;
    if (kind === "hang") return kind;
    if (kind !== 429) return new ApiError(kind, descriptions[kind]);
    return new ApiError(kind, `Too Many Requests: retry after ${retryAfterSeconds}`, retryAfterSeconds);
  }
}
