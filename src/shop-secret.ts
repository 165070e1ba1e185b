import { randomBytes } from "node:crypto";
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "./config.js";
import type { Database, Sql } from "./db/database.js";
import { invalid } from "./shop/refusal.js";
import type { InternalName } from "./shop/settings/definitions.js";
import { createVault, type Vault } from "./shop/vault.js";

const CHECK_VALUE: InternalName = "internal.secret_check";

export type SecretSource = Pick<Config, "DATA_DIR" | "SHOP_SECRET">;

export const secretPath = (config: SecretSource): string => join(config.DATA_DIR, "shop-secret");

const checkValueOf = (vault: Vault): string => vault.digest("secret check", "").toString("hex");

function findVault(config: SecretSource): Vault | undefined {
  if (config.SHOP_SECRET) return createVault(config.SHOP_SECRET);
  const path = secretPath(config);
  return existsSync(path) ? createVault(readFileSync(path, "utf8").trim()) : undefined;
}

/**
 * The shop's vault, once its secret is shown to be the one that this database was made with; undefined
 * for a database that has no secret yet. It only reads, and works on every version of the schema.
 */
export async function checkSecret(sql: Sql, config: SecretSource): Promise<Vault | undefined> {
  const stored = await sql
    .selectFrom("settings")
    .select("value")
    .where("name", "=", CHECK_VALUE)
    .executeTakeFirst();
  if (!stored) return undefined;
  const vault = findVault(config);
  if (!vault)
    throw invalid(
      "SHOP_SECRET",
      `This database is encrypted, and its secret is neither set nor in ${secretPath(config)}. Put it back.`,
    );
  if (stored.value === checkValueOf(vault)) return vault;
  throw invalid(
    "SHOP_SECRET",
    "This is not the secret that the database was made with. Put the original back; nothing was changed.",
  );
}

/** Ties a new database to the secret, which is made if there is none. */
export async function adoptSecret(db: Database, config: SecretSource): Promise<Vault> {
  if (!findVault(config)) writeSecret(secretPath(config));
  const row = { name: CHECK_VALUE, value: checkValueOf(findVault(config) as Vault) };
  await db.write(({ sql }) =>
    sql
      .insertInto("settings")
      .values(row)
      .onConflict((conflict) => conflict.doNothing())
      .execute(),
  );
  // Another process may have been first, with another secret.
  return (await checkSecret(db.sql, config)) as Vault;
}

/** The file appears whole or not at all, and of two processes that start together the first wins. */
function writeSecret(path: string): void {
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, `${randomBytes(32).toString("hex")}\n`, { mode: 0o600, flush: true });
  try {
    linkSync(draft, path);
  } catch (error) {
    if (!existsSync(path)) throw error;
  } finally {
    rmSync(draft);
  }
}
