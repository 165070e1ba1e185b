import { type Actor, asStaff } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import type { Permission } from "../accounts/roles.js";
import { Refusal } from "../refusal.js";
import type { Shop, Tx } from "../shop.js";
import { DEFINITIONS, type InternalName, type SettingName } from "./definitions.js";
import { isSettingName } from "./read.js";

const AUDITED_LENGTH = 200;

export function requireSettingName(name: string): SettingName {
  if (isSettingName(name)) return name;
  throw new Refusal("not_found", `There is no setting named ${name}. "setting list" shows them all.`);
}

/** Managers run the day-to-day switches; the rest is the owner's. */
export function permissionToChange(name: SettingName): Permission {
  if (name === "shop.maintenance") return "customers";
  if (name.startsWith("pricing.")) return "pricing";
  // Whoever writes the manual instructions says where money is sent.
  return name.startsWith("topup.") && name !== "topup.manual.instructions" ? "topups" : "settings";
}

/** Returns the value as it was stored. */
export async function changeSetting(
  shop: Shop,
  actor: Actor,
  settingName: string,
  typed: string,
): Promise<string> {
  const name = requireSettingName(settingName);
  const value = DEFINITIONS[name].type.tidy(typed.trim(), name);
  return asStaff(shop, actor, permissionToChange(name), async (tx) => {
    await storeSetting(tx, name, value);
    await audit(tx, actor, "setting.change", name, { value: value.slice(0, AUDITED_LENGTH) });
    return value;
  });
}

export async function storeSetting(
  tx: Pick<Tx, "sql">,
  name: SettingName | InternalName,
  value: string,
): Promise<void> {
  await tx.sql
    .insertInto("settings")
    .values({ name, value })
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ value }))
    .execute();
}
