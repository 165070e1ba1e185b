import type { Command } from "commander";
import {
  getPromo,
  listPromos,
  type PromoCode,
  type PromoDraft,
  savePromo,
} from "../../shop/catalog/promo-codes.js";
import { formatMoneyOrNull, formatPercent, type Micros } from "../../shop/money.js";
import { isoTimeOrNull, mapPage } from "../../shop/page.js";
import { readDay } from "../../shop/reports/calendar.js";
import { readSettings } from "../../shop/settings/read.js";
import { readPercent } from "../../shop/settings/types.js";
import { type Cli, OPERATOR } from "../cli.js";
import type { Row } from "../layout.js";
import { amount, collect, orNone, paged, pageOf, whole } from "../options.js";

type SetOptions = Partial<Record<"maxUses" | "perAccount" | "minTotal" | "from" | "until", string>> & {
  percent?: number;
  amount?: Micros;
  product?: string[];
};

export function addCommands(program: Command, cli: Cli): void {
  const { terminal } = cli;
  const promo = program.command("promo").description("promo codes");
  paged(promo.command("list"))
    .description("list codes")
    .action((options) =>
      cli.withShop(async (shop) => {
        const page = mapPage(await listPromos(shop, pageOf(options)), view);
        terminal.printList(page, ["code", "percent", "amount", "uses", "max_uses", "ends_at", "active"]);
      }),
    );
  promo
    .command("set <CODE>")
    .alias("add")
    .description("make a code, or change what is given of it; none lifts a limit")
    .option("--percent <PERCENT>", "off the total", (text) => readPercent(text, "--percent"))
    .option("--amount <AMOUNT>", "off the total", amount("--amount"))
    .option("--max-uses <N>", "in all")
    .option("--per-account <N>", "uses for each account")
    .option("--min-total <AMOUNT>", "the smallest order that it is for")
    .option("--from <DATE>", "its first day, in the shop's time zone")
    .option("--until <DATE>", "its last day")
    .option("--product <SKU>", "only for this product; repeatable", collect)
    .action((code, options) =>
      cli.withShop(async (shop) => {
        const draft = draftOf(code, options, (await readSettings(shop))["shop.time_zone"]);
        terminal.printRecord(view(await savePromo(shop, OPERATOR, draft)));
      }),
    );
  for (const [name, isActive] of [
    ["enable", true],
    ["disable", false],
  ] as const) {
    promo
      .command(`${name} <CODE>`)
      .description(`switch a code ${isActive ? "on" : "off"}`)
      .action((typed) =>
        cli.withShop(async (shop) => {
          const { code } = await getPromo(shop, typed);
          terminal.printRecord(view(await savePromo(shop, OPERATOR, { code, isActive })));
        }),
      );
  }
}

function draftOf(code: string, options: SetOptions, zone: string): PromoDraft {
  return {
    code,
    percentBps: options.percent,
    amount: options.amount,
    maxUses: orNone(options.maxUses, whole("--max-uses")),
    maxUsesPerAccount: orNone(options.perAccount, whole("--per-account")),
    minTotal: orNone(options.minTotal, amount("--min-total")),
    startsAt: orNone(options.from, (date) => readDay(date, zone, "--from").from),
    endsAt: orNone(options.until, (date) => readDay(date, zone, "--until").to),
    products: options.product?.filter((sku) => sku !== "none"),
  };
}

function view(promo: PromoCode): Row {
  return {
    code: promo.code,
    active: promo.isActive,
    percent: promo.percentBps === null ? null : Number(formatPercent(promo.percentBps)),
    amount: formatMoneyOrNull(promo.amount),
    uses: promo.uses,
    max_uses: promo.maxUses,
    max_uses_per_account: promo.maxUsesPerAccount,
    min_total: formatMoneyOrNull(promo.minTotal),
    product_ids: promo.productIds,
    starts_at: isoTimeOrNull(promo.startsAt),
    ends_at: isoTimeOrNull(promo.endsAt),
  };
}
