import type { VNode } from "preact";
import type { Account } from "../../shop/accounts/account.js";
import { findAccount, getAccount } from "../../shop/accounts/account.js";
import { fileLink } from "../../shop/catalog/stored-files.js";
import { formatMoney } from "../../shop/money.js";
import { railOf } from "../../shop/topups/offered.js";
import { assignTransfer, candidatesFor, rejectTransfer, reverseTransfer } from "../../shop/topups/review.js";
import type { Transfer } from "../../shop/topups/transfer.js";
import { getTransfer } from "../../shop/topups/transfer.js";
import { Field } from "../forms/fields.js";
import { Form } from "../forms/form.js";
import { about } from "../forms/submission.js";
import { assetAmount } from "../public/how-to-pay.js";
import { AccountLink } from "../records/accounts.js";
import type { StaffRoute } from "../route.js";
import { Badge } from "../ui/badge.js";
import { Card, Facts, Time } from "../ui/blocks.js";
import { useVisit } from "../ui/context.js";
import { inWords, usd } from "../ui/format.js";
import { Title } from "../ui/table.js";
import { transferAmount } from "./transfer-list.js";

type Payer = Awaited<ReturnType<typeof candidatesFor>>[number];

function evidenceOf({ hasSubmitted, nearRequest }: Payer): string {
  const request =
    nearRequest?.payAmount && `asked to pay ${assetAmount(nearRequest.payAmount, nearRequest.asset)}`;
  return inWords([hasSubmitted && "says it is theirs", request].filter(Boolean).join(", "));
}

function SettleCard({ transfer, payers }: { transfer: Transfer; payers: Payer[] }): VNode {
  const [only] = payers.length === 1 ? payers : [];
  return (
    <Card
      title="Whose is it?"
      note={transfer.doubt ?? (transfer.reason && `In review: ${inWords(transfer.reason).toLowerCase()}.`)}
    >
      {payers.length === 0 && <p>Nobody has claimed this transfer, and no request is near its amount.</p>}
      <ul class="lines">
        {payers.map((payer) => (
          <li key={payer.accountId}>
            <Title href={`/admin/accounts/${payer.accountId}`} note={evidenceOf(payer)}>
              {payer.account.name}
            </Title>
            <code>{payer.accountId}</code>
          </li>
        ))}
      </ul>
      <Form name="credit" submit="Credit this account">
        <Field
          name="account"
          label="Account"
          value={only?.accountId}
          hint="Its id, Telegram id or @username."
          required
        />
        {transfer.method === "manual" && (
          <Field
            name="amount"
            label="Amount that arrived, USD"
            keys="decimal"
            value={transfer.amount > 0 ? formatMoney(transfer.amount) : ""}
            required
          />
        )}
      </Form>
      {transfer.status !== "rejected" && (
        <div class="row divided">
          <Form name="reject" submit="Reject" tone="danger" />
          <p class="hint">It stays on record, and can still be credited later.</p>
        </div>
      )}
    </Card>
  );
}

function ReverseCard({ transfer }: { transfer: Transfer }): VNode {
  const then =
    transfer.method === "stars"
      ? "The Stars go back to their payer."
      : "It can then be credited to another account.";
  return (
    <Card
      title="Credited by mistake?"
      note={`Reversing takes the money and its bonus out of the wallet, even below zero. ${then}`}
    >
      <Form name="reverse" submit="Reverse the credit" tone="danger" confirm="Take this credit back?" />
    </Card>
  );
}

function TransferFacts({ transfer, owner }: { transfer: Transfer; owner?: Account }): VNode {
  const { shop } = useVisit();
  const rail = railOf(shop, transfer.method);
  const explorer = rail?.explorerUrl(transfer.txid);
  return (
    <Card title="Transfer" tools={<Badge status={transfer.status} />}>
      <Facts
        of={{
          Method: rail?.network ?? inWords(transfer.method),
          Paid: <Time at={transfer.paidAt} />,
          [rail ? "TXID" : "Reference"]: explorer ? (
            <a href={explorer} rel="noreferrer">
              {transfer.txid}
            </a>
          ) : (
            transfer.txid
          ),
          Sender: transfer.sender,
          Memo: transfer.memo,
          Receipt: transfer.receiptId && <a href={fileLink(shop, transfer.receiptId).url}>Download</a>,
          Account: owner && <AccountLink account={owner} />,
          Credited: owner && usd(transfer.credited),
          Bonus: transfer.bonus > 0 && usd(transfer.bonus),
          Evidence: transfer.basis && inWords(transfer.basis),
        }}
      />
    </Card>
  );
}

export const transferRoute: StaffRoute = {
  path: "/admin/topups/:id",
  permission: "topups",
  async show({ shop, id }) {
    const transfer = await getTransfer(shop, id);
    const { status, method, accountId } = transfer;
    const isFinal = status === "ignored" || (method === "stars" && status === "reversed");
    return {
      title: transferAmount(transfer),
      lead: transfer.id,
      back: { href: "/admin/topups", label: "Top-ups" },
      body: (
        <div class="split facts-first">
          <TransferFacts
            transfer={transfer}
            owner={accountId ? await getAccount(shop, accountId) : undefined}
          />
          {status === "credited" ? (
            <ReverseCard transfer={transfer} />
          ) : (
            !isFinal && <SettleCard transfer={transfer} payers={await candidatesFor(shop, transfer)} />
          )}
        </div>
      ),
    };
  },
  forms: {
    async credit({ shop, actor, id }, form) {
      const account = await findAccount(shop, form.required("account")).catch(about("account"));
      const { credited } = await assignTransfer(shop, actor, id, {
        accountId: account.id,
        amount: form.optionalAmount("amount") ?? undefined,
      });
      return { message: `${usd(credited)} was credited to ${account.name}.` };
    },
    async reject({ shop, actor, id }) {
      await rejectTransfer(shop, actor, id);
      return { message: "The transfer is rejected." };
    },
    async reverse({ shop, actor, id }) {
      await reverseTransfer(shop, actor, id);
      return { message: "The credit is reversed." };
    },
  },
};
