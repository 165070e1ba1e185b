import type { Command } from "commander";
import { changeSetting, requireSettingName } from "../../shop/settings/change.js";
import { DEFINITIONS } from "../../shop/settings/definitions.js";
import { listSettings } from "../../shop/settings/read.js";
import { type Cli, OPERATOR } from "../cli.js";

export function addCommands(program: Command, cli: Cli): void {
  const { terminal } = cli;
  const setting = program.command("setting").description("settings that change while the shop runs");
  setting
    .command("list")
    .description("list every setting")
    .action(() =>
      cli.withShop(async (shop) => {
        const rows = (await listSettings(shop)).map(({ name, value, fallback, about }) => ({
          name,
          value,
          default: fallback,
          about,
        }));
        terminal.printList(rows, ["name", "value", "about"]);
      }),
    );
  setting
    .command("get <NAME>")
    .description("print a setting's value")
    .action((typed) =>
      cli.withShop(async (shop) => {
        const name = requireSettingName(typed);
        const value =
          (await listSettings(shop)).find((entry) => entry.name === name)?.value ??
          DEFINITIONS[name].fallback;
        terminal.print({ name, value }, value);
      }),
    );
  setting
    .command("set <NAME> <VALUE>")
    .description("change a setting")
    .action((name, typed) =>
      cli.withShop(async (shop) => {
        const value = await changeSetting(shop, OPERATOR, name, typed);
        terminal.print({ name, value }, `${name} = ${value}`);
      }),
    );
}
