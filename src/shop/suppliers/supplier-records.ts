import type { Selectable } from "kysely";
import type { Tables } from "../../db/tables/index.js";
import { type Actor, asStaff } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { requireNotNegative, requireWhole } from "../checks.js";
import { SECOND_MS } from "../clock.js";
import type { Micros } from "../money.js";
import { invalid, notFound, Refusal } from "../refusal.js";
import type { Reader, Shop } from "../shop.js";
import { openJson, sealJson } from "../vault.js";
import { enqueue } from "../work/jobs.js";
import { type SupplierAdapter, type SupplierConnection, SupplierUnavailable } from "./adapter.js";

export type Supplier = Selectable<Tables["suppliers"]>;
type Credentials = Omit<SupplierConnection, "timeoutMs">;

export interface SupplierOptions extends Partial<Omit<Credentials, "type">> {
  /** Requests at once. 1 makes a strict queue. */
  concurrency?: number;
  timeoutSeconds?: number;
  /** 0 syncs only by hand. */
  syncMinutes?: number;
  /** Staff are told when our balance there falls below this. */
  lowBalance?: Micros | null;
}

export const listSuppliers = (reader: Reader): Promise<Supplier[]> =>
  reader.sql.selectFrom("suppliers").selectAll().orderBy("name").execute();

export async function getSupplier(reader: Reader, idOrName: string): Promise<Supplier> {
  const supplier = await reader.sql
    .selectFrom("suppliers")
    .selectAll()
    .where((eb) => eb.or([eb("id", "=", idOrName), eb("name", "=", idOrName.toLowerCase())]))
    .executeTakeFirst();
  if (!supplier) throw notFound("supplier");
  return supplier;
}

export function adapterOf(shop: Shop, supplier: Supplier): SupplierAdapter {
  return shop.connectSupplier({
    ...openJson<Credentials>(shop.vault, supplier.sealedConnection),
    timeoutMs: supplier.timeoutMs,
  });
}

/** For questions asked while a buyer waits. What the supplier said stays in the log. */
export async function askSupplier<T>(shop: Shop, ask: () => Promise<T>): Promise<T> {
  try {
    return await ask();
  } catch (error) {
    if (!(error instanceof SupplierUnavailable)) throw error;
    shop.log.warn({ reason: error.message }, "A supplier did not answer a look-up");
    throw new Refusal("unavailable", "The supplier did not answer. Try again in a minute.");
  }
}

type Tunable = Pick<Supplier, "concurrency" | "timeoutMs" | "syncMinutes" | "lowBalance">;
const DEFAULTS: Tunable = { concurrency: 4, timeoutMs: 30 * SECOND_MS, syncMinutes: 30, lowBalance: null };

function columnsOf(
  shop: Shop,
  stored: Credentials,
  tuning: Tunable,
  options: SupplierOptions,
): Tunable & { sealedConnection: Buffer } {
  const {
    url = stored.url,
    key = stored.key,
    secret = stored.secret,
    config = stored.config,
    lowBalance = tuning.lowBalance,
  } = options;
  const credentials: Credentials = { type: stored.type, url, key, secret, config };
  const timeoutMs =
    requireWhole("timeout", options.timeoutSeconds ?? tuning.timeoutMs / SECOND_MS, 1, 300) * SECOND_MS;
  shop.connectSupplier({ ...credentials, timeoutMs }); // Refuses a connection that could never work.
  return {
    sealedConnection: sealJson(shop.vault, credentials),
    timeoutMs,
    concurrency: requireWhole("concurrency", options.concurrency ?? tuning.concurrency, 1, 32),
    syncMinutes: requireWhole("sync_minutes", options.syncMinutes ?? tuning.syncMinutes, 0, 10_080),
    lowBalance: lowBalance === null ? null : requireNotNegative("low_balance", lowBalance),
  };
}

export function addSupplier(
  shop: Shop,
  actor: Actor,
  draft: SupplierOptions & { name: string; type: Credentials["type"] },
): Promise<Supplier> {
  return asStaff(shop, actor, "suppliers", async (tx) => {
    const { type } = draft;
    const name = draft.name.trim().toLowerCase();
    if (!/^[\p{L}\d][\p{L}\d ._-]{0,31}$/u.test(name))
      throw invalid("name", "Must be up to 32 letters, digits, dots or dashes.");
    const supplier = await tx.sql
      .insertInto("suppliers")
      .values({
        id: tx.newId("sup"),
        name,
        type,
        createdAt: tx.now,
        ...columnsOf(shop, { type }, DEFAULTS, draft),
      })
      .onConflict((conflict) => conflict.doNothing())
      .returningAll()
      .executeTakeFirst();
    if (!supplier) throw invalid("name", "There is already a supplier of this name.", "taken");
    await audit(tx, actor, "supplier.add", name, { type });
    await enqueue(tx, "supplier.refresh", { supplierId: supplier.id }, { key: supplier.id });
    return supplier;
  });
}

/** Also ends a pause, since the change may be its cure. */
export function changeSupplier(
  shop: Shop,
  actor: Actor,
  idOrName: string,
  options: SupplierOptions,
): Promise<Supplier> {
  return asStaff(shop, actor, "suppliers", async (tx) => {
    const stored = await getSupplier(tx, idOrName);
    const columns = columnsOf(shop, openJson(tx.vault, stored.sealedConnection), stored, options);
    await tx.sql
      .updateTable("suppliers")
      .set({ ...columns, failures: 0, pausedUntil: null, balance: null })
      .where("id", "=", stored.id)
      .execute();
    const changed = Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : [name]));
    await audit(tx, actor, "supplier.change", stored.name, { changed });
    await enqueue(tx, "supplier.refresh", { supplierId: stored.id }, { key: stored.id });
    return getSupplier(tx, stored.id);
  });
}
