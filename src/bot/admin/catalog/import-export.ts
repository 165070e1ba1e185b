import { exportCatalog, importCatalog } from "../../../shop/catalog/import-catalog.js";
import type { BotTools } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { backRow } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { usd } from "../../text/format.js";
import { lines, paragraphs } from "../../text/rich.js";
import { type Handlers, onlyFor } from "../access.js";
import { fetchFile, withProgress } from "../editing/files.js";
import { namingRows } from "../editing/problems.js";
import { dotted } from "../layout.js";
import { CATALOG, EXPORT_CATALOG, IMPORT_CATALOG } from "../routes.js";

const SAMPLE_ROWS = 3;

export function importExport(handlers: Handlers, tools: BotTools): void {
  const editors = onlyFor(handlers, "catalog");

  onForm(editors, IMPORT_CATALOG, async (ctx, ask) => {
    const { shop, actor, t } = ctx;
    ask.cancelTo(CATALOG, "", 0);
    const file = await fetchFile(tools, ask.file("file", t("admin-import-ask"), "document"));
    const { readCatalog } = await import("../../../shop/catalog/files/read-catalog.js");
    const { drafts, ignoredColumns } = await namingRows(ctx, () => readCatalog(file));
    const trial = await namingRows(ctx, () => importCatalog(shop, actor, drafts, { dryRun: true }));
    const samples = drafts
      .slice(0, SAMPLE_ROWS)
      .map(({ draft }) => dotted(draft.sku, draft.name, usd(draft.price)));
    const preview = paragraphs(
      t("admin-import-preview", trial),
      lines(...samples),
      ignoredColumns.length > 0 && t("admin-import-ignored", { columns: ignoredColumns.join(", ") }),
    );
    ask.confirm(preview, t("admin-save"));
    const counts = await withProgress(ctx, (onProgress) =>
      importCatalog(shop, actor, drafts, { onProgress }),
    );
    return { text: t("admin-import-done", counts), buttons: [backRow(ctx, CATALOG, "", 0)] };
  });

  onTap(editors, EXPORT_CATALOG, async (ctx) => {
    const { writeCatalogCsv } = await import("../../../shop/catalog/files/write.js");
    const drafts = await exportCatalog(ctx.shop, ctx.actor);
    return {
      text: ctx.t("admin-export-done", { count: drafts.length }),
      document: { name: "catalog.csv", bytes: Buffer.from(writeCatalogCsv(drafts)) },
      buttons: [backRow(ctx, CATALOG, "", 0)],
      keep: true,
    };
  });
}
