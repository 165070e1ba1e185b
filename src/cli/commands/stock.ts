import { writeFile } from "node:fs/promises";
import { type Command, Option } from "commander";
import { readStock } from "../../shop/catalog/files/read-stock.js";
import { writeStock } from "../../shop/catalog/files/write.js";
import type { Item } from "../../shop/catalog/product-draft.js";
import { addStock, exportStock, withdrawStock } from "../../shop/catalog/stock.js";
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
import { whole } from "../options.js";

export function addCommands(program: Command, cli: Cli): void {
  const stock = program.command("stock").description("import, export and withdraw a product's items");
  stock
    .command("import <SKU> <FILE>")
    .description("add items from text, a table or JSON; duplicates are skipped")
    .option(...DRY_RUN_OPTION)
    .option(...ENCODING_OPTION)
    .action((sku, path, options) => importFile(cli, sku, path, options));
  stock
    .command("export <SKU>")
    .description("print the unsold items; they stay on sale")
    .option(...OUTPUT_OPTION)
    .action((sku, options) => exportFile(cli, sku, options));
  stock
    .command("withdraw <SKU>")
    .description("take unsold items off sale, after saving them to a file")
    .option("--count <N>", "the next N that would be sold", whole("--count"))
    .addOption(new Option("--items <FILE>", "those in this file").conflicts("count"))
    .option(...ENCODING_OPTION)
    .requiredOption(...OUTPUT_OPTION)
    .action((sku, options) => withdraw(cli, sku, options));
}

const asJson = (items: Item[]): string => `${JSON.stringify(items, null, 2)}\n`;

/** A file's name decides how it is read, so one that is named for another format gets JSON, which any name allows. */
function textFor(path: string, items: Item[]): string {
  const { extension, text } = writeStock(items);
  const named = /\.(csv|tsv|json)$/i.exec(path)?.[1]?.toLowerCase() ?? "txt";
  return named === extension ? text : asJson(items);
}

async function importFile(
  cli: Cli,
  sku: string,
  path: string,
  options: { dryRun?: true; encoding?: string },
): Promise<void> {
  const { dryRun, encoding } = options;
  const items = await readStock(await readInput(path, encoding));
  await cli.withShop(async (shop) => {
    const onProgress = importProgress(cli.terminal);
    const { added, duplicates, duplicatePositions } = await addStock(shop, OPERATOR, sku, items, {
      dryRun,
      onProgress,
    });
    const more = duplicates > duplicatePositions.length ? ", …" : "";
    const lines = [
      dryRun ? `Would add ${added}. Nothing was changed.` : `Added ${added}.`,
      duplicates > 0 && `Duplicates skipped: ${duplicates} (items ${duplicatePositions.join(", ")}${more}).`,
    ];
    cli.terminal.print({ added, duplicates }, lines.filter(Boolean).join("\n"));
  });
}

function exportFile(cli: Cli, sku: string, { output }: { output?: string }): Promise<void> {
  const { terminal } = cli;
  return cli.withShop(async (shop) => {
    const items = await exportStock(shop, OPERATOR, sku);
    if (output) {
      await writeOutput(output, textFor(output, items));
      return terminal.print({ exported: items.length, file: output }, `Wrote ${items.length} to ${output}.`);
    }
    if (terminal.isJson) return terminal.printFile(asJson(items));
    const { extension, text } = writeStock(items);
    if (extension === "csv") terminal.warn("This is a table. To import it again, give the file a .csv name.");
    terminal.printFile(text);
  });
}

async function withdraw(
  cli: Cli,
  sku: string,
  {
    count,
    items: path,
    encoding,
    output,
  }: { count?: number; items?: string; encoding?: string; output: string },
): Promise<void> {
  const which = path ? { items: await readStock(await readInput(path, encoding)) } : count && { count };
  if (!which) throw invalid("--count", "Say how many to withdraw, or name them with --items.");
  await cli.withShop(async (shop) => {
    let saved = 0;
    const removed = await withdrawStock(shop, OPERATOR, sku, which, (items) => {
      saved = items.length;
      return writeOutput(output, textFor(output, items));
    });
    // An item that sold in between is its buyer's.
    if (removed.length < saved) await writeFile(output, textFor(output, removed), { flush: true });
    const text = saved > 0 ? `Withdrew ${removed.length}, saved in ${output}.` : "No such items are unsold.";
    cli.terminal.print({ withdrawn: removed.length, file: saved > 0 ? output : null }, text);
  });
}
