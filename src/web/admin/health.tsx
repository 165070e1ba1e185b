import type { ComponentChildren, VNode } from "preact";
import type { Supplier } from "../../shop/suppliers/supplier-records.js";
import type { Rail } from "../../shop/topups/rail.js";
import type { Watch } from "../../shop/topups/watches.js";
import { Badge } from "../ui/badge.js";
import { Card, Empty, Time } from "../ui/blocks.js";
import { useCan, useVisit } from "../ui/context.js";
import { usd } from "../ui/format.js";
import { Title } from "../ui/table.js";

const railStatus = (watch: Watch | undefined): string =>
  watch?.failures ? "failing" : watch?.scannedAt ? "healthy" : "starting";

export function supplierStatus({ pausedUntil, lastError }: Supplier, now: number): string {
  if (now < (pausedUntil ?? 0)) return "paused";
  return lastError ? "unsteady" : "healthy";
}

function scanNote(watch: Watch | undefined): ComponentChildren {
  if (watch?.failures) return watch.lastError;
  return watch?.scannedAt ? (
    <>
      Scanned <Time at={watch.scannedAt} />
    </>
  ) : (
    "Not scanned yet"
  );
}

export function HealthCard({
  rails,
  suppliers,
}: {
  rails: { rail: Rail; watch: Watch | undefined }[];
  suppliers: Supplier[];
}): VNode {
  const now = useVisit().shop.clock.now();
  const href = useCan()("suppliers") ? "/admin/suppliers" : undefined;
  return (
    <Card title="Rails and suppliers">
      {rails.length + suppliers.length === 0 && <Empty>No rail or supplier is set up.</Empty>}
      <ul class="lines">
        {rails.map(({ rail, watch }) => (
          <li key={rail.method}>
            <Title note={scanNote(watch)}>{rail.network}</Title>
            <Badge status={railStatus(watch)} />
          </li>
        ))}
        {suppliers.map((supplier) => (
          <li key={supplier.id}>
            <Title
              href={href}
              note={
                supplier.lastError ??
                (supplier.balance === null ? "Supplier" : `Balance ${usd(supplier.balance)}`)
              }
            >
              {supplier.name}
            </Title>
            <Badge status={supplierStatus(supplier, now)} />
          </li>
        ))}
      </ul>
    </Card>
  );
}
