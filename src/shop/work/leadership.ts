import type { Shop } from "../shop.js";

/** Takes or renews the sole right to do something, such as scanning a rail. False while another process has it. */
export async function holdLease(
  shop: Shop,
  name: string,
  holder: string,
  durationMs: number,
): Promise<boolean> {
  const now = shop.clock.now();
  const current = await shop.sql.selectFrom("leases").selectAll().where("name", "=", name).executeTakeFirst();
  if (current && current.holder !== holder && current.expiresAt > now) return false;
  if (current?.holder === holder && current.expiresAt - now > durationMs / 2) return true;
  const lease = { holder, expiresAt: now + durationMs };
  const held = await shop.db.write(({ sql }) =>
    sql
      .insertInto("leases")
      .values({ name, ...lease })
      .onConflict((conflict) =>
        conflict
          .column("name")
          .doUpdateSet(lease)
          .where((eb) => eb.or([eb("leases.holder", "=", holder), eb("leases.expiresAt", "<=", now)])),
      )
      .returning("name")
      .execute(),
  );
  return held.length > 0;
}

/** On a clean stop, so that the next process need not wait. */
export async function releaseLeases(shop: Shop, holder: string): Promise<void> {
  await shop.db.write(({ sql }) => sql.deleteFrom("leases").where("holder", "=", holder).execute());
}
