import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { PostgresAdapter, PostgresIntrospector, PostgresQueryCompiler } from "kysely";
import pg from "pg";
import { buildSql, type Row, rowReader } from "./connection.js";
import { type Database, type Sql, StorageUnavailable, type Writer } from "./database.js";
import { relaySignals } from "./postgres-signals.js";
import { sharedReads } from "./shared-reads.js";
import { Signals } from "./signals.js";

/** Reads and writes have a pool each, so writes that wait for a lock never starve the reads. */
const POOL_SIZE = 8;
const CONNECT_TIMEOUT_MS = 10_000;
/** Frees the locks of a process that froze in the middle of a write. */
const IDLE_IN_TRANSACTION_TIMEOUT_MS = 60_000;
/** How long another program may hold a lock before a request is told so. */
const LOCK_TIMEOUT_MS = 10_000;
const LOCK_TIMEOUT_CODE = "55P03";
const MAX_TRIES = 8;
const MAX_NAMED_STATEMENTS = 500;
const RETRYABLE_CODES = new Set(["40001", "40P01"]);
/** The server's errors of connection, standby, login, a missing database, resources and shutdown, and a socket's. */
const OUTAGE_CODES = /^(08|25006|25P03|28|3D|53|57P|E[A-Z_]+$)/;

const { INT8, NUMERIC } = pg.types.builtins;
const types = new pg.TypeOverrides();
for (const type of [INT8, NUMERIC]) types.setTypeParser(type, Number);

export function openPostgres(url: string): Database {
  const options: pg.PoolConfig = {
    connectionString: url,
    application_name: `stallkeeper ${randomUUID()}`,
    max: POOL_SIZE,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    idle_in_transaction_session_timeout: IDLE_IN_TRANSACTION_TIMEOUT_MS,
    lock_timeout: LOCK_TIMEOUT_MS,
    keepAlive: true,
    types,
  };
  const [reads, writes] = [openPool(options), openPool(options)];
  const signals = new Signals();
  const relay = relaySignals(options, reads, signals);
  const builders = new WeakMap<pg.PoolClient, Sql>();

  async function writeOnce<T>(work: (writer: Writer) => Promise<T>): Promise<T> {
    const client = await explained(writes.connect());
    const sql = builders.get(client) ?? sqlOver(client);
    builders.set(client, sql);
    const topics = new Set<string>();
    const lock = async (name: string): Promise<void> => {
      await explained(client.query("select pg_advisory_xact_lock(hashtextextended($1, 0))", [name]));
    };
    let isBroken = false;
    try {
      await explained(client.query("begin"));
      const result = await work({ sql, lock, signal: (topic) => topics.add(topic) });
      const { command } = await explained(client.query("commit"));
      if (command !== "COMMIT") throw new Error("The write went on after a failed statement, and was undone");
      relay.send(topics);
      return result;
    } catch (error) {
      isBroken = await client.query("rollback").then(
        () => false,
        () => true,
      );
      throw error;
    } finally {
      client.release(isBroken);
    }
  }

  return {
    engine: "postgres",
    sql: sqlOver(reads),
    signals,
    async write(work) {
      for (let tries = 1; ; tries++) {
        try {
          return await writeOnce(work);
        } catch (error) {
          const isConflict = error instanceof pg.DatabaseError && RETRYABLE_CODES.has(error.code ?? "");
          if (!isConflict || tries === MAX_TRIES) throw error;
          await sleep(Math.random() * 10 * tries);
        }
      }
    },
    cached: sharedReads(),
    async close() {
      await relay.close();
      await Promise.all([reads.end(), writes.end()]);
    },
  };
}

function openPool(options: pg.PoolConfig): pg.Pool {
  const pool = new pg.Pool(options);
  // A dropped connection also fails its next query, which reports it. Unheard, it would end the process.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));
  return pool;
}

function sqlOver(connection: pg.Pool | pg.PoolClient): Sql {
  const statements = new Map<string, { name?: string; readRow?: (values: unknown[]) => Row }>();
  return buildSql(
    {
      createAdapter: () => new PostgresAdapter(),
      createIntrospector: (db) => new PostgresIntrospector(db),
      createQueryCompiler: () => new PostgresQueryCompiler(),
    },
    async (text, parameters) => {
      const statement = statements.get(text) ?? {};
      if (!statement.name && statements.size < MAX_NAMED_STATEMENTS) {
        statement.name = `s${statements.size}`;
        statements.set(text, statement);
      }
      // PostgreSQL cannot hold a NUL in text, and users' text may have one.
      const values = parameters.map((value) =>
        typeof value === "string" ? value.replaceAll("\0", "") : value,
      );
      const result = await explained(
        connection.query({ name: statement.name, text, values, rowMode: "array" }),
      );
      statement.readRow ??= rowReader(result.fields.map((field) => field.name));
      return { rows: result.rows.map(statement.readRow), numAffectedRows: BigInt(result.rowCount ?? 0) };
    },
  );
}

async function explained<T>(call: Promise<T>): Promise<T> {
  try {
    return await call;
  } catch (error) {
    const { code, message } = error as { code?: string; message: string };
    if (code === LOCK_TIMEOUT_CODE) {
      const locked = "The database is locked by another program. Close that program; nothing was changed.";
      throw new StorageUnavailable(locked, { cause: error });
    }
    if (code !== undefined && !OUTAGE_CODES.test(code)) throw error;
    throw new StorageUnavailable(`PostgreSQL is not available: ${message || code}`, { cause: error });
  }
}
