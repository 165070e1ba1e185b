import type { VNode } from "preact";
import type { Account } from "../../shop/accounts/account.js";
import { getAccount } from "../../shop/accounts/account.js";
import { authorize } from "../../shop/accounts/actor.js";
import { listKeys } from "../../shop/accounts/keys.js";
import { changeAccount } from "../../shop/accounts/manage.js";
import { countReferrals, DETAIL_FIELDS, readDetails } from "../../shop/accounts/profile.js";
import type { Permission } from "../../shop/accounts/roles.js";
import { can, ROLES } from "../../shop/accounts/roles.js";
import type { Tier } from "../../shop/catalog/price-lists.js";
import { listAccountPrices, listTiers, setAccountPrice } from "../../shop/catalog/price-lists.js";
import { adjustBalance } from "../../shop/ledger/direct.js";
import { listEntries } from "../../shop/ledger/entries.js";
import { formatMoney, ZERO } from "../../shop/money.js";
import { listOrders } from "../../shop/orders/order.js";
import { Checkbox, Field, optionsOf, Select } from "../forms/fields.js";
import { Form } from "../forms/form.js";
import { about } from "../forms/submission.js";
import { pageOf } from "../http/query.js";
import { DETAIL_LABELS } from "../portal/account.js";
import { EntryTable, WalletStats } from "../records/accounts.js";
import { KeyTable, MintForm, mint } from "../records/keys.js";
import { OrderTable } from "../records/orders.js";
import type { SignedInVisit, StaffRoute } from "../route.js";
import { Badge } from "../ui/badge.js";
import { Card, Facts, Tabs, Time } from "../ui/blocks.js";
import { useCan, useVisit } from "../ui/context.js";
import { accountLabel, percentText, usd } from "../ui/format.js";
import { Table, Title } from "../ui/table.js";
import { standingOf } from "./account-list.js";

type Tab = {
  label: string;
  permission: Permission;
  show(visit: SignedInVisit, account: Account): Promise<VNode>;
};

const TABS: Record<string, Tab> = {
  profile: { label: "Profile", permission: "view", show: showProfile },
  orders: {
    label: "Orders",
    permission: "view",
    show: async (visit, { id }) => (
      <Card flush>
        <OrderTable of={await listOrders(visit.shop, { accountId: id }, pageOf(visit))} area="/admin" />
      </Card>
    ),
  },
  transactions: {
    label: "Transactions",
    permission: "view",
    show: async (visit, { id }) => (
      <Card flush>
        <EntryTable of={await listEntries(visit.shop, id, {}, pageOf(visit))} area="/admin" />
      </Card>
    ),
  },
  keys: {
    label: "API keys",
    permission: "keys",
    show: async (visit, { id }) => (
      <Card flush>
        <KeyTable of={await listKeys(visit.shop, { ownerId: id }, pageOf(visit))} area="/admin" />
        <MintForm fold="Create a key for this account" offersAdmin={can(visit.account, "staff")} />
      </Card>
    ),
  },
  prices: { label: "Own prices", permission: "pricing", show: showPrices },
};

async function showProfile({ shop, account: viewer }: SignedInVisit, account: Account): Promise<VNode> {
  const details = can(viewer, "money") ? await readDetails(shop, account.id) : {};
  return (
    <div class="split">
      {can(viewer, "customers") && (
        <div class="stack">
          <AdjustCard />
          <TermsCard account={account} tiers={await listTiers(shop)} />
        </div>
      )}
      <Card title="Account" tools={<Badge status={standingOf(account)} />}>
        <Facts
          of={{
            Id: <code>{account.id}</code>,
            "Telegram id": account.telegramId,
            Joined: <Time at={account.createdAt} />,
            Tier: account.tier,
            Referrals: await countReferrals(shop, account.id),
            ...Object.fromEntries(DETAIL_FIELDS.map((name) => [DETAIL_LABELS[name], details[name]])),
          }}
        />
        {can(viewer, "audit") && <a href={`/admin/audit?q=${account.id}`}>Its history in the audit log</a>}
      </Card>
    </div>
  );
}

