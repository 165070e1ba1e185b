import type { Kysely } from "kysely";
import type { Signals } from "./signals.js";
import type { Tables } from "./tables/index.js";

export type Sql = Kysely<Tables>;
export type Engine = "sqlite" | "postgres";

export interface Writer {
  readonly sql: Sql;
  /** Wakes the topic's listeners, in every process, once this write has committed. */
  signal(topic: string): void;
  /** Keeps every other write that takes the same name waiting until this one ends. */
  lock(name: string): Promise<void>;
}

export interface Database {
  readonly engine: Engine;
  /** For reads outside a write. */
  readonly sql: Sql;
  readonly signals: Signals;
  /**
   * The only way to change anything. Resolves once the work is durable; a throw undoes all of it.
   * The work may run again after a deadlock, and must wait for nothing but its own queries.
   */
  write<T>(work: (writer: Writer) => Promise<T>): Promise<T>;
  /** May answer with another caller's read of the same key, but never one older than a commit. Do not mutate it. */
  cached<T>(key: string, read: () => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** The database cannot be used right now. The message tells the operator why. */
export class StorageUnavailable extends Error {
  override name = "StorageUnavailable";
}
