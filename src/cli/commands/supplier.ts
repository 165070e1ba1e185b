import { type Command, Option } from "commander";
import { formatMoneyOrNull, formatPercent } from "../../shop/money.js";
import { isoTimeOrNull } from "../../shop/page.js";
import { invalid } from "../../shop/refusal.js";
import { readPercent } from "../../shop/settings/types.js";
import { SUPPLIER_TYPES } from "../../shop/suppliers/adapter.js";
import {
  addSupplier,
  changeSupplier,
  listSuppliers,
  type Supplier,
  type SupplierOptions,
} from "../../shop/suppliers/supplier-records.js";
import { MAX_MARKUP_BPS, syncSupplier } from "../../shop/suppliers/sync.js";
import { decodeText } from "../../shop/text-decoding.js";
import { type Cli, OPERATOR } from "../cli.js";
import { ENCODING_OPTION, readInput } from "../files.js";
import type { Row } from "../layout.js";
import { amount, orNone, whole } from "../options.js";

type Typed = Partial<Record<"url" | "key" | "secret" | "config" | "encoding" | "lowBalance", string>> &
  Partial<Record<"concurrency" | "timeout" | "syncMinutes", number>>;

const withConnection = (command: Command): Command =>
  command
    .option("--url <URL>", "the supplier's address")
    .option("--key <KEY>", "its API key")
    .option("--secret <SECRET>", "its signing secret")
    .option("--config <FILE>", "the JSON file that describes an http supplier")
    .option(...ENCODING_OPTION)
    .option("--concurrency <N>", "requests at once; 1 makes a strict queue", whole("--concurrency"))
    .option("--timeout <SECONDS>", "for one request", whole("--timeout"))
    .option("--sync-minutes <N>", "between syncs; 0 syncs only by hand", whole("--sync-minutes"))
    .option("--low-balance <AMOUNT>", "alert when your balance there falls below this; none for never");

export function addCommands(program: Command, cli: Cli): void {
  const { terminal } = cli;
  const supplier = program.command("supplier").description("shops and APIs that this shop buys from");
  withConnection(supplier.command("add <NAME>"))
    .description("add a supplier; its credentials are stored encrypted")
    .addOption(new Option("--type <TYPE>", "its protocol").choices(SUPPLIER_TYPES).makeOptionMandatory())
    .action(async (name, typed) => {
      const draft = { ...(await optionsOf(typed)), name, type: typed.type };
      await cli.withShop(async (shop) =>
        terminal.printRecord(view(await addSupplier(shop, OPERATOR, draft))),
      );
    });
  withConnection(supplier.command("set <NAME>"))
    .description("change a supplier, and end its pause")
    .action(async (name, typed) => {
      const options = await optionsOf(typed);
      await cli.withShop(async (shop) =>
        terminal.printRecord(view(await changeSupplier(shop, OPERATOR, name, options))),
      );
    });
  supplier
    .command("list")
    .description("list suppliers")
    .action(() =>
      cli.withShop(async (shop) => {
        const columns = [
          "name",
          "type",
          "markup_percent",
          "balance",
          "synced_at",
          "paused_until",
          "last_error",
        ];
        terminal.printList((await listSuppliers(shop)).map(view), columns);
      }),
    );
  supplier
    .command("sync <NAME>")
    .description("bring in its products, costs and stock")
    .option("--markup <PERCENT>", "over its cost; kept for later syncs", (text) =>
      readPercent(text, "--markup", MAX_MARKUP_BPS),
    )
    .action((name, { markup }) =>
      cli.withShop(async (shop) => {
        const { missingCost, ...result } = await syncSupplier(shop, OPERATOR, name, markup);
        terminal.printRecord({ ...result, missing_cost: missingCost });
      }),
    );
}

async function readConfigFile(path: string, encoding?: string): Promise<unknown> {
  const text = decodeText((await readInput(path)).bytes, encoding);
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the file, which may hold a credential.
    const position = /at position (\d+)/.exec((error as Error).message)?.[1];
    const place = position ? ` at line ${text.slice(0, Number(position)).split(/\r\n?|\n/).length}` : "";
    throw invalid(
      path,
      `This is not valid JSON${place}. Look for a comment, a stray comma or a missing quote.`,
    );
  }
}

async function optionsOf(typed: Typed): Promise<SupplierOptions> {
  const { url, key, secret, concurrency, syncMinutes } = typed;
  return {
    url,
    key,
    secret,
    concurrency,
    syncMinutes,
    config: typed.config === undefined ? undefined : await readConfigFile(typed.config, typed.encoding),
    timeoutSeconds: typed.timeout,
    lowBalance: orNone(typed.lowBalance, amount("--low-balance")),
  };
}

function view(supplier: Supplier): Row {
  return {
    id: supplier.id,
    name: supplier.name,
    type: supplier.type,
    concurrency: supplier.concurrency,
    timeout_ms: supplier.timeoutMs,
    markup_percent: supplier.markupBps === null ? null : Number(formatPercent(supplier.markupBps)),
    sync_minutes: supplier.syncMinutes,
    synced_at: isoTimeOrNull(supplier.syncedAt),
    balance: formatMoneyOrNull(supplier.balance),
    low_balance: formatMoneyOrNull(supplier.lowBalance),
    paused_until: isoTimeOrNull(supplier.pausedUntil),
    last_error: supplier.lastError,
  };
}
