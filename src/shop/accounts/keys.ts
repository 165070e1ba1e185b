import { hash } from "node:crypto";
import type { Selectable } from "kysely";
import { prepared } from "../../db/prepared.js";
import type { Tables } from "../../db/tables/index.js";
import { mapPage, type Page, type PageRequest, readPage } from "../page.js";
import { notFound } from "../refusal.js";
import type { Reader, Shop } from "../shop.js";
import { type Account, getAccount } from "./account.js";

export type KeyRow = Selectable<Tables["apiKeys"]>;

/** An API key as it may be shown: nothing in it is secret. */
export interface ApiKey extends Omit<KeyRow, "hash" | `sealed${string}` | `${string}Json`> {
  isTest: boolean;
  isSigned: boolean;
  isSealed: boolean;
  allowedIps: string[];
  allowedDomains: string[];
}

export function toApiKey(row: KeyRow): ApiKey {
  const { hash: _, sealedSecret, sealedEncryptionKey, allowedIpsJson, allowedDomainsJson, ...shown } = row;
  return {
    ...shown,
    isTest: row.accountId !== row.ownerId,
    isSigned: sealedSecret !== null,
    isSealed: sealedEncryptionKey !== null,
    allowedIps: JSON.parse(allowedIpsJson),
    allowedDomains: JSON.parse(allowedDomainsJson),
  };
}

export function keyStatus(key: ApiKey, now: number): "active" | "disabled" | "expired" | "revoked" {
  if (key.revokedAt !== null) return "revoked";
  if (key.disabledBy !== null) return "disabled";
  return key.expiresAt !== null && key.expiresAt <= now ? "expired" : "active";
}

export const hashKey = (key: string): string => hash("sha256", key);

export interface KeyHolder {
  key: ApiKey;
  /** Whom the key acts as. */
  account: Account;
  /** The real person: a ban is read here. */
  owner: Account;
  secret: string | null;
  encryptionKey: Buffer | null;
}

const selectByHash = prepared((sql, values: { hash: string }) =>
  sql.selectFrom("apiKeys").selectAll().where("hash", "=", values.hash).where("revokedAt", "is", null),
);

/** Whose key this is; undefined when it is unknown or revoked. The caller applies the key's rules. */
export function findKeyHolder(shop: Shop, presentedKey: string): Promise<KeyHolder | undefined> {
  const hash = hashKey(presentedKey);
  return shop.db.cached(`key:${hash}`, async () => {
    const [row] = await selectByHash(shop.sql, { hash });
    if (!row) return undefined;
    const account = await getAccount(shop, row.accountId);
    return {
      key: toApiKey(row),
      account,
      owner: row.ownerId === row.accountId ? account : await getAccount(shop, row.ownerId),
      secret: row.sealedSecret && shop.vault.open(row.sealedSecret).toString(),
      encryptionKey: row.sealedEncryptionKey && shop.vault.open(row.sealedEncryptionKey),
    };
  });
}

/** With `ownerId`, another account's key is not found. */
export async function getKey(reader: Reader, fingerprint: string, ownerId?: string): Promise<ApiKey> {
  const row = await reader.sql
    .selectFrom("apiKeys")
    .selectAll()
    .where("fingerprint", "=", fingerprint)
    .executeTakeFirst();
  if (!row || (ownerId !== undefined && row.ownerId !== ownerId)) throw notFound("key");
  return toApiKey(row);
}

export async function listKeys(
  reader: Reader,
  filter: { ownerId?: string; withRevoked?: boolean },
  page: PageRequest,
): Promise<Page<ApiKey>> {
  let query = reader.sql.selectFrom("apiKeys").selectAll();
  if (filter.ownerId) query = query.where("ownerId", "=", filter.ownerId);
  if (!filter.withRevoked) query = query.where("revokedAt", "is", null);
  return mapPage(await readPage(query, "fingerprint", "asc", page), toApiKey);
}
