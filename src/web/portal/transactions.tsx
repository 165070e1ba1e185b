import { listEntries } from "../../shop/ledger/entries.js";
import { ENTRY_TYPES } from "../../shop/ledger/entry-types.js";
import type { Entry } from "../../shop/ledger/move.js";
import { formatMoney } from "../../shop/money.js";
import type { Page, PageRequest } from "../../shop/page.js";
import { isoTime } from "../../shop/page.js";
import { optionsOf, RangeFields, Select } from "../forms/fields.js";
import { Filters } from "../forms/form.js";
import { csvDownload } from "../http/csv.js";
import { choiceOf, pageOf, rangeOf } from "../http/query.js";
import { EntryTable } from "../records/accounts.js";
import type { Download, Route, Screen, SignedInVisit } from "../route.js";
import { Card, ExportLink } from "../ui/blocks.js";

function readerOf(visit: SignedInVisit): (page: PageRequest) => Promise<Page<Entry>> {
  const filter = { ...rangeOf(visit), type: choiceOf(visit, "type", ENTRY_TYPES) };
  return (page) => listEntries(visit.shop, visit.account.id, filter, page);
}

async function showTransactions(visit: SignedInVisit): Promise<Screen> {
  return {
    title: "Transactions",
    lead: "Every change to your balance.",
    tools: <ExportLink path="/portal/transactions.csv" />,
    body: (
      <Card flush>
        <Filters>
          <Select
            name="type"
            label="Type"
            blank="Any"
            options={optionsOf(ENTRY_TYPES)}
            value={visit.query.get("type")}
          />
          <RangeFields />
        </Filters>
        <EntryTable of={await readerOf(visit)(pageOf(visit))} area="/portal" />
      </Card>
    ),
  };
}

async function exportTransactions(visit: SignedInVisit): Promise<Download> {
  return csvDownload("transactions", readerOf(visit), {
    id: (entry) => entry.id,
    created_at: (entry) => isoTime(entry.createdAt),
    type: (entry) => entry.type,
    amount: (entry) => formatMoney(entry.amount),
    balance_before: (entry) => formatMoney(entry.balanceBefore),
    balance_after: (entry) => formatMoney(entry.balanceAfter),
    reference: (entry) => entry.reference,
    description: (entry) => entry.description,
  });
}

export const transactionRoutes: Route[] = [
  { path: "/portal/transactions", show: showTransactions },
  { path: "/portal/transactions.csv", show: exportTransactions },
];
