import { addBonus, type Bonus, listBonuses, removeBonus } from "../../../shop/topups/bonuses.js";
import { readAmount } from "../../../shop/typed-amount.js";
import type { Viewer } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { backRow } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import { usd } from "../../text/format.js";
import { bold, lines, paragraphs, type Rich } from "../../text/rich.js";
import { type Handlers, onlyFor } from "../access.js";
import { promptFor } from "../editing/fields.js";
import { FIRST_DAY, type Format, LAST_DAY, PERCENT, percentText } from "../editing/formats.js";
import { dotted } from "../layout.js";
import { BONUSES, TOPUPS } from "../routes.js";

const ADD = route("a.bonus.add");
const REMOVE = route("a.bonus.remove");

function describe(viewer: Viewer, { bps, minAmount, startsAt, endsAt }: Bonus): Rich {
  const days = [startsAt && FIRST_DAY.write(startsAt, viewer), endsAt && LAST_DAY.write(endsAt, viewer)];
  return dotted(
    viewer.t("admin-bonus", { percent: percentText(bps), amount: usd(minAmount) }),
    days.some(Boolean) && days.map((day) => day || "…").join(" – "),
  );
}

export function bonuses(handlers: Handlers): void {
  const managers = onlyFor(handlers, "topups");

  onTap(managers, BONUSES, async (ctx) => {
    const { t } = ctx;
    const all = (await listBonuses(ctx.shop)).map((bonus) => describe(ctx, bonus));
    return {
      text: paragraphs(bold(t("admin-bonuses")), t("admin-bonuses-note"), lines(...all)),
      buttons: [
        [ADD.button(t("admin-add")), all.length > 0 && REMOVE.button(t("admin-remove"))],
        backRow(ctx, TOPUPS),
      ],
    };
  });

  onForm(managers, ADD, async (ctx, ask) => {
    ask.cancelTo(BONUSES);
    const askDay = (name: string, field: string, format: Format<number>): number | undefined => {
      const typed = ask.optional(name, promptFor(ctx, field));
      return typed ? format.read(typed, ctx) : undefined;
    };
    await addBonus(ctx.shop, ctx.actor, {
      minAmount: readAmount(ask.text("min_amount", ctx.t("admin-bonus-amount")), "min_amount"),
      bps: PERCENT.read(ask.text("percent", ctx.t("admin-bonus-percent")), ctx),
      startsAt: askDay("starts_at", "firstDay", FIRST_DAY),
      endsAt: askDay("ends_at", "lastDay", LAST_DAY),
    });
    return BONUSES.to();
  });

  onForm(managers, REMOVE, async (ctx, ask) => {
    ask.cancelTo(BONUSES);
    const choices = (await listBonuses(ctx.shop)).map((bonus) => ({
      label: describe(ctx, bonus),
      value: bonus.id,
    }));
    await removeBonus(ctx.shop, ctx.actor, ask.choice("bonus", ctx.t("admin-bonus-remove"), choices));
    return BONUSES.to();
  });
}
