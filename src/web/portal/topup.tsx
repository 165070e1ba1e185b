import type { VNode } from "preact";
import type { Page } from "../../shop/page.js";
import { listBonuses } from "../../shop/topups/bonuses.js";
import { offeredMethods } from "../../shop/topups/offered.js";
import { requestTopup } from "../../shop/topups/request.js";
import type { Topup } from "../../shop/topups/topup.js";
import { listTopups } from "../../shop/topups/topup.js";
import type { Option } from "../forms/fields.js";
import { Field, Select } from "../forms/fields.js";
import { Form } from "../forms/form.js";
import { about } from "../forms/submission.js";
import { pageOf } from "../http/query.js";
import { REASON_TEXTS } from "../public/topup-reasons.js";
import type { Route, Visit } from "../route.js";
import { Badge } from "../ui/badge.js";
import { Card, Empty, Time } from "../ui/blocks.js";
import { inWords, percentText, usd } from "../ui/format.js";
import { Table, Title } from "../ui/table.js";

function waysToPay({ shop, settings }: Visit): Option[] {
  return offeredMethods(shop, settings)
    .filter((offered) => offered.isEnabled)
    .flatMap(({ method, assets, rail }) =>
      assets.map(
        (asset): Option => [
          `${method} ${asset}`,
          rail ? `${asset} on ${rail.network}` : method === "stars" ? "Telegram Stars" : "Manual payment",
        ],
      ),
    );
}

function TopupTable({ of }: { of: Page<Topup> }): VNode {
  const amountOf = ({ status, credited, asked }: Topup): string | null =>
    status === "credited" ? usd(credited) : asked === null ? null : usd(asked);
  return (
    <Table
      of={of}
      empty="No top-ups yet."
      columns={[
        {
          label: "Top-up",
          cell: (topup) => (
            <Title
              href={topup.token ? `/pay/${topup.token}?from=portal` : undefined}
              note={topup.reason ? REASON_TEXTS[topup.reason] : topup.id}
            >
              {inWords(topup.method)} {topup.type === "request" ? "request" : "transaction"}
            </Title>
          ),
        },
        { label: "Status", cell: (topup) => <Badge status={topup.status} /> },
        { label: "Time", cell: (topup) => <Time at={topup.createdAt} /> },
        { label: "Amount", headline: true, end: true, cell: amountOf },
      ]}
    />
  );
}

export const topupRoute: Route = {
  path: "/portal/topup",
  async show(visit) {
    const { shop, settings, account } = visit;
    const ways = waysToPay(visit);
    const bonuses = (await listBonuses(shop, shop.clock.now())).map(
      (bonus) => `${percentText(bonus.bps)} from ${usd(bonus.minAmount)}`,
    );
    const history = await listTopups(shop, { accountId: account.id }, pageOf(visit));
    return {
      title: "Top up",
      lead: `Your balance is ${usd(account.balance)}.`,
      body: (
        <>
          <Card title="Add money" note={bonuses.length > 0 && `Bonus: ${bonuses.join(", ")}.`}>
            {ways.length === 0 ? (
              <Empty>The shop has no way to pay set up. Write to its support.</Empty>
            ) : (
              <Form name="request" submit="Continue to payment">
                <Field
                  name="amount"
                  label="Amount, USD"
                  keys="decimal"
                  hint={`At least ${usd(settings["topup.minimum"])}.`}
                  required
                />
                <Select name="method" label="Pay with" options={ways} />
              </Form>
            )}
          </Card>
          <Card title="History" flush>
            <TopupTable of={history} />
          </Card>
        </>
      ),
    };
  },
  forms: {
    async request({ shop, account }, form) {
      const [method = "", asset] = form.list("method");
      const topup = await requestTopup(shop, account.id, {
        method,
        asset,
        amount: form.amount("amount"),
      }).catch(about("amount"));
      return { to: `/pay/${topup.token}?from=portal` };
    },
  },
};
