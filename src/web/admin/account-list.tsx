import type { Account } from "../../shop/accounts/account.js";
import { listAccounts } from "../../shop/accounts/account.js";
import { addAccount } from "../../shop/accounts/register.js";
import { can } from "../../shop/accounts/roles.js";
import { Field, optionsOf, Select } from "../forms/fields.js";
import { Filters, Form } from "../forms/form.js";
import { choiceOf, pageOf, searchOf } from "../http/query.js";
import type { StaffRoute } from "../route.js";
import { Badge } from "../ui/badge.js";
import { Card } from "../ui/blocks.js";
import { accountLabel, usd, usdToTheCent } from "../ui/format.js";
import { Table, Title } from "../ui/table.js";

export const standingOf = (account: Account): string =>
  account.isBanned ? "banned" : (account.role ?? "customer");

export const accountListRoute: StaffRoute = {
  path: "/admin/accounts",
  permission: "view",
  async show(visit) {
    const show = choiceOf(visit, "show", ["staff"]);
    const accounts = await listAccounts(
      visit.shop,
      { search: searchOf(visit), staffOnly: show === "staff" },
      pageOf(visit),
    );
    return {
      title: "Accounts",
      body: (
        <Card flush>
          <Filters>
            <Field name="q" label="Name, @username or id" type="search" value={searchOf(visit)} />
            <Select name="show" label="Show" blank="Everyone" options={optionsOf(["staff"])} value={show} />
          </Filters>
          <Table
            of={accounts}
            empty="No accounts match."
            columns={[
              {
                label: "Account",
                cell: (account) => (
                  <Title href={`/admin/accounts/${account.id}`} note={accountLabel(account)}>
                    {account.name}
                  </Title>
                ),
              },
              { label: "Standing", cell: (account) => <Badge status={standingOf(account)} /> },
              { label: "Tier", cell: (account) => account.tier },
              { label: "Spent", end: true, cell: (account) => usdToTheCent(account.totalSpent) },
              { label: "Balance", headline: true, end: true, cell: (account) => usd(account.balance) },
            ]}
          />
          {can(visit.account, "customers") && (
            <Form name="add" submit="Add the account" fold="Add an account">
              <Field name="name" label="Name" required />
              <Field
                name="telegram_id"
                label="Telegram id"
                keys="numeric"
                hint="Empty for a reseller who uses only the API."
              />
            </Form>
          )}
        </Card>
      ),
    };
  },
  forms: {
    async add({ shop, actor }, form) {
      const { id } = await addAccount(shop, actor, {
        name: form.text("name"),
        telegramId: form.optionalWhole("telegram_id") ?? undefined,
      });
      return { message: "The account is added.", to: `/admin/accounts/${id}` };
    },
  },
};
