import type { VNode } from "preact";
import type { Tier } from "../../shop/catalog/price-lists.js";
import { listTiers, removeTier, setTier } from "../../shop/catalog/price-lists.js";
import type { PromoCode, PromoDraft } from "../../shop/catalog/promo-codes.js";
import { listPromos, savePromo } from "../../shop/catalog/promo-codes.js";
import type { Page } from "../../shop/page.js";
import type { Bonus } from "../../shop/topups/bonuses.js";
import { addBonus, listBonuses, removeBonus } from "../../shop/topups/bonuses.js";
import { Field, PeriodFields } from "../forms/fields.js";
import { Form } from "../forms/form.js";
import { about, type Submission } from "../forms/submission.js";
import { pageOf } from "../http/query.js";
import type { Action, SignedInVisit, StaffRoute } from "../route.js";
import { Badge } from "../ui/badge.js";
import { Card } from "../ui/blocks.js";
import { useVisit } from "../ui/context.js";
import { counted, percentText, periodText, usd } from "../ui/format.js";
import { Table, Title } from "../ui/table.js";

function Tiers({ of }: { of: Tier[] }): VNode {
  return (
    <Card
      title="Reseller tiers"
      note="A percentage off every list price. Give an account its tier on the account's page."
      flush
    >
      <Table
        of={of}
        empty="No tiers yet."
        columns={[
          { label: "Tier", cell: (tier) => <Title>{tier.name}</Title> },
          { label: "Discount", end: true, cell: (tier) => percentText(tier.discountBps) },
          {
            label: "Action",
            end: true,
            cell: (tier) => (
              <Form
                name="removeTier"
                subject={tier.name}
                submit="Remove"
                confirm="Its accounts go back to list prices. Remove the tier?"
              />
            ),
          },
        ]}
      />
      <Form name="tier" submit="Save the tier" fold="Add or change a tier">
        <Field name="name" label="Name" required />
        <Field name="percent" label="Discount, %" keys="decimal" required />
      </Form>
    </Card>
  );
}

function Promos({ of }: { of: Page<PromoCode> }): VNode {
  const zone = useVisit().settings["shop.time_zone"];
  return (
    <Card title="Promo codes" flush>
      <Table
        of={of}
        empty="No promo codes yet."
        columns={[
          {
            label: "Code",
            cell: (promo) => (
              <Title
                note={
                  promo.productIds.length > 0 ? counted(promo.productIds.length, "product") : "Every product"
                }
              >
                {promo.code}
              </Title>
            ),
          },
          {
            label: "Status",
            headline: true,
            cell: (promo) => <Badge status={promo.isActive ? "active" : "off"} />,
          },
          { label: "Valid", cell: (promo) => periodText(promo, zone) },
          {
            label: "Discount",
            end: true,
            cell: (promo) => (promo.amount === null ? percentText(promo.percentBps ?? 0) : usd(promo.amount)),
          },
          {
            label: "Used",
            end: true,
            cell: ({ uses, maxUses }) => (maxUses === null ? uses : `${uses} of ${maxUses}`),
          },
          {
            label: "Action",
            end: true,
            cell: ({ code, isActive }) => (
              <Form
                name={isActive ? "stopPromo" : "startPromo"}
                subject={code}
                submit={isActive ? "Turn off" : "Turn on"}
              />
            ),
          },
        ]}
      />
      <Form name="promo" submit="Save the code" fold="Add or replace a code">
        <Field name="code" label="Code" required />
        <Field
          name="discount"
          label="Discount"
          hint="A percentage such as 10%, or an amount such as 2.50."
          required
        />
        <Field name="max_uses" label="Uses in all" keys="numeric" hint="Empty is unlimited." />
        <Field
          name="max_uses_per_account"
          label="Uses for each account"
          keys="numeric"
          hint="Empty is unlimited."
        />
        <Field name="min_total" label="Smallest order, USD" keys="decimal" />
        <Field
          name="products"
          label="Only these SKUs"
          hint="Separated by commas. Empty covers every product."
        />
        <PeriodFields />
      </Form>
    </Card>
  );
}

function Bonuses({ of }: { of: Bonus[] }): VNode {
  const zone = useVisit().settings["shop.time_zone"];
  return (
    <div id="bonuses">
      <Card title="Top-up bonuses" note="A top-up earns the best bonus that it reaches." flush>
        <Table
          of={of}
          empty="No bonuses yet."
          columns={[
            { label: "Top-up", cell: (bonus) => <Title>From {usd(bonus.minAmount)}</Title> },
            { label: "Valid", cell: (bonus) => periodText(bonus, zone) },
            { label: "Bonus", end: true, cell: (bonus) => percentText(bonus.bps) },
            {
              label: "Action",
              end: true,
              cell: (bonus) => <Form name="removeBonus" subject={bonus.id} submit="Remove" />,
            },
          ]}
        />
        <Form name="bonus" submit="Add the bonus" fold="Add a bonus">
          <Field name="min_amount" label="From, USD" keys="decimal" required />
          <Field name="percent" label="Bonus, %" keys="decimal" required />
          <PeriodFields />
        </Form>
      </Card>
    </div>
  );
}

const promoFrom = (form: Submission, zone: string): PromoDraft => ({
  code: form.text("code"),
  ...(form.text("discount").includes("%")
    ? { percentBps: form.percent("discount") }
    : { amount: form.amount("discount") }),
  maxUses: form.optionalWhole("max_uses"),
  maxUsesPerAccount: form.optionalWhole("max_uses_per_account"),
  minTotal: form.optionalAmount("min_total"),
  products: form
    .text("products")
    .split(/\s*,\s*/)
    .filter(Boolean),
  isActive: true,
  ...form.period(zone),
});

const switchPromo =
  (isActive: boolean): Action<SignedInVisit> =>
  async ({ shop, actor }, form) => {
    const { code } = await savePromo(shop, actor, { code: form.subject, isActive });
    return { message: `${code} is turned ${isActive ? "on" : "off"}.` };
  };

export const pricingRoute: StaffRoute = {
  path: "/admin/pricing",
  permission: "pricing",
  async show(visit) {
    const { shop } = visit;
    const body = (
      <>
        <Promos of={await listPromos(shop, pageOf(visit))} />
        <Tiers of={await listTiers(shop)} />
        <Bonuses of={await listBonuses(shop)} />
      </>
    );
    return {
      title: "Pricing",
      tools: (
        <a class="button" href="/admin/settings?group=orders">
          Cashback and referrals
        </a>
      ),
      body,
    };
  },
  forms: {
    async tier({ shop, actor }, form) {
      await setTier(shop, actor, form.text("name"), form.percent("percent"));
      return { message: "The tier is saved." };
    },
    async removeTier({ shop, actor }, form) {
      await removeTier(shop, actor, form.subject);
      return { message: "The tier is removed." };
    },
    async promo({ shop, actor, settings }, form) {
      const { code } = await savePromo(shop, actor, promoFrom(form, settings["shop.time_zone"])).catch(
        about("products"),
      );
      return { message: `${code} is saved.` };
    },
    startPromo: switchPromo(true),
    stopPromo: switchPromo(false),
    async bonus({ shop, actor, settings }, form) {
      await addBonus(shop, actor, {
        minAmount: form.amount("min_amount"),
        bps: form.percent("percent"),
        ...form.period(settings["shop.time_zone"]),
      });
      return { message: "The bonus is added." };
    },
    async removeBonus({ shop, actor }, form) {
      await removeBonus(shop, actor, form.subject);
      return { message: "The bonus is removed." };
    },
  },
};
