import { prepared } from "../../db/prepared.js";
import type { Reader, Shop } from "../shop.js";
import { DEFINITIONS, type InternalName, type SettingName, type Settings } from "./definitions.js";
import type { SettingType } from "./types.js";

export const BOT_USERNAME: InternalName = "internal.bot_username";

const selectAll = prepared((sql) => sql.selectFrom("settings").selectAll());

const FALLBACKS = Object.fromEntries(
  Object.entries(DEFINITIONS).map(([name, { type, fallback }]) => [name, type.read(fallback)]),
);

export const isSettingName = (name: string): name is SettingName => Object.hasOwn(DEFINITIONS, name);

export function readSettings(shop: Shop): Promise<Settings> {
  return shop.db.cached("settings", () => loadSettings(shop));
}

/** Inside a write, this sees what the write itself and those before it have changed. */
export async function loadSettings(reader: Reader): Promise<Settings> {
  const settings: Record<string, unknown> = { ...FALLBACKS, botUsername: "" };
  for (const { name, value } of await selectAll(reader.sql, {})) {
    if (isSettingName(name)) settings[name] = DEFINITIONS[name].type.read(value);
    else if (name === BOT_USERNAME) settings.botUsername = value;
  }
  return settings as Settings;
}

export interface SettingEntry {
  name: SettingName;
  value: string;
  fallback: string;
  kind: SettingType<unknown>["kind"];
  about: string;
}

/** Every setting as text, for people to read and edit. */
export async function listSettings(reader: Reader): Promise<SettingEntry[]> {
  const stored = new Map((await selectAll(reader.sql, {})).map((row) => [row.name, row.value]));
  return Object.entries(DEFINITIONS)
    .filter(([name]) => !name.startsWith("topup.play."))
    .map(([name, { type, fallback, about }]) => ({
      name: name as SettingName,
      value: stored.get(name) ?? fallback,
      fallback,
      kind: type.kind,
      about,
    }));
}

export async function readInternal(reader: Reader, name: InternalName): Promise<string | undefined> {
  const row = await reader.sql
    .selectFrom("settings")
    .select("value")
    .where("name", "=", name)
    .executeTakeFirst();
  return row?.value;
}
