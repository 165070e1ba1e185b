import { setTimeout as sleep } from "node:timers/promises";
import { DAY_MS } from "../clock.js";
import { Refusal } from "../refusal.js";
import type { Shop } from "../shop.js";
import { transact } from "../shop.js";
import { openJson, sealJson } from "../vault.js";

/** A form is refused once it is this old, so its record need not be kept any longer. */
export const FORM_LIFETIME_MS = DAY_MS;
const POLL_MS = 50;
const MAX_POLLS = 160;

/**
 * Does a form's work once, whichever processes its copies reach. A copy waits for the first and gets
 * the same outcome. Work that throws gives the id back, so that the form can be sent again.
 */
export async function actOnce<Outcome>(
  shop: Shop,
  id: string,
  work: () => Promise<Outcome>,
): Promise<Outcome> {
  for (let polls = 0; polls < MAX_POLLS; polls++) {
    const spent = await findSpent(shop, id);
    if (spent?.sealedOutcome) return openJson(shop.vault, spent.sealedOutcome);
    if (!spent && (await spend(shop, id))) return run(shop, id, work);
    await sleep(POLL_MS);
  }
  throw new Refusal(
    "already_processing",
    "This form was already sent. Check its result before you send it again.",
  );
}

const findSpent = (shop: Shop, id: string): Promise<{ sealedOutcome: Buffer | null } | undefined> =>
  shop.sql.selectFrom("spentForms").select("sealedOutcome").where("id", "=", id).executeTakeFirst();

function spend(shop: Shop, id: string): Promise<object | undefined> {
  return transact(shop, (tx) =>
    tx.sql
      .insertInto("spentForms")
      .values({ id, expiresAt: tx.now + FORM_LIFETIME_MS })
      .onConflict((conflict) => conflict.doNothing())
      .returning("id")
      .executeTakeFirst(),
  );
}

async function run<Outcome>(shop: Shop, id: string, work: () => Promise<Outcome>): Promise<Outcome> {
  const outcome = await work().catch(async (error: unknown) => {
    await transact(shop, (tx) => tx.sql.deleteFrom("spentForms").where("id", "=", id).execute());
    throw error;
  });
  const sealedOutcome = sealJson(shop.vault, outcome);
  await transact(shop, (tx) =>
    tx.sql.updateTable("spentForms").set({ sealedOutcome }).where("id", "=", id).execute(),
  );
  return outcome;
}

/** A spent form's outcome. Its `secrets` go to the first reader alone, and are erased. */
export async function takeOutcome<Outcome extends { secrets?: unknown }>(
  shop: Shop,
  id: string,
): Promise<Outcome | undefined> {
  const sealed = (await findSpent(shop, id))?.sealedOutcome;
  if (!sealed) return undefined;
  const outcome = openJson<Outcome>(shop.vault, sealed);
  if (!outcome.secrets) return outcome;
  const rest = { ...outcome, secrets: undefined };
  const isFirst = await transact(shop, (tx) =>
    tx.sql
      .updateTable("spentForms")
      .set({ sealedOutcome: sealJson(tx.vault, rest) })
      .where("id", "=", id)
      .where("sealedOutcome", "=", sealed)
      .returning("id")
      .executeTakeFirst(),
  );
  return isFirst ? outcome : rest;
}
