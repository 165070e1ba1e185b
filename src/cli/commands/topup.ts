import { type Command, Option } from "commander";
import { findAccount } from "../../shop/accounts/account.js";
import { formatMoney } from "../../shop/money.js";
import { isoTime, mapPage } from "../../shop/page.js";
import type { Shop } from "../../shop/shop.js";
import { assignTransfer, candidatesFor, rejectTransfer, reverseTransfer } from "../../shop/topups/review.js";
import {
  getTransfer,
  listTransfers,
  TRANSFER_STATUSES,
  type Transfer,
  type TransferStatus,
} from "../../shop/topups/transfer.js";
import { type Cli, OPERATOR } from "../cli.js";
import type { Row } from "../layout.js";
import { amount, type PageOptions, paged, pageOf } from "../options.js";

export function addCommands(program: Command, cli: Cli): void {
  const topup = program.command("topup").description("transfers that arrived, and whose they are");
  const show = (act: (shop: Shop) => Promise<Transfer>, needsRails = false): Promise<void> =>
    cli.withShop(async (shop) => cli.terminal.printRecord(await withEvidence(shop, await act(shop))), {
      needsRails,
    });
  paged(topup.command("list"))
    .description("list transfers, newest first")
    .addOption(new Option("--status <STATUS>", "only those in this state").choices(TRANSFER_STATUSES))
    .option("--account <ID>", "only those credited to this account")
    .action((options) => list(cli, options));
  topup
    .command("show <TRANSFER_ID>")
    .description("show a transfer, and who may have paid it")
    .action((id) => show((shop) => getTransfer(shop, id)));
  topup
    .command("assign <TRANSFER_ID> <ACCOUNT_ID>")
    .description("credit a transfer to an account")
    .option("--amount <AMOUNT>", "what arrived, for a manual payment", amount("--amount"))
    .action((id, account, options) =>
      show(async (shop) => {
        const accountId = (await findAccount(shop, account)).id;
        return assignTransfer(shop, OPERATOR, id, { accountId, amount: options.amount });
      }, true),
    );
  topup
    .command("reject <TRANSFER_ID>")
    .description("credit it to nobody; it can still be assigned later")
    .action((id) => show((shop) => rejectTransfer(shop, OPERATOR, id)));
  topup
    .command("reverse <TRANSFER_ID>")
    .description("take a credit back; Stars return to their payer")
    .action((id) => show((shop) => reverseTransfer(shop, OPERATOR, id)));
}

function view(transfer: Transfer): Row {
  const { id, status, reason, method, asset, txid, sender, memo, doubt } = transfer;
  return {
    id,
    status,
    reason,
    method,
    amount: formatMoney(transfer.amount),
    asset,
    txid,
    sender,
    memo,
    doubt,
    account_id: transfer.accountId,
    credited: formatMoney(transfer.credited),
    bonus: formatMoney(transfer.bonus),
    paid_at: isoTime(transfer.paidAt),
  };
}

async function withEvidence(shop: Shop, transfer: Transfer): Promise<Row> {
  const candidates = (await candidatesFor(shop, transfer)).map(({ account, nearRequest, hasSubmitted }) => ({
    account_id: account.id,
    name: account.name,
    submitted_txid: hasSubmitted,
    near_request: nearRequest?.payAmount ? formatMoney(nearRequest.payAmount) : null,
  }));
  return { ...view(transfer), candidates };
}

function list(cli: Cli, options: PageOptions & { status?: TransferStatus; account?: string }): Promise<void> {
  return cli.withShop(async (shop) => {
    const accountId = options.account && (await findAccount(shop, options.account)).id;
    const page = await listTransfers(
      shop,
      { accountId, statuses: options.status && [options.status] },
      pageOf(options),
    );
    cli.terminal.printList(mapPage(page, view), [
      "id",
      "paid_at",
      "status",
      "method",
      "amount",
      "asset",
      "txid",
    ]);
  });
}
