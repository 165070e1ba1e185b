import { randomBytes } from "node:crypto";
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "./config.js";
import type { Database } from "./db/database.js";
import { invalid } from "./shop/refusal.js";
import type { InternalName } from "./shop/settings/definitions.js";
import { createVault, type Vault } from "./shop/vault.js";

const CHECK_VALUE: InternalName = "internal.secret_check";

export const secretPath = (config: Config): string => join(config.DATA_DIR, "shop-secret");

const checkValueOf = (vault: Vault): string => vault.digest("secret check", "").toString("hex");

/** The shop's vault, once its secret is shown to be the one that this database was made with. */
export async function unlock(db: Database, config: Config): Promise<Vault> {
  const readCheck = async (): Promise<string | undefined> =>
    (await db.sql.selectFrom("settings").select("value").where("name", "=", CHECK_VALUE).executeTakeFirst())
      ?.value;
  const path = secretPath(config);
  const isNew = (await readCheck()) === undefined;
  if (!config.SHOP_SECRET && !existsSync(path)) {
    if (!isNew)
      throw invalid(
        "SHOP_SECRET",
        `This database is encrypted, and its secret is neither set nor in ${path}. Put it back.`,
      );
    writeSecret(path);
  }
  const vault = createVault(config.SHOP_SECRET ?? readFileSync(path, "utf8").trim());
  if (isNew) {
    const row = { name: CHECK_VALUE, value: checkValueOf(vault) };
    await db.write(({ sql }) =>
      sql
        .insertInto("settings")
        .values(row)
        .onConflict((conflict) => conflict.doNothing())
        .execute(),
    );
  }
  if ((await readCheck()) === checkValueOf(vault)) return vault;
  throw invalid(
    "SHOP_SECRET",
    "This is not the secret that the database was made with. Put the original back; nothing was changed.",
  );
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
