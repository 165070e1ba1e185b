import type { RequestHandler } from "express";
import type { JobHandlers } from "./shop/work/jobs.js";

/** A way into the shop: the API, the web pages or the bot. */
export interface Door {
  /** Answers the requests that are the door's own, and passes on the rest. */
  handler: RequestHandler;
  /** The background work that only this door can do. */
  jobs?: JobHandlers;
  /** Ends streams and waits, so that the requests under way can finish. */
  stop?(): Promise<void>;
  /** Saves what is still in memory, after the last request. */
  close?(): Promise<void>;
}
