import type { VNode } from "preact";
import type { Account } from "../../shop/accounts/account.js";
import { availableTo, getAccount } from "../../shop/accounts/account.js";
import type { Entry } from "../../shop/ledger/move.js";
import { greatest, negate, ZERO } from "../../shop/money.js";
import type { Page } from "../../shop/page.js";
import type { Shop } from "../../shop/shop.js";
import { Stat, Time } from "../ui/blocks.js";
import { inWords, usd, usdToTheCent } from "../ui/format.js";
import { Table, Title } from "../ui/table.js";
import type { Area } from "./orders.js";

export type Accounts = Map<string, Account>;

export async function accountsOf(shop: Shop, ids: (string | null)[]): Promise<Accounts> {
  const accounts = await Promise.all(
    [...new Set(ids)].filter((id) => id !== null).map((id) => getAccount(shop, id)),
  );
  return new Map(accounts.map((account) => [account.id, account]));
}

export function AccountLink({ account }: { account: Account | undefined }): VNode {
  return account ? (
    <a href={`/admin/accounts/${account.sandboxOf ?? account.id}`}>{account.name}</a>
  ) : (
    <span class="hint">—</span>
  );
}

export function WalletStats({ account }: { account: Account }): VNode {
  const { balance, creditLimit } = account;
  const creditUsed = greatest(ZERO, negate(balance));
  return (
    <div class="stats">
      <Stat label="Balance" value={usd(balance)}>
        {usd(availableTo(account))} available
      </Stat>
      <Stat label="Credit in use" value={usd(creditUsed)}>
        {creditLimit > 0 ? (
          <>
            of {usd(creditLimit)}
            <progress aria-label="Credit in use" value={creditUsed} max={creditLimit} />
          </>
        ) : (
          "No credit line"
        )}
      </Stat>
      <Stat label="Spent" value={usdToTheCent(account.totalSpent)}>
        {usdToTheCent(account.totalRefunded)} refunded
      </Stat>
      <Stat label="Topped up" value={usdToTheCent(account.totalTopup)}>
        All time
      </Stat>
    </div>
  );
}

export function EntryTable({ of, area }: { of: Page<Entry>; area: Area }): VNode {
  const link = ({ type, reference }: Entry): string | undefined =>
    type !== "consume" && reference?.startsWith("ord_") ? `${area}/orders/${reference}` : undefined;
  return (
    <Table
      of={of}
      empty="No transactions to show."
      columns={[
        {
          label: "Transaction",
          cell: (entry) => (
            <Title href={link(entry)} note={inWords(entry.type)}>
              {entry.description}
            </Title>
          ),
        },
        { label: "Time", cell: (entry) => <Time at={entry.createdAt} /> },
        {
          label: "Amount",
          headline: true,
          end: true,
          cell: ({ amount }) => (
            <strong class={amount > 0 ? "gain" : undefined}>
              {amount > 0 && "+"}
              {usd(amount)}
            </strong>
          ),
        },
        { label: "Before", end: true, cell: (entry) => usd(entry.balanceBefore) },
        { label: "After", end: true, cell: (entry) => usd(entry.balanceAfter) },
      ]}
    />
  );
}
