import { type Command, Option } from "commander";
import { findAccount } from "../../shop/accounts/account.js";
import { readStock } from "../../shop/catalog/files/read-stock.js";
import { getFile, storeFile } from "../../shop/catalog/stored-files.js";
import { formatMoney } from "../../shop/money.js";
import { cancelOrderAsStaff, deliverOrder } from "../../shop/orders/by-hand.js";
import type { Goods } from "../../shop/orders/goods.js";
import { getOrder, listOrders, type Order } from "../../shop/orders/order.js";
import { refundOrder } from "../../shop/orders/refund.js";
import { ORDER_STATUSES, type OrderStatus } from "../../shop/orders/states.js";
import { orderView } from "../../shop/orders/view.js";
import { isoTime, mapPage } from "../../shop/page.js";
import { invalid } from "../../shop/refusal.js";
import type { Shop } from "../../shop/shop.js";
import { attemptsOf } from "../../shop/suppliers/attempts.js";
import { listHeldOrders, retrySupplierOrder } from "../../shop/suppliers/cues.js";
import { type Cli, OPERATOR } from "../cli.js";
import { ENCODING_OPTION, readInput } from "../files.js";
import { amount, type PageOptions, paged, pageOf, whole } from "../options.js";

type DeliverOptions = { items?: string; attach?: string; encoding?: string; quantity?: number };

export function addCommands(program: Command, cli: Cli): void {
  const order = program.command("order").description("look at, fill and refund orders");
  const show = (act: (shop: Shop) => Promise<Order>): Promise<void> =>
    cli.withShop(async (shop) => cli.terminal.printRecord(await view(shop, await act(shop))));
  paged(order.command("list"))
    .description("list orders, newest first")
    .option("--account <ID>", "only this account's")
    .addOption(new Option("--status <STATUS>", "only those in this state").choices(ORDER_STATUSES))
    .addOption(
      new Option("--held", "only those whose supplier's answer is unknown").conflicts(["account", "status"]),
    )
    .action((options) => list(cli, options));
  order
    .command("show <ID>")
    .description("show an order, its goods and what its supplier said")
    .action((id) => show((shop) => getOrder(shop, id)));
  order
    .command("deliver <ID> [ITEM...]")
    .description("fill a manual or held order")
    .option("--items <FILE>", "read the items from a file, as for stock")
    .option("--attach <FILE>", "deliver the file itself")
    .option("--quantity <N>", "deliver only this many, and refund the rest", whole("--quantity"))
    .option(...ENCODING_OPTION)
    .action((id, texts, options) => show((shop) => deliver(shop, id, texts, options)));
  order
    .command("cancel <ID>")
    .description("cancel an open order, and refund it")
    .option("--reason <TEXT>", "shown to the buyer")
    .action((id, { reason }) => show((shop) => cancelOrderAsStaff(shop, OPERATOR, id, reason)));
  order
    .command("refund <ID>")
    .description("refund a delivered order")
    .requiredOption("--reason <TEXT>", "shown to the buyer")
    .option("--amount <AMOUNT>", "only this much", amount("--amount"))
    .option("--idempotency-key <KEY>", "a repeat with the same key moves nothing")
    .action((id, options) => show((shop) => refundOrder(shop, OPERATOR, id, options)));
  order
    .command("retry <ID>")
    .description("send a held order to its supplier again; check there first that it was not filled")
    .action((id) => show((shop) => retrySupplierOrder(shop, OPERATOR, id)));
}

async function view(shop: Shop, order: Order): Promise<object> {
  const attempts = (await attemptsOf(shop, order.id)).map(
    ({ supplier, reference, state, reason, exchange }) => ({
      supplier,
      reference,
      state,
      reason,
      ...exchange,
    }),
  );
  return { ...(await orderView(shop, order)), account_id: order.accountId, supplier_attempts: attempts };
}

function list(
  cli: Cli,
  options: PageOptions & { account?: string; status?: OrderStatus; held?: true },
): Promise<void> {
  return cli.withShop(async (shop) => {
    const accountId = options.account && (await findAccount(shop, options.account)).id;
    const page = options.held
      ? await listHeldOrders(shop, pageOf(options))
      : await listOrders(shop, { accountId, statuses: options.status && [options.status] }, pageOf(options));
    const orders = mapPage(page, (order) => ({
      id: order.id,
      created_at: isoTime(order.createdAt),
      status: order.status,
      sku: order.sku,
      quantity: order.quantity,
      total: formatMoney(order.total),
      refunded: formatMoney(order.refunded),
      account_id: order.accountId,
      external_id: order.externalId,
    }));
    cli.terminal.printList(orders, ["id", "created_at", "status", "sku", "quantity", "total", "account_id"]);
  });
}

async function deliver(shop: Shop, id: string, texts: string[], options: DeliverOptions): Promise<Order> {
  const { items, attach, encoding, quantity } = options;
  const goods: Goods[] = texts.map((text) => ({ text }));
  if (items) goods.push(...(await readStock(await readInput(items, encoding))));
  if (attach) {
    const fileId = await storeFile(shop, await readInput(attach));
    goods.push({ text: (await getFile(shop, fileId)).name, fileId });
  }
  if (goods.length === 0)
    throw invalid("items", "Give the items after the order's id, or --items or --attach.");
  return deliverOrder(shop, OPERATOR, id, { goods, quantity });
}
