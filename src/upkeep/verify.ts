import { schemaState } from "../db/migrate.js";
import { findDamage, type SqliteFile } from "../db/sqlite-file.js";
import { checkLedger, type LedgerReport } from "../shop/ledger/check.js";
import { Refusal } from "../shop/refusal.js";
import type { Reader } from "../shop/shop.js";
import { checkSecret, type SecretSource } from "../shop-secret.js";

export interface Verified {
  /** The last migration that it has had. */
  schema: string;
  isCurrent: boolean;
}

export const damaged = (fault: string): Refusal =>
  new Refusal("invalid_request", `The file is damaged, or is not a shop's database: ${fault}.`);

/** Refuses a file that is damaged, from a newer version or sealed under another secret. */
export async function verifyFile(file: SqliteFile, config: SecretSource): Promise<Verified> {
  const damage = findDamage(file);
  if (damage) throw damaged(damage);
  const { applied, pending } = await schemaState(file);
  const schema = applied.at(-1);
  if (!schema || !(await checkSecret(file.sql, config))) throw damaged("it holds no shop");
  return { schema, isCurrent: pending.length === 0 };
}

export const describeProblems = ({ problems }: LedgerReport): string =>
  problems[0] + (problems.length > 1 ? `, and ${problems.length - 1} more` : "");

export async function requireSoundLedger(reader: Pick<Reader, "sql">, where: string): Promise<LedgerReport> {
  const ledger = await checkLedger(reader);
  if (ledger.ok) return ledger;
  throw new Refusal(
    "wrong_state",
    `The ledger in ${where} does not add up (${describeProblems(ledger)}). Nothing was changed.`,
  );
}
