import { type Command, Option } from "commander";
import { type Account, availableTo, findAccount, listAccounts } from "../../shop/accounts/account.js";
import { type AccountChanges, changeAccount } from "../../shop/accounts/manage.js";
import { addAccount } from "../../shop/accounts/register.js";
import { ROLES, type Role } from "../../shop/accounts/roles.js";
import { createSignInLink } from "../../shop/accounts/sign-in.js";
import { listAccountPrices, setAccountPrice } from "../../shop/catalog/price-lists.js";
import { requirePositive } from "../../shop/checks.js";
import { adjustBalance } from "../../shop/ledger/direct.js";
import { formatMoney, type Micros, times } from "../../shop/money.js";
import { isoTime, mapPage } from "../../shop/page.js";
import { invalid } from "../../shop/refusal.js";
import type { Shop } from "../../shop/shop.js";
import { type Cli, OPERATOR } from "../cli.js";
import type { Row } from "../layout.js";
import { amount, orNone, type PageOptions, paged, pageOf, whole } from "../options.js";

export function addCommands(program: Command, cli: Cli): void {
  const account = program
    .command("account")
    .description("customers and staff; ID is an account id, a Telegram id or a @username");
  account
    .command("add <NAME>")
    .description("make an account")
    .option("--telegram-id <N>", "the Telegram user whose it is", whole("--telegram-id"))
    .action((name, { telegramId }) =>
      cli.withShop(async (shop) =>
        cli.terminal.printRecord(view(await addAccount(shop, OPERATOR, { name, telegramId }))),
      ),
    );
  paged(account.command("list"))
    .description("list accounts, newest first")
    .option("--search <TEXT>", "by name, username or id")
    .option("--staff", "only those with a role")
    .action((options) => list(cli, options));
  account
    .command("show <ID>")
    .description("show an account")
    .action((id) => withAccount(cli, id, async (_, found) => cli.terminal.printRecord(view(found))));
  account
    .command("set <ID>")
    .description("change an account's terms or role")
    .option("--credit-limit <AMOUNT>", "how far the balance may fall below zero", amount("--credit-limit"))
    .option("--tier <NAME>", "a reseller tier, or none")
    .addOption(new Option("--role <ROLE>", "a staff role").choices([...ROLES, "none"]))
    .action((id, options) => change(cli, id, changesOf(options)));
  account
    .command("ban <ID>")
    .description("stop an account from buying and topping up")
    .action((id) => change(cli, id, { isBanned: true }));
  account
    .command("unban <ID>")
    .description("lift a ban")
    .action((id) => change(cli, id, { isBanned: false }));
  account
    .command("login-link <ID>")
    .description("make a link that signs in to the web once")
    .action((id) => loginLink(cli, id));
  addMoneyCommands(account, cli);
}

function addMoneyCommands(account: Command, cli: Cli): void {
  for (const [name, sign, description] of [
    ["credit", 1, "add to a wallet"],
    ["debit", -1, "take from a wallet"],
  ] as const) {
    account
      .command(`${name} <ID> <AMOUNT>`)
      .description(description)
      .requiredOption("--reason <TEXT>", "shown to the customer")
      .option("--idempotency-key <KEY>", "a repeat with the same key moves nothing")
      .action((id, typed, options) =>
        adjust(cli, id, times(requirePositive("amount", amount("amount")(typed)), sign), options),
      );
  }
  account
    .command("price <ID> [SKU] [PRICE]")
    .description("set a price for this account alone (none removes it), or list its prices")
    .action((id, sku, price) => ownPrices(cli, id, sku, price));
}

function view(account: Account): Row {
  return {
    id: account.id,
    name: account.name,
    telegram_id: account.telegramId,
    username: account.username,
    role: account.role,
    tier: account.tier,
    banned: account.isBanned,
    balance: formatMoney(account.balance),
    available: formatMoney(availableTo(account)),
    credit_limit: formatMoney(account.creditLimit),
    total_spent: formatMoney(account.totalSpent),
    total_topup: formatMoney(account.totalTopup),
    total_refunded: formatMoney(account.totalRefunded),
    created_at: isoTime(account.createdAt),
  };
}

function withAccount(
  cli: Cli,
  id: string,
  work: (shop: Shop, account: Account) => Promise<void>,
): Promise<void> {
  return cli.withShop(async (shop) => work(shop, await findAccount(shop, id)));
}

function list(cli: Cli, options: PageOptions & { search?: string; staff?: true }): Promise<void> {
  return cli.withShop(async (shop) => {
    const page = await listAccounts(
      shop,
      { search: options.search, staffOnly: options.staff },
      pageOf(options),
    );
    cli.terminal.printList(mapPage(page, view), [
      "id",
      "telegram_id",
      "balance",
      "tier",
      "role",
      "banned",
      "name",
    ]);
  });
}

function changesOf(options: { creditLimit?: Micros; tier?: string; role?: string }): AccountChanges {
  const { creditLimit, tier, role } = options;
  if ((creditLimit ?? tier ?? role) === undefined)
    throw invalid("set", "Give --credit-limit, --tier or --role.");
  return { creditLimit, tier: orNone(tier, String), role: orNone(role, (name) => name as Role) };
}

function change(cli: Cli, id: string, changes: AccountChanges): Promise<void> {
  return withAccount(cli, id, async (shop, account) =>
    cli.terminal.printRecord(view(await changeAccount(shop, OPERATOR, account.id, changes))),
  );
}

function adjust(
  cli: Cli,
  id: string,
  delta: Micros,
  options: { reason: string; idempotencyKey?: string },
): Promise<void> {
  return withAccount(cli, id, async (shop, account) => {
    const { entry, isReplay } = await adjustBalance(shop, OPERATOR, account.id, {
      ...options,
      amount: delta,
    });
    const result = {
      id: account.id,
      amount: formatMoney(entry.amount),
      balance: formatMoney(entry.balanceAfter),
    };
    const text = isReplay
      ? "This was done before. Nothing moved now."
      : `${account.name}: ${delta > 0 ? "+" : ""}${result.amount} USD. The balance is now ${result.balance}.`;
    cli.terminal.print(result, text);
  });
}

function loginLink(cli: Cli, id: string): Promise<void> {
  return withAccount(cli, id, async (shop, account) => {
    const { url, expiresAt } = await createSignInLink(shop, OPERATOR, account.id);
    cli.terminal.print({ url, expires_at: isoTime(expiresAt) }, url);
  });
}

function ownPrices(cli: Cli, id: string, sku?: string, typed?: string): Promise<void> {
  const price = orNone(typed, amount("price"));
  if (sku && price === undefined) throw invalid("price", "Give a price, or none to remove it.");
  return withAccount(cli, id, async (shop, account) => {
    if (sku && price !== undefined) await setAccountPrice(shop, OPERATOR, account.id, sku, price);
    const prices = (await listAccountPrices(shop, account.id)).map((own) => ({
      sku: own.sku,
      price: formatMoney(own.price),
      name: own.name,
    }));
    cli.terminal.printList(prices, ["sku", "price", "name"]);
  });
}