function AdjustCard(): VNode {
  return (
    <Card title="Adjust the balance">
      <Form name="adjust" submit="Adjust">
        <Field name="amount" label="Amount, USD" hint="With a minus, it is taken out." required />
        <Field name="reason" label="Reason" hint="The customer sees it." required />
      </Form>
    </Card>
  );
}

function TermsCard({ account, tiers }: { account: Account; tiers: Tier[] }): VNode {
  const isProtected = account.isConfiguredOwner || account.id === useVisit().account?.id;
  const setsRoles = useCan()("staff") && !isProtected;
  return (
    <Card title="Terms and access">
      <Form name="terms" submit="Save" tracksChanges>
        <Field
          name="credit_limit"
          label="Credit limit, USD"
          keys="decimal"
          value={formatMoney(account.creditLimit)}
        />
        <Select
          name="tier"
          label="Tier"
          blank="List prices"
          options={tiers.map(({ name, discountBps }) => [name, `${name} (−${percentText(discountBps)})`])}
          value={account.tier}
        />
        {setsRoles && (
          <Select name="role" label="Role" blank="Customer" options={optionsOf(ROLES)} value={account.role} />
        )}
        {(setsRoles || !account.role) && (
          <Checkbox
            name="banned"
            label="Banned"
            isOn={account.isBanned}
            hint="Ends access to the bot, the API and the web at once."
            wide
          />
        )}
      </Form>
    </Card>
  );
}

async function showPrices({ shop }: SignedInVisit, account: Account): Promise<VNode> {
  return (
    <Card flush>
      <Table
        of={await listAccountPrices(shop, account.id)}
        empty="This account has no prices of its own."
        columns={[
          { label: "Product", cell: (price) => <Title note={price.sku}>{price.name}</Title> },
          { label: "Price", end: true, cell: ({ price }) => usd(price) },
          {
            label: "Action",
            end: true,
            cell: (price) => <Form name="removePrice" subject={price.productId} submit="Remove" />,
          },
        ]}
      />
      <Form name="price" submit="Set the price" fold="Set a price">
        <Field name="sku" label="SKU" required />
        <Field
          name="price"
          label="Price, USD"
          keys="decimal"
          hint="In place of the list price and the tier."
          required
        />
      </Form>
    </Card>
  );
}

export const accountRoute: StaffRoute = {
  path: "/admin/accounts/:id",
  permission: "view",
  async show(visit) {
    const account = await getAccount(visit.shop, visit.id);
    const tabs = Object.entries(TABS).filter(([, tab]) => can(visit.account, tab.permission));
    const [, tab] = tabs.find(([name]) => name === visit.query.get("tab")) ?? tabs[0] ?? [];
    return {
      title: account.name,
      lead: accountLabel(account),
      back: { href: "/admin/accounts", label: "Accounts" },
      body: (
        <>
          <WalletStats account={account} />
          <Tabs name="tab" label="Sections" options={tabs.map(([name, { label }]) => [name, label])} />
          {await tab?.show(visit, account)}
        </>
      ),
    };
  },
  forms: {
    async adjust({ shop, actor, id }, form) {
      const change = { amount: form.amount("amount"), reason: form.text("reason"), idempotencyKey: form.id };
      const { entry } = await adjustBalance(shop, actor, id, change).catch(about("amount"));
      return { message: `The balance is now ${usd(entry.balanceAfter)}.` };
    },
    async terms({ shop, actor, id }, form) {
      await changeAccount(shop, actor, id, {
        creditLimit: form.ifChanged("credit_limit", (name) => form.optionalAmount(name) ?? ZERO),
        tier: form.ifChanged("tier", (name) => form.text(name) || null),
        role: form.ifChanged("role", (name) => ROLES.find((role) => role === form.text(name)) ?? null),
        isBanned: form.ifChanged("banned", (name) => form.isOn(name)),
      });
      return { message: "The account is saved." };
    },
    async mint(visit, form) {
      await authorize(visit.shop, visit.actor, "keys");
      return mint(visit, visit.id, form);
    },
    async price({ shop, actor, id }, form) {
      await setAccountPrice(shop, actor, id, form.text("sku"), form.amount("price")).catch(about("sku"));
      return { message: "The price is set." };
    },
    async removePrice({ shop, actor, id }, form) {
      await setAccountPrice(shop, actor, id, form.subject, null);
      return { message: "The price is removed." };
    },
  },
};
