import { randomBytes } from "node:crypto";
import { ensureWebhookSecret } from "../events/webhook-secrets.js";
import { randomText, secureRandom } from "../ids.js";
import { invalid, Refusal } from "../refusal.js";
import { type Shop, type Tx, transact } from "../shop.js";
import { lockAccount } from "./account.js";
import { type Actor, accountIdOf, authorize, isAllowed } from "./actor.js";
import { audit } from "./audit.js";
import { keyForChange } from "./key-changes.js";
import { type KeyRules, ruleColumns } from "./key-rules.js";
import { type ApiKey, hashKey, type KeyRow, toApiKey } from "./keys.js";
import { ensureSandbox } from "./register.js";

export const MAX_KEYS_PER_ACCOUNT = 20;
const KEY_LENGTH = 40;
const FINGERPRINT_LENGTH = 12;

export interface KeyDraft extends KeyRules {
  isTest?: boolean;
  isAdmin?: boolean;
  isSigned?: boolean;
  /** A sealed key is also signed. */
  isSealed?: boolean;
}

export interface KeySecrets {
  secret?: string;
  /** In base64. */
  encryptionKey?: string;
}

/** `key` and the secrets are shown once, and cannot be read again. */
export interface MintedKey extends KeySecrets {
  key: string;
  record: ApiKey;
}

export function mintKey(shop: Shop, actor: Actor, ownerId: string, draft: KeyDraft = {}): Promise<MintedKey> {
  return transact(shop, async (tx) => {
    await lockAccount(tx, ownerId);
    await requireMayMint(tx, actor, ownerId, draft);
    const accountId = draft.isTest ? (await ensureSandbox(tx, ownerId)).id : ownerId;
    const key = `sk_${draft.isTest ? "test" : "live"}_${randomText(secureRandom, KEY_LENGTH)}`;
    const hash = hashKey(key);
    const { shown, columns } = newSecrets(tx, draft);
    const row = await tx.sql
      .insertInto("apiKeys")
      .values({
        fingerprint: hash.slice(0, FINGERPRINT_LENGTH),
        hash,
        ownerId,
        accountId,
        name: "",
        hint: key.slice(-4),
        isAdmin: draft.isAdmin ?? false,
        isReadOnly: false,
        allowedIpsJson: "[]",
        allowedDomainsJson: "[]",
        createdAt: tx.now,
        ...columns,
        ...ruleColumns(draft, tx.now),
      })
      .returningAll()
      .executeTakeFirstOrThrow();
    await ensureWebhookSecret(tx, accountId);
    const record = toApiKey(row);
    await audit(tx, actor, "key.add", row.fingerprint, {
      account: ownerId,
      admin: record.isAdmin,
      test: record.isTest,
    });
    return { key, record, ...shown };
  });
}

async function requireMayMint(tx: Tx, actor: Actor, ownerId: string, draft: KeyDraft): Promise<void> {
  if (draft.isAdmin) await authorize(tx, actor, "staff");
  if (draft.isAdmin && draft.isTest) throw invalid("admin", "A test key cannot be an admin key.");
  if (accountIdOf(actor) !== ownerId || draft.readLimit !== undefined || draft.writeLimit !== undefined) {
    await authorize(tx, actor, "keys");
  }
  if (await isAllowed(tx, actor, "keys")) return;
  if (!tx.settings["api.self_service_keys"]) {
    throw new Refusal("forbidden", "This shop hands out API keys itself. Ask its support for one.", {
      reason: "keys_by_staff",
    });
  }
  const keys = await tx.sql
    .selectFrom("apiKeys")
    .select("fingerprint")
    .where("ownerId", "=", ownerId)
    .where("revokedAt", "is", null)
    .execute();
  if (keys.length >= MAX_KEYS_PER_ACCOUNT) {
    throw invalid(
      "key",
      `An account holds at most ${MAX_KEYS_PER_ACCOUNT} keys. Revoke one first.`,
      "too_many_keys",
    );
  }
}

/** The old secret stops working at once. A key that had none becomes a signed key. */
export function rotateKeySecret(
  shop: Shop,
  actor: Actor,
  fingerprint: string,
): Promise<KeySecrets & { record: ApiKey }> {
  return transact(shop, async (tx) => {
    const key = await keyForChange(tx, actor, fingerprint);
    const { shown, columns } = newSecrets(tx, { isSigned: true, isSealed: key.isSealed });
    await tx.sql.updateTable("apiKeys").set(columns).where("fingerprint", "=", fingerprint).execute();
    await audit(tx, actor, "key.rotate_secret", fingerprint);
    return { ...shown, record: { ...key, isSigned: true } };
  });
}

function newSecrets(
  tx: Tx,
  { isSigned, isSealed }: KeyDraft,
): { shown: KeySecrets; columns: Partial<KeyRow> } {
  const secret = isSigned || isSealed ? randomBytes(32).toString("hex") : undefined;
  const encryptionKey = isSealed ? randomBytes(32) : undefined;
  return {
    shown: { secret, encryptionKey: encryptionKey?.toString("base64") },
    columns: {
      sealedSecret: secret ? tx.vault.seal(secret) : null,
      sealedEncryptionKey: encryptionKey ? tx.vault.seal(encryptionKey) : null,
    },
  };
}
