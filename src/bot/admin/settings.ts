import { notFound } from "../../shop/refusal.js";
import { changeSetting, permissionToChange, requireSettingName } from "../../shop/settings/change.js";
import type { SettingName } from "../../shop/settings/definitions.js";
import { listSettings, type SettingEntry } from "../../shop/settings/read.js";
import type { Viewer } from "../context.js";
import { onForm } from "../forms/form.js";
import { ADMIN } from "../routes.js";
import { backRow } from "../screens/buttons.js";
import { onCommand, onTap } from "../screens/handlers.js";
import type { Jump } from "../screens/route.js";
import type { Button } from "../screens/screen.js";
import { bold, clip, code, join, paragraphs, type Text } from "../text/rich.js";
import { type Handlers, may, onlyFor } from "./access.js";
import { EDIT_SETTING, METHODS, SETTING_GROUP, SETTINGS, SWITCH } from "./routes.js";

/** By what a setting's name begins with. Any other goes with the API's. */
const GROUP_OF: Record<string, string> = {
  shop: "shop",
  order: "shop",
  stock: "shop",
  pricing: "pricing",
  topup: "topup",
  bot: "topup",
};
const OF_A_METHOD = /^topup\.(\w+)\.(enabled|minimum)$/;
const SHOWN_LENGTH = 14;

const groupOf = (name: string): string => GROUP_OF[name.split(".")[0] ?? ""] ?? "system";
const placeOf = (name: string): Jump =>
  OF_A_METHOD.test(name) ? METHODS.to() : SETTING_GROUP.to(groupOf(name));

function labelOf({ t }: Viewer, name: SettingName): Text {
  const [, method, part] = OF_A_METHOD.exec(name) ?? [];
  if (method) return t(`admin-setting-method-${part}`, { method: t(`admin-method-${method}`) });
  return t(`admin-setting-${name.replaceAll(".", "-")}`);
}

export function settingButton(viewer: Viewer, { name, kind, value }: SettingEntry): Button {
  const label = labelOf(viewer, name);
  if (kind !== "switch") {
    const shown =
      kind === "money" ? `$${value}` : kind === "percent" ? `${value}%` : clip(value, SHOWN_LENGTH);
    return EDIT_SETTING.button(viewer.t("admin-fact", { label, value: shown || "—" }), name);
  }
  const isOn = value === "true";
  return SWITCH.button(join([isOn ? "✅" : "⬜", label], " "), name, String(!isOn));
}

/** Those that this person may change. */
export const settingsFor = async (viewer: Viewer): Promise<SettingEntry[]> =>
  (await listSettings(viewer.shop)).filter(({ name }) => may(viewer, permissionToChange(name)));

export function settings(handlers: Handlers): void {
  const managers = onlyFor(handlers, "customers");

  onTap(managers, SETTINGS, async (ctx) => {
    const groups = new Set((await settingsFor(ctx)).map(({ name }) => groupOf(name)));
    const buttons = [...groups].map((group) => SETTING_GROUP.button(ctx.t(`admin-settings-${group}`), group));
    return { text: bold(ctx.t("admin-settings")), buttons: [...buttons, backRow(ctx, ADMIN)] };
  });

  onTap(managers, SETTING_GROUP, async (ctx, group) => {
    const entries = (await settingsFor(ctx)).filter(
      ({ name }) => groupOf(name) === group && !OF_A_METHOD.test(name),
    );
    if (entries.length === 0) return SETTINGS.to();
    return {
      text: paragraphs(bold(ctx.t(`admin-settings-${group}`)), ctx.t("admin-settings-note")),
      buttons: [...entries.map((entry) => settingButton(ctx, entry)), backRow(ctx, SETTINGS)],
    };
  });

  onTap(managers, SWITCH, async (ctx, name, value) => {
    await changeSetting(ctx.shop, ctx.actor, name, value);
    return placeOf(name);
  });

  onForm(managers, EDIT_SETTING, async (ctx, ask, name) => {
    const { t } = ctx;
    const entry = (await settingsFor(ctx)).find((one) => one.name === requireSettingName(name));
    if (!entry) throw notFound("setting");
    if (OF_A_METHOD.test(name)) ask.cancelTo(METHODS);
    else ask.cancelTo(SETTING_GROUP, groupOf(name));
    const hintKey = `admin-hint-${name.replaceAll(".", "-")}`;
    const prompt = paragraphs(
      bold(labelOf(ctx, entry.name)),
      t(t.has(hintKey) ? hintKey : "admin-send-value"),
      entry.kind === "text" && t("admin-hint-markup"),
      entry.value && t("admin-now", { value: code(entry.value) }),
    );
    const reset = entry.fallback ? t("admin-default", { value: entry.fallback }) : t("admin-clear");
    await changeSetting(ctx.shop, ctx.actor, name, ask.optional("value", prompt, reset) ?? entry.fallback);
    return placeOf(name);
  });

  onCommand(managers, "maintenance", async (ctx, rest) => {
    const wanted = rest || String(!ctx.settings["shop.maintenance"]);
    const isOn = (await changeSetting(ctx.shop, ctx.actor, "shop.maintenance", wanted)) === "true";
    return {
      text: ctx.t(isOn ? "admin-maintenance-on" : "admin-maintenance-off"),
      buttons: [backRow(ctx, ADMIN)],
    };
  });
}
