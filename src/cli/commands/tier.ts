import type { Command } from "commander";
import { listTiers, removeTier, setTier, type Tier } from "../../shop/catalog/price-lists.js";
import { formatPercent } from "../../shop/money.js";
import { readPercent } from "../../shop/settings/types.js";
import { type Cli, OPERATOR } from "../cli.js";
import type { Row } from "../layout.js";

const view = ({ name, discountBps }: Tier): Row => ({ name, percent: Number(formatPercent(discountBps)) });

export function addCommands(program: Command, cli: Cli): void {
  const { terminal } = cli;
  const tier = program.command("tier").description("reseller tiers: a percentage off every list price");
  tier
    .command("list")
    .description("list tiers")
    .action(() =>
      cli.withShop(async (shop) =>
        terminal.printList((await listTiers(shop)).map(view), ["name", "percent"]),
      ),
    );
  tier
    .command("set <NAME> <PERCENT>")
    .description("make or change a tier")
    .action((name, percent) =>
      cli.withShop(async (shop) =>
        terminal.printRecord(view(await setTier(shop, OPERATOR, name, readPercent(percent, "percent")))),
      ),
    );
  tier
    .command("remove <NAME>")
    .description("remove a tier; its accounts go back to list prices")
    .action((name) =>
      cli.withShop(async (shop) => {
        await removeTier(shop, OPERATOR, name);
        terminal.print({ removed: name }, `Removed ${name}.`);
      }),
    );
}
