import { notFound, Refusal } from "../refusal.js";
import { type Shop, type Tx, transact } from "../shop.js";
import { type Actor, accountIdOf, authorize, isAllowed } from "./actor.js";
import { type AuditDetails, audit } from "./audit.js";
import { type KeyRules, ruleColumns } from "./key-rules.js";
import { type ApiKey, getKey, type KeyRow, toApiKey } from "./keys.js";

/** A key that this actor may change: their own, or anyone's for staff. Only owners touch others' admin keys. */
export async function keyForChange(tx: Tx, actor: Actor, fingerprint: string): Promise<ApiKey> {
  await tx.lock(`key:${fingerprint}`);
  const key = await getKey(tx, fingerprint);
  if (key.ownerId !== accountIdOf(actor)) {
    if (!(await isAllowed(tx, actor, "keys"))) throw notFound("key");
    if (key.isAdmin) await authorize(tx, actor, "staff");
  }
  if (key.revokedAt !== null) throw new Refusal("wrong_state", "This key is revoked. Make a new one.");
  return key;
}

async function update(
  tx: Tx,
  actor: Actor,
  key: ApiKey,
  action: string,
  columns: Partial<KeyRow>,
  details?: AuditDetails,
): Promise<ApiKey> {
  const { fingerprint } = key;
  const row = await tx.sql
    .updateTable("apiKeys")
    .set(columns)
    .where("fingerprint", "=", fingerprint)
    .returningAll()
    .executeTakeFirstOrThrow();
  await audit(tx, actor, action, fingerprint, details);
  return toApiKey(row);
}

/** A holder may rename and restrict a key. Limits, renewal and lifting read-only are for staff. */
export function changeKey(shop: Shop, actor: Actor, fingerprint: string, rules: KeyRules): Promise<ApiKey> {
  return transact(shop, async (tx) => {
    const key = await keyForChange(tx, actor, fingerprint);
    const columns = ruleColumns(rules, tx.now);
    if (Object.keys(columns).length === 0) return key;
    const livesLonger =
      columns.expiresAt !== undefined &&
      key.expiresAt !== null &&
      (columns.expiresAt ?? Infinity) > key.expiresAt;
    const gainsWrites = key.isReadOnly && columns.isReadOnly === false;
    if (livesLonger || gainsWrites || "readLimit" in columns || "writeLimit" in columns)
      await authorize(tx, actor, "keys");
    return update(tx, actor, key, livesLonger ? "key.renew" : "key.change", columns, { ...rules });
  });
}

/** A key that staff disabled stays so until staff enable it. */
export function setKeyEnabled(
  shop: Shop,
  actor: Actor,
  fingerprint: string,
  isEnabled: boolean,
): Promise<ApiKey> {
  return transact(shop, async (tx) => {
    const key = await keyForChange(tx, actor, fingerprint);
    if (key.disabledBy === "staff") await authorize(tx, actor, "keys");
    if (isEnabled) return update(tx, actor, key, "key.enable", { disabledBy: null });
    return update(tx, actor, key, "key.disable", {
      disabledBy: key.ownerId === accountIdOf(actor) ? "holder" : "staff",
    });
  });
}

export function revokeKey(shop: Shop, actor: Actor, fingerprint: string): Promise<ApiKey> {
  return transact(shop, async (tx) =>
    update(tx, actor, await keyForChange(tx, actor, fingerprint), "key.revoke", { revokedAt: tx.now }),
  );
}

/** An admin key must not outlive its holder's role. */
export async function revokeAdminKeys(tx: Tx, actor: Actor, ownerId: string): Promise<void> {
  const rows = await tx.sql
    .selectFrom("apiKeys")
    .selectAll()
    .where("ownerId", "=", ownerId)
    .where("isAdmin", "=", true)
    .where("revokedAt", "is", null)
    .execute();
  for (const row of rows) await update(tx, actor, toApiKey(row), "key.revoke", { revokedAt: tx.now });
}
