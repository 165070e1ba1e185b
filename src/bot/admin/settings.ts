import { notFound } from "../../shop/refusal.js";
import { changeSetting, permissionToChange, requireSettingName } from "../../shop/settings/change.js";
import type { SettingName } from "../../shop/settings/definitions.js";
import { listSettings, type SettingEntry } from "../../shop/settings/read.js";
import type { BotTools, Viewer } from "../context.js";
import { onForm } from "../forms/form.js";
import { ADMIN } from "../routes.js";
import { backRow } from "../screens/buttons.js";
import { onCommand, onTap } from "../screens/handlers.js";
import { type Jump, route } from "../screens/route.js";
import type { Button, Screen } from "../screens/screen.js";
import { Objection } from "../text/explain.js";
import { bold, clip, code, join, lines, paragraphs, type Text } from "../text/rich.js";
import { type Handlers, may, onlyFor } from "./access.js";
import { formattingHint } from "./editing/fields.js";
import { textIn } from "./editing/files.js";
import { dotted } from "./layout.js";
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
const MAINTENANCE = route("a.maintenance", String);

const groupOf = (name: string): string => GROUP_OF[name.split(".")[0] ?? ""] ?? "system";
const isAmongMethods = (name: string): boolean =>
  OF_A_METHOD.test(name) || name === "topup.manual.instructions";
const placeOf = (name: string): Jump =>
  isAmongMethods(name) ? METHODS.to() : SETTING_GROUP.to(groupOf(name));

function labelOf({ t }: Viewer, name: SettingName): Text {
  const [, method, part] = OF_A_METHOD.exec(name) ?? [];
  if (!method) return t(`admin-setting-${name.replaceAll(".", "-")}`);
  return part === "enabled" ? t(`admin-method-${method}`) : t("admin-method-minimum");
}

/** A setting's title and, where it needs one, its explanation. */
function describe(viewer: Viewer, name: SettingName): { title: Text; hint?: Text } {
  const { t } = viewer;
  const method = OF_A_METHOD.exec(name)?.[1];
  const hintKey = `admin-hint-${method ? "method-minimum" : name.replaceAll(".", "-")}`;
  return {
    title: bold(dotted(method !== undefined && t(`admin-method-${method}`), labelOf(viewer, name))),
    hint: t.has(hintKey) ? t(hintKey) : undefined,
  };
}

export function settingButton(viewer: Viewer, { name, kind, value }: SettingEntry): Button {
  const label = labelOf(viewer, name);
  if (kind !== "switch") {
    const shown =
      kind === "money" ? `$${value}` : kind === "percent" ? `${value}%` : clip(value, SHOWN_LENGTH);
    // A method with no minimum of its own still has the shop's.
    const isUnset = !value || (OF_A_METHOD.test(name) && Number(value) === 0);
    return EDIT_SETTING.button(viewer.t("admin-fact", { label, value: isUnset ? "—" : shown }), name);
  }
  const isOn = value === "true";
  return SWITCH.button(join([isOn ? "✅" : "⬜", label], " "), name, String(!isOn));
}

/** Those that this person may change. */
export const settingsFor = async (viewer: Viewer): Promise<SettingEntry[]> =>
  (await listSettings(viewer.shop)).filter(({ name }) => may(viewer, permissionToChange(name)));

export function settings(handlers: Handlers, tools: BotTools): void {
  const managers = onlyFor(handlers, "customers");

  onTap(managers, SETTINGS, async (ctx) => {
    const groups = new Set((await settingsFor(ctx)).map(({ name }) => groupOf(name)));
    const buttons = [...groups].map((group) => SETTING_GROUP.button(ctx.t(`admin-settings-${group}`), group));
    return { text: bold(ctx.t("admin-settings")), buttons: [...buttons, backRow(ctx, ADMIN)] };
  });

  onTap(managers, SETTING_GROUP, async (ctx, group) => {
    const entries = (await settingsFor(ctx)).filter(
      ({ name }) => groupOf(name) === group && !isAmongMethods(name),
    );
    if (entries.length === 0) return SETTINGS.to();
    // A switch asks no question, so this is the only place to explain it.
    const aboutSwitches = entries
      .filter(({ kind }) => kind === "switch")
      .map(({ name }) => describe(ctx, name))
      .map(({ title, hint }) => hint && lines(title, hint));
    return {
      text: paragraphs(
        bold(ctx.t(`admin-settings-${group}`)),
        ctx.t("admin-settings-note"),
        ...aboutSwitches,
      ),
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
    if (isAmongMethods(name)) ask.cancelTo(METHODS);
    else ask.cancelTo(SETTING_GROUP, groupOf(name));
    const { title, hint = t("admin-send-value") } = describe(ctx, entry.name);
    const prompt = paragraphs(
      title,
      hint,
      entry.kind === "text" && formattingHint(ctx),
      name === "shop.terms" && t("admin-long-text"),
      entry.value && t("admin-now", { value: code(entry.value) }),
    );
    const reset = entry.fallback ? t("admin-default", { value: entry.fallback }) : t("admin-clear");
    const { text, file, isTapped } = ask.any("value", prompt, {
      choices: [{ label: reset, value: entry.fallback }],
    });
    const isTextFile = entry.kind === "text" && file !== undefined && /\.txt$/i.test(file.name);
    if (!isTextFile && (file || !(text || isTapped))) throw new Objection(t("form-wants-text"));
    await changeSetting(ctx.shop, ctx.actor, name, isTextFile ? await textIn(tools, file) : text);
    return placeOf(name);
  });

  onCommand(managers, "maintenance", (_ctx, rest) => MAINTENANCE.to(rest));
  onTap(managers, MAINTENANCE, maintenanceScreen);
}

/** With no word it changes nothing, because Telegram's command list sends a command on one stray tap. */
async function maintenanceScreen(viewer: Viewer, wanted: string): Promise<Screen> {
  const { shop, actor, settings, t } = viewer;
  const isOn = wanted
    ? (await changeSetting(shop, actor, "shop.maintenance", wanted)) === "true"
    : settings["shop.maintenance"];
  return {
    text: t(isOn ? "admin-maintenance-on" : "admin-maintenance-off"),
    buttons: [
      MAINTENANCE.button(t(isOn ? "admin-maintenance-end" : "admin-maintenance-start"), String(!isOn)),
      backRow(viewer, ADMIN),
    ],
  };
}
