import type { VNode } from "preact";
import type { Page } from "../../shop/page.js";
import type { Transfer } from "../../shop/topups/transfer.js";
import { listTransfers, TRANSFER_STATUSES } from "../../shop/topups/transfer.js";
import { Field, optionsOf, Select } from "../forms/fields.js";
import { Filters } from "../forms/form.js";
import { choiceOf, pageOf, searchOf } from "../http/query.js";
import { assetAmount } from "../public/how-to-pay.js";
import type { Accounts } from "../records/accounts.js";
import { AccountLink, accountsOf } from "../records/accounts.js";
import type { StaffRoute } from "../route.js";
import { Badge } from "../ui/badge.js";
import { Card, Time } from "../ui/blocks.js";
import { inWords } from "../ui/format.js";
import { Table, Title } from "../ui/table.js";

/** An off-chain payment has no amount until a person has looked. */
export const transferAmount = ({ amount, asset }: Transfer): string =>
  amount > 0 ? assetAmount(amount, asset) : "Unknown amount";

/** With `owners`, each transfer shows whom it was credited to. */
export function TransferTable({
  of,
  owners,
  empty,
}: {
  of: Page<Transfer>;
  owners?: Accounts;
  empty: string;
}): VNode {
  return (
    <Table
      of={of}
      empty={empty}
      columns={[
        {
          label: "Transfer",
          cell: (transfer) => (
            <Title href={`/admin/topups/${transfer.id}`} note={transfer.txid}>
              {transferAmount(transfer)}
            </Title>
          ),
        },
        { label: "Method", cell: (transfer) => inWords(transfer.method) },
        { label: "Status", headline: true, cell: (transfer) => <Badge status={transfer.status} /> },
        owners
          ? {
              label: "Account",
              cell: (transfer) => <AccountLink account={owners.get(transfer.accountId ?? "")} />,
            }
          : { label: "Why", cell: ({ reason }) => reason && inWords(reason) },
        { label: "Paid", cell: (transfer) => <Time at={transfer.paidAt} /> },
      ]}
    />
  );
}

export const transferListRoute: StaffRoute = {
  path: "/admin/topups",
  permission: "topups",
  async show(visit) {
    const { shop } = visit;
    const status = choiceOf(visit, "status", TRANSFER_STATUSES);
    const search = searchOf(visit);
    const txid = search && (shop.rails.map((rail) => rail.parseTxid(search)).find(Boolean) ?? search);
    const transfers = await listTransfers(shop, { statuses: status && [status], txid }, pageOf(visit));
    const owners = await accountsOf(
      shop,
      transfers.data.map((transfer) => transfer.accountId),
    );
    return {
      title: "Top-ups",
      lead: "Money that arrived, and whose it is.",
      tools: (
        <a class="button" href="/admin/pricing#bonuses">
          Bonuses
        </a>
      ),
      body: (
        <Card flush>
          <Filters>
            <Field name="q" label="TXID" type="search" value={search} />
            <Select
              name="status"
              label="Status"
              blank="Any"
              options={optionsOf(TRANSFER_STATUSES)}
              value={status}
            />
          </Filters>
          <TransferTable of={transfers} owners={owners} empty="No transfers to show." />
        </Card>
      ),
    };
  },
};
