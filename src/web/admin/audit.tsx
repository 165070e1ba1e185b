import type { VNode } from "preact";
import type { AuditRecord } from "../../shop/accounts/audit.js";
import { listAudit } from "../../shop/accounts/audit.js";
import { Field } from "../forms/fields.js";
import { Filters } from "../forms/form.js";
import { pageOf, searchOf } from "../http/query.js";
import type { StaffRoute } from "../route.js";
import { Card, Time } from "../ui/blocks.js";
import { inWords } from "../ui/format.js";
import { Table, Title } from "../ui/table.js";

const PAGES: Record<string, string> = { acc: "accounts", ord: "orders", prd: "products", trf: "topups" };

function Subject({ record: { subject, action } }: { record: AuditRecord }): VNode {
  const page = action.startsWith("key.")
    ? "keys"
    : PAGES[/^(acc|ord|prd|trf)_\w{20}$/.exec(subject)?.[1] ?? ""];
  return page ? <a href={`/admin/${page}/${subject}`}>{subject}</a> : <span>{subject}</span>;
}

const detailsText = ({ details }: AuditRecord): string =>
  Object.entries(details)
    .map(([name, value]) => `${name}: ${[value ?? "none"].flat().join(", ")}`)
    .join(" · ");

export const auditRoute: StaffRoute = {
  path: "/admin/audit",
  permission: "audit",
  async show(visit) {
    const records = await listAudit(visit.shop, { subject: searchOf(visit) }, pageOf(visit));
    return {
      title: "Audit log",
      lead: "Who changed what, and when.",
      body: (
        <Card flush>
          <Filters>
            <Field
              name="q"
              label="Subject: an id, a fingerprint or a setting"
              type="search"
              value={searchOf(visit)}
            />
          </Filters>
          <Table
            of={records}
            empty="No records match."
            columns={[
              {
                label: "Action",
                cell: (record) => <Title note={detailsText(record)}>{record.action}</Title>,
              },
              {
                label: "By",
                cell: (record) =>
                  record.actorId ? `${record.actorName} (${record.via})` : inWords(record.via),
              },
              { label: "Time", cell: (record) => <Time at={record.createdAt} /> },
              { label: "Subject", cell: (record) => <Subject record={record} /> },
            ]}
          />
        </Card>
      ),
    };
  },
};
