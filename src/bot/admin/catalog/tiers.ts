import { listTiers, removeTier, setTier } from "../../../shop/catalog/price-lists.js";
import type { Viewer } from "../../context.js";
import type { Choice } from "../../forms/ask.js";
import { onForm } from "../../forms/form.js";
import { ADMIN } from "../../routes.js";
import { backRow } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import { bold, lines, paragraphs } from "../../text/rich.js";
import { type Handlers, onlyFor } from "../access.js";
import { PERCENT, percentText } from "../editing/formats.js";
import { PRICING, PROMOS, SETTING_GROUP } from "../routes.js";

const SET = route("a.tier.set");
const REMOVE = route("a.tier.remove");

export const tierChoices = async ({ shop }: Viewer): Promise<Choice[]> =>
  (await listTiers(shop)).map(({ name, discountBps }) => ({
    label: `${name} −${percentText(discountBps)}`,
    value: name,
  }));

export function tiers(handlers: Handlers): void {
  const pricers = onlyFor(handlers, "pricing");

  onTap(pricers, PRICING, async (ctx) => {
    const { t } = ctx;
    const labels = (await tierChoices(ctx)).map(({ label }) => label);
    return {
      text: paragraphs(bold(t("admin-pricing")), t("admin-tiers-note"), lines(...labels)),
      buttons: [
        SET.button(t("admin-tier-set")),
        labels.length > 0 && REMOVE.button(t("admin-tier-remove")),
        PROMOS.button(t("admin-promos"), 0),
        SETTING_GROUP.button(t("admin-settings-pricing"), "pricing"),
        backRow(ctx, ADMIN),
      ],
    };
  });

  onForm(pricers, SET, async (ctx, ask) => {
    ask.cancelTo(PRICING);
    const name = ask.text("name", ctx.t("admin-tier-ask"), { choices: await tierChoices(ctx) });
    const bps = PERCENT.read(ask.text("percent", ctx.t("admin-tier-percent", { name })), ctx);
    await setTier(ctx.shop, ctx.actor, name, bps);
    return PRICING.to();
  });

  onForm(pricers, REMOVE, async (ctx, ask) => {
    ask.cancelTo(PRICING);
    const name = ask.choice("name", ctx.t("admin-tier-remove-ask"), await tierChoices(ctx));
    await removeTier(ctx.shop, ctx.actor, name);
    return PRICING.to();
  });
}
