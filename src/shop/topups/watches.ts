import type { Selectable } from "kysely";
import type { Tables } from "../../db/tables/index.js";
import { SECOND_MS } from "../clock.js";
import type { Reader, Shop, Tx } from "../shop.js";
import type { Rail } from "./rail.js";

export type Watch = Selectable<Tables["watches"]>;

export const findWatch = (
  reader: Reader,
  { method, address }: Pick<Watch, "method" | "address">,
): Promise<Watch | undefined> =>
  reader.sql
    .selectFrom("watches")
    .selectAll()
    .where("method", "=", method)
    .where("address", "=", address)
    .executeTakeFirst();

/** Notes the shop's first use of an address. What was paid to it before that never counts. */
export async function ensureWatch(tx: Tx, rail: Rail): Promise<Watch> {
  const known = await findWatch(tx, rail);
  if (known) return known;
  const since = tx.now - (tx.now % SECOND_MS); // Blocks are dated to the second.
  await tx.sql
    .insertInto("watches")
    .values({ method: rail.method, address: rail.address, since })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return (await findWatch(tx, rail)) as Watch;
}

export async function updateWatch(
  tx: Tx,
  { method, address }: Watch,
  changes: Partial<Watch>,
): Promise<void> {
  await tx.sql
    .updateTable("watches")
    .set(changes)
    .where("method", "=", method)
    .where("address", "=", address)
    .execute();
}

/** Each configured rail, with how its scanner is doing. */
export function railHealth(shop: Shop): Promise<{ rail: Rail; watch: Watch | undefined }[]> {
  return Promise.all(shop.rails.map(async (rail) => ({ rail, watch: await findWatch(shop, rail) })));
}
