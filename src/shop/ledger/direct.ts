import { lockAccount, requireOpenFor } from "../accounts/account.js";
import { type Actor, asStaff } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { requirePositive, requireText } from "../checks.js";
import { formatMoney, type Micros, micros, negate } from "../money.js";
import { idempotencyConflict } from "../refusal.js";
import { type Shop, type Tx, transact } from "../shop.js";
import { notify } from "../work/notices.js";
import { findEntry } from "./entries.js";
import { type Entry, type Movement, move } from "./move.js";

const MAX_DESCRIPTION_LENGTH = 500;

export interface Moved {
  entry: Entry;
  /** The same request was made before; nothing moved this time. */
  isReplay: boolean;
}

async function findReplay(tx: Tx, movement: Movement): Promise<Moved | undefined> {
  const entry = await findEntry(tx, movement.cause);
  if (!entry) return undefined;
  if (entry.amount !== movement.amount || entry.description !== movement.description)
    throw idempotencyConflict();
  return { entry, isReplay: true };
}

/** Staff credit (a positive amount) or debit a wallet. A repeat with the same `idempotencyKey` moves nothing. */
export function adjustBalance(
  shop: Shop,
  actor: Actor,
  accountId: string,
  { amount, reason, idempotencyKey }: { amount: Micros; reason: string; idempotencyKey?: string },
): Promise<Moved> {
  return asStaff(shop, actor, "money", async (tx) => {
    requirePositive("amount", micros(Math.abs(amount)));
    const description = requireText("reason", reason, MAX_DESCRIPTION_LENGTH);
    const account = await lockAccount(tx, accountId);
    const cause = `adjustment:${accountId}:${idempotencyKey ?? tx.newId("adj")}`;
    const movement: Movement = { type: "adjustment", amount, cause, description };
    const replay = await findReplay(tx, movement);
    if (replay) return replay;
    const entry = await move(tx, accountId, movement);
    await audit(tx, actor, amount > 0 ? "account.credit" : "account.debit", accountId, {
      amount: formatMoney(amount),
      reason: description,
    });
    await notify(tx, account, {
      type: "balance.adjusted",
      amount,
      balance: entry.balanceAfter,
      reason: description,
    });
    return { entry, isReplay: false };
  });
}

/** An account charges itself for metered use. */
export function consumeBalance(
  shop: Shop,
  accountId: string,
  { amount, description = "", externalId }: { amount: Micros; description?: string; externalId?: string },
): Promise<Moved> {
  return transact(shop, async (tx) => {
    const account = await lockAccount(tx, accountId);
    const movement: Movement = {
      type: "consume",
      amount: negate(requirePositive("amount", amount)),
      cause: `consume:${accountId}:${externalId === undefined ? tx.newId("use") : `external:${externalId}`}`,
      reference: externalId,
      description: requireText("description", description.trim() || "Metered use", MAX_DESCRIPTION_LENGTH),
    };
    const replay = await findReplay(tx, movement);
    if (replay) return replay;
    requireOpenFor(tx.settings, account);
    return { entry: await move(tx, accountId, movement), isReplay: false };
  });
}
