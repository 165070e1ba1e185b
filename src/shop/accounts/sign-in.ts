import { hash } from "node:crypto";
import { DAY_MS, MINUTE_MS } from "../clock.js";
import { randomText, secureRandom } from "../ids.js";
import { notFound, Refusal } from "../refusal.js";
import { type Shop, type Tx, transact } from "../shop.js";
import { type Account, getAccount, isLive } from "./account.js";
import { type Actor, accountIdOf } from "./actor.js";
import { audit } from "./audit.js";

const LIFETIME_MS = { link: 10 * MINUTE_MS, session: 14 * DAY_MS };
const TOKEN_LENGTH = 40;

async function issue(
  tx: Tx,
  type: keyof typeof LIFETIME_MS,
  accountId: string,
): Promise<{ token: string; expiresAt: number }> {
  const token = randomText(secureRandom, TOKEN_LENGTH);
  const expiresAt = tx.now + LIFETIME_MS[type];
  await tx.sql
    .insertInto("signInTokens")
    .values({ hash: hash("sha256", token), type, accountId, expiresAt })
    .execute();
  return { token, expiresAt };
}

/** A link that signs in once. People get one only for themselves; the CLI makes one for anyone. */
export function createSignInLink(
  shop: Shop,
  actor: Actor,
  accountId: string,
): Promise<{ url: string; expiresAt: number }> {
  return transact(shop, async (tx) => {
    if ((accountIdOf(actor) ?? accountId) !== accountId)
      throw new Refusal("forbidden", "A sign-in link is for your own account only.");
    const account = await getAccount(tx, accountId);
    if (!isLive(account)) throw notFound("account");
    if (account.isBanned) throw new Refusal("account_banned", "This account is banned.");
    const { token, expiresAt } = await issue(tx, "link", accountId);
    await audit(tx, actor, "account.login_link", accountId);
    return { url: `${shop.publicUrl}/login/${token}`, expiresAt };
  });
}

/** Uses the link up and opens a session. Undefined when it was used before, or is too old. */
export function redeemSignInLink(
  shop: Shop,
  token: string,
): Promise<{ token: string; expiresAt: number; account: Account } | undefined> {
  return transact(shop, async (tx) => {
    const link = await tx.sql
      .deleteFrom("signInTokens")
      .where("hash", "=", hash("sha256", token))
      .where("type", "=", "link")
      .where("expiresAt", ">", tx.now)
      .returning("accountId")
      .executeTakeFirst();
    return (
      link && {
        ...(await issue(tx, "session", link.accountId)),
        account: await getAccount(tx, link.accountId),
      }
    );
  });
}

/** Read afresh on every request, so that a ban or a lost role holds at once. */
export async function accountOfSession(shop: Shop, token: string): Promise<Account | undefined> {
  return shop.sql
    .selectFrom("signInTokens")
    .innerJoin("accounts", "accounts.id", "accountId")
    .selectAll("accounts")
    .where("hash", "=", hash("sha256", token))
    .where("type", "=", "session")
    .where("expiresAt", ">", shop.clock.now())
    .where("isBanned", "=", false)
    .executeTakeFirst();
}

export async function signOut(shop: Shop, token: string): Promise<void> {
  await transact(shop, (tx) =>
    tx.sql.deleteFrom("signInTokens").where("hash", "=", hash("sha256", token)).execute(),
  );
}

/** Unused links end too. */
export async function signOutEverywhere(shop: Shop, accountId: string): Promise<void> {
  await transact(shop, (tx) =>
    tx.sql.deleteFrom("signInTokens").where("accountId", "=", accountId).execute(),
  );
}
