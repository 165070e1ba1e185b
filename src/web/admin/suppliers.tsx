import type { VNode } from "preact";
import { SECOND_MS } from "../../shop/clock.js";
import { formatMoneyOrNull, formatPercent } from "../../shop/money.js";
import type { Supplier } from "../../shop/suppliers/supplier-records.js";
import { changeSupplier, listSuppliers } from "../../shop/suppliers/supplier-records.js";
import { MAX_MARKUP_BPS, syncSupplier } from "../../shop/suppliers/sync.js";
import { Field } from "../forms/fields.js";
import { Form } from "../forms/form.js";
import type { StaffRoute } from "../route.js";
import { Badge } from "../ui/badge.js";
import { Card, Empty, Facts, Notice, Time } from "../ui/blocks.js";
import { useVisit } from "../ui/context.js";
import { usd } from "../ui/format.js";
import { supplierStatus } from "./health.js";

const MAX_NAMED_SKIPS = 5;

function SupplierCard({ supplier }: { supplier: Supplier }): VNode {
  const { id, name, type, balance, syncedAt, pausedUntil, failures, missingCosts, lastError, markupBps } =
    supplier;
  const status = supplierStatus(supplier, useVisit().shop.clock.now());
  return (
    <div class="split facts-first">
      <Card title={name} tools={<Badge status={status} />}>
        {lastError && <Notice tone="warn">{lastError}</Notice>}
        <Facts
          of={{
            Protocol: type,
            "Our balance there": balance !== null && usd(balance),
            "Last sync": syncedAt ? <Time at={syncedAt} /> : "Never",
            "Failures in a row": failures,
            "Paused until": status === "paused" && <Time at={pausedUntil ?? 0} />,
            "Products without a cost": missingCosts > 0 && missingCosts,
          }}
        />
      </Card>
      <Card title={`Products from ${name}`} note="A sync brings in their products, costs and stock.">
        <Form name="sync" subject={id} submit="Sync products now">
          <Field
            name="markup"
            label="Markup, %"
            keys="decimal"
            value={markupBps === null ? "" : formatPercent(markupBps)}
            hint="Kept for the scheduled syncs."
            required
          />
        </Form>
        <Form name="tune" subject={id} submit="Save" tone="plain" fold="Change its limits">
          <Field
            name="sync_minutes"
            label="Minutes between syncs"
            keys="numeric"
            value={supplier.syncMinutes}
            hint="0 syncs only by hand."
          />
          <Field
            name="low_balance"
            label="Warn below, USD"
            keys="decimal"
            value={formatMoneyOrNull(supplier.lowBalance)}
          />
          <Field name="concurrency" label="Requests at once" keys="numeric" value={supplier.concurrency} />
          <Field
            name="timeout"
            label="Timeout, seconds"
            keys="numeric"
            value={supplier.timeoutMs / SECOND_MS}
          />
        </Form>
      </Card>
    </div>
  );
}

export const suppliersRoute: StaffRoute = {
  path: "/admin/suppliers",
  permission: "suppliers",
  async show({ shop }) {
    const suppliers = await listSuppliers(shop);
    return {
      title: "Suppliers",
      lead: "Upstream shops that fill orders for you.",
      body:
        suppliers.length === 0 ? (
          <Card>
            <Empty>
              No suppliers yet. Add one with <code>stallkeeper supplier add</code>.
            </Empty>
          </Card>
        ) : (
          suppliers.map((supplier) => <SupplierCard key={supplier.id} supplier={supplier} />)
        ),
    };
  },
  forms: {
    async sync({ shop, actor }, form) {
      const { created, updated, withdrawn, skipped } = await syncSupplier(
        shop,
        actor,
        form.subject,
        form.percent("markup", MAX_MARKUP_BPS),
      );
      const skips = skipped.slice(0, MAX_NAMED_SKIPS).map(({ sku, reason }) => ` ${sku}: ${reason}`);
      return {
        message: `Synced: ${created} new, ${updated} updated, ${withdrawn} withdrawn, ${skipped.length} skipped.${skips.join("")}`,
      };
    },
    async tune({ shop, actor }, form) {
      await changeSupplier(shop, actor, form.subject, {
        syncMinutes: form.optionalWhole("sync_minutes") ?? undefined,
        lowBalance: form.optionalAmount("low_balance"),
        concurrency: form.optionalWhole("concurrency") ?? undefined,
        timeoutSeconds: form.optionalWhole("timeout") ?? undefined,
      });
      return { message: "The supplier is saved, and any pause is ended." };
    },
  },
};
