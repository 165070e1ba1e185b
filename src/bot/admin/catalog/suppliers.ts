import { readPercent } from "../../../shop/settings/types.js";
import { getSupplier, listSuppliers, type Supplier } from "../../../shop/suppliers/supplier-records.js";
import { MAX_MARKUP_BPS, syncSupplier } from "../../../shop/suppliers/sync.js";
import type { Viewer } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { ADMIN } from "../../routes.js";
import { backRow } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Screen } from "../../screens/screen.js";
import { usd, when } from "../../text/format.js";
import { bold, lines, paragraphs, type Rich } from "../../text/rich.js";
import { type Handlers, onlyFor } from "../access.js";
import { promptFor } from "../editing/fields.js";
import { percentText } from "../editing/formats.js";
import { dotted, fact } from "../layout.js";
import { SUPPLIERS } from "../routes.js";

const SYNC = route("a.sync", String);
const MARKUP = route("a.markup", String);
const SKIPPED_SHOWN = 10;

export function suppliers(handlers: Handlers): void {
  const owners = onlyFor(handlers, "suppliers");

  onTap(owners, SUPPLIERS, async (ctx) => {
    const { t } = ctx;
    const all = await listSuppliers(ctx.shop);
    const rows = all.map(({ id, name }) => [
      SYNC.button(t("admin-sync", { name }), id),
      MARKUP.button(t("admin-field-markup"), id),
    ]);
    return {
      text: paragraphs(
        bold(t("admin-suppliers")),
        ...all.map((one) => health(ctx, one)),
        t("admin-suppliers-note"),
      ),
      buttons: [...rows, backRow(ctx, ADMIN)],
    };
  });

  onTap(owners, SYNC, async (ctx, id) =>
    (await getSupplier(ctx.shop, id)).markupBps === null ? MARKUP.to(id) : sync(ctx, id),
  );

  onForm(owners, MARKUP, async (ctx, ask, id) => {
    ask.cancelTo(SUPPLIERS);
    const { markupBps } = await getSupplier(ctx.shop, id);
    const typed = ask.text(
      "markup",
      promptFor(ctx, "markup", markupBps === null ? undefined : percentText(markupBps)),
    );
    return sync(ctx, id, readPercent(typed, "markup", MAX_MARKUP_BPS));
  });
}

function health(viewer: Viewer, supplier: Supplier): Rich {
  const { name, type, balance, markupBps, syncedAt, pausedUntil, lastError } = supplier;
  const isPaused = pausedUntil !== null && pausedUntil > viewer.shop.clock.now();
  return lines(
    dotted(bold(`${isPaused ? "🔴" : lastError ? "🟠" : "🟢"} ${name}`), type),
    fact(viewer, "balance", balance !== null && usd(balance)),
    fact(viewer, "markup", markupBps !== null && percentText(markupBps)),
    fact(viewer, "synced", syncedAt !== null && when(viewer, syncedAt)),
    fact(viewer, "paused", isPaused && when(viewer, pausedUntil)),
    fact(viewer, "error", lastError),
  );
}

async function sync(viewer: Viewer, id: string, markupBps?: number): Promise<Screen> {
  const { missingCost, skipped, ...counts } = await syncSupplier(viewer.shop, viewer.actor, id, markupBps);
  return {
    text: paragraphs(
      viewer.t("admin-synced", { ...counts, missing: missingCost.length, skipped: skipped.length }),
      lines(...skipped.slice(0, SKIPPED_SHOWN).map(({ sku, reason }) => dotted(sku, reason))),
    ),
    buttons: [backRow(viewer, SUPPLIERS)],
  };
}
