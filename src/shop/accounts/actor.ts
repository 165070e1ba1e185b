import { Refusal } from "../refusal.js";
import { type Reader, type Shop, type Tx, transact } from "../shop.js";
import { getAccount } from "./account.js";
import { can, type Permission } from "./roles.js";

/** Who does something. Whoever can run the CLI holds the database itself, so it may do anything. */
export type Actor =
  | { via: "cli" | "system" }
  | { via: "bot" | "web" | "api"; accountId: string }
  | { via: "admin_key"; accountId: string; fingerprint: string };

export const SYSTEM: Actor = { via: "system" };

export const accountIdOf = (actor: Actor): string | null => ("accountId" in actor ? actor.accountId : null);

/** Reads the role afresh, so one that was just lost no longer counts. An admin key has an owner's powers. */
export async function isAllowed(reader: Reader, actor: Actor, permission: Permission): Promise<boolean> {
  if (!("accountId" in actor) || actor.via === "admin_key") return true;
  return can(await getAccount(reader, actor.accountId), permission);
}

export async function authorize(reader: Reader, actor: Actor, permission: Permission): Promise<void> {
  if (!(await isAllowed(reader, actor, permission)))
    throw new Refusal("forbidden", "Your role does not allow this.");
}

/** A write that only staff with the permission may make. */
export function asStaff<T>(
  shop: Shop,
  actor: Actor,
  permission: Permission,
  work: (tx: Tx) => Promise<T>,
): Promise<T> {
  return transact(shop, async (tx) => {
    await authorize(tx, actor, permission);
    return work(tx);
  });
}
