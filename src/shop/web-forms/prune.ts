import { type Shop, transact } from "../shop.js";

/** Deletes the sign-in links, sessions, spent forms and uploads that have run out. */
export function pruneWeb(shop: Shop): Promise<void> {
  return transact(shop, async (tx) => {
    for (const table of ["signInTokens", "spentForms", "uploads"] as const)
      await tx.sql.deleteFrom(table).where("expiresAt", "<=", tx.now).execute();
  });
}
