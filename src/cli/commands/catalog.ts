import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Command } from "commander";
import { readCatalog } from "../../shop/catalog/files/read-catalog.js";
import { writeCatalogCsv, writeCatalogJson } from "../../shop/catalog/files/write.js";
import { exportCatalog, importCatalog } from "../../shop/catalog/import-catalog.js";
import { listProducts } from "../../shop/catalog/list-products.js";
import { MAX_FILE_BYTES, type Upload } from "../../shop/catalog/stored-files.js";
import { formatMoney } from "../../shop/money.js";
import { mapPage } from "../../shop/page.js";
import { invalid } from "../../shop/refusal.js";
import { type Cli, OPERATOR } from "../cli.js";
import {
  DRY_RUN_OPTION,
  ENCODING_OPTION,
  importProgress,
  OUTPUT_OPTION,
  readInput,
  writeOutput,
} from "../files.js";
import { type PageOptions, paged, pageOf } from "../options.js";

export function addCommands(program: Command, cli: Cli): void {
  const catalog = program.command("catalog").description("import, export and list products");
  catalog
    .command("import <FILE>")
    .description("add and update products from CSV, TSV, xlsx or JSON")
    .option(...DRY_RUN_OPTION)
    .option(...ENCODING_OPTION)
    .action((path, options) => importFile(cli, path, options));
  catalog
    .command("export")
    .description("print the catalogue as CSV, or with --json as JSON")
    .option(...OUTPUT_OPTION)
    .action((options) => exportFile(cli, options));
  paged(catalog.command("list"))
    .description("list products with their prices and stock")
    .option("--search <TEXT>", "only those with these words")
    .action((options) => list(cli, options));
}

/** A file that the catalogue names. Checked here, so that a bad one stops the import before anything is saved. */
async function loadContent(catalogPath: string, content: string): Promise<Upload | undefined> {
  const path = resolve(dirname(catalogPath), content.replaceAll("\\", "/"));
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) return undefined;
  if (stats.size === 0 || stats.size > MAX_FILE_BYTES)
    throw invalid(content, "A product's file must not be empty, nor larger than 50 MB.");
  return readInput(path);
}

async function importFile(
  cli: Cli,
  path: string,
  options: { dryRun?: true; encoding?: string },
): Promise<void> {
  const { terminal } = cli;
  const { drafts, ignoredColumns } = await readCatalog(await readInput(path, options.encoding));
  await cli.withShop(async (shop) => {
    const { created, updated } = await importCatalog(shop, OPERATOR, drafts, {
      dryRun: options.dryRun,
      onProgress: importProgress(terminal),
      loadFile: (content) => loadContent(path, content),
    });
    if (ignoredColumns.length > 0) terminal.warn(`Skipped unknown columns: ${ignoredColumns.join(", ")}`);
    const text = options.dryRun
      ? `Would create ${created} and update ${updated}. Nothing was changed.`
      : `Created ${created}, updated ${updated}.`;
    terminal.print({ created, updated }, text);
  });
}

function exportFile(cli: Cli, { output }: { output?: string }): Promise<void> {
  const { terminal } = cli;
  return cli.withShop(async (shop) => {
    const drafts = await exportCatalog(shop, OPERATOR);
    const isJson = output ? /\.json$/i.test(output) : terminal.isJson;
    const text = isJson ? `${JSON.stringify(writeCatalogJson(drafts), null, 2)}\n` : writeCatalogCsv(drafts);
    if (!output) return terminal.printFile(text);
    await writeOutput(output, text);
    terminal.print({ exported: drafts.length, file: output }, `Wrote ${drafts.length} to ${output}.`);
  });
}

function list(cli: Cli, options: PageOptions & { search?: string }): Promise<void> {
  return cli.withShop(async (shop) => {
    const { search } = options;
    const page = await listProducts(
      shop,
      null,
      { search, visibility: ["visible", "hidden"] },
      pageOf(options),
    );
    const products = mapPage(page, ({ id, sku, name, price, stock, kind, fulfilment, isListed }) => ({
      id,
      sku,
      name,
      price: formatMoney(price),
      stock,
      kind,
      fulfilment,
      on_sale: isListed,
    }));
    cli.terminal.printList(products, ["sku", "price", "stock", "kind", "fulfilment", "on_sale", "name"]);
  });
}
