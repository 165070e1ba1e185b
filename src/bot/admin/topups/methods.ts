import { readSettings } from "../../../shop/settings/read.js";
import { offeredMethods } from "../../../shop/topups/offered.js";
import type { Rail } from "../../../shop/topups/rail.js";
import { railHealth, type Watch } from "../../../shop/topups/watches.js";
import type { Viewer } from "../../context.js";
import { ADMIN } from "../../routes.js";
import { backRow } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { when } from "../../text/format.js";
import { bold, code, lines, paragraphs, type Rich } from "../../text/rich.js";
import { type Handlers, onlyFor } from "../access.js";
import { fact } from "../layout.js";
import { BONUSES, METHODS, SETTING_GROUP, SWITCH, TOPUPS, TRANSFERS } from "../routes.js";
import { settingButton, settingsFor } from "../settings.js";

export function methods(handlers: Handlers): void {
  const managers = onlyFor(handlers, "topups");

  onTap(managers, TOPUPS, (ctx) => {
    const { t } = ctx;
    const areClaimsOff = !ctx.settings["topup.claims_enabled"];
    return {
      text: paragraphs(
        bold(t("admin-topups")),
        t("admin-topups-note"),
        areClaimsOff && t("admin-auto-credit-off"),
      ),
      buttons: [
        areClaimsOff && SWITCH.button(t("admin-auto-credit-on"), "topup.claims_enabled", "true"),
        ["review", "unclaimed"].map((which) => TRANSFERS.button(t(`admin-transfers-${which}`), which, 0)),
        TRANSFERS.button(t("admin-transfers"), "", 0),
        [METHODS.button(t("admin-methods")), BONUSES.button(t("admin-bonuses"))],
        SETTING_GROUP.button(t("admin-settings-topup"), "topup"),
        backRow(ctx, ADMIN),
      ],
    };
  });

  onTap(managers, METHODS, async (ctx) => {
    const { shop, t } = ctx;
    const entries = await settingsFor(ctx);
    const rowOf = (...names: string[]) =>
      entries.filter(({ name }) => names.includes(name)).map((entry) => settingButton(ctx, entry));
    const rows = offeredMethods(shop, await readSettings(shop)).map(({ method }) =>
      rowOf(`topup.${method}.enabled`, `topup.${method}.minimum`),
    );
    const health = (await railHealth(shop)).map(({ rail, watch }) => healthOf(ctx, rail, watch));
    return {
      text: paragraphs(bold(t("admin-methods")), ...health, t("admin-methods-note")),
      buttons: [...rows, rowOf("topup.manual.instructions"), backRow(ctx, TOPUPS)],
    };
  });
}

function healthOf(viewer: Viewer, rail: Rail, watch: Watch | undefined): Rich {
  const mark = watch?.failures ? "🔴" : watch?.scannedAt ? "🟢" : "⚪";
  return lines(
    bold(`${mark} ${rail.network}`),
    code(rail.address),
    fact(viewer, "scanned", watch?.scannedAt ? when(viewer, watch.scannedAt) : undefined),
    fact(viewer, "error", watch?.failures ? watch.lastError : undefined),
  );
}
