import type { VNode } from "preact";
import { formatMoney } from "../../shop/money.js";
import { needsItemPerUnit } from "../../shop/orders/by-hand.js";
import type { Order } from "../../shop/orders/order.js";
import { refundable } from "../../shop/orders/refund.js";
import { isOpen } from "../../shop/orders/states.js";
import type { Claim } from "../../shop/orders/warranty.js";
import type { attemptsOf } from "../../shop/suppliers/attempts.js";
import { Field, FileField, optionsOf, Select, TextArea } from "../forms/fields.js";
import { Form } from "../forms/form.js";
import { Badge } from "../ui/badge.js";
import { Card, Facts, Fold, Notice, Time } from "../ui/blocks.js";
import { counted } from "../ui/format.js";

export const DECISIONS = ["replace", "refund", "decline"] as const;

const ITEMS_HINT = "One item a line, or items of several lines between lines of ---.";

export function DeliverCard({ order }: { order: Order }): VNode {
  const isFile = order.kind === "file";
  const label = order.kind === "physical" ? "Tracking number" : "What the buyer gets";
  return (
    <Card
      title="Deliver"
      tools={order.status === "pending" && <Form name="take" submit="Start working on it" />}
    >
      <Form name="deliver" submit="Deliver" hasFiles={isFile}>
        {isFile ? (
          <FileField name="file" label="File" required />
        ) : (
          <TextArea
            name="items"
            label={label}
            hint={needsItemPerUnit(order) && order.quantity > 1 ? ITEMS_HINT : undefined}
            required
          />
        )}
        {order.quantity > 1 && (
          <Field
            name="quantity"
            label="Quantity delivered"
            keys="numeric"
            value={order.quantity}
            hint="The rest is refunded."
          />
        )}
      </Form>
    </Card>
  );
}

export function ClaimCard({ claim }: { claim: Claim }): VNode {
  return (
    <Card
      title="Warranty claim"
      note={
        <>
          {counted(claim.quantity, "item")} · <Time at={claim.createdAt} />
        </>
      }
      tools={<Badge status={claim.status} />}
    >
      <blockquote class="prose">{claim.reason}</blockquote>
      {claim.answer && <p class="prose">{claim.answer}</p>}
      {claim.status === "open" && (
        <Form name="answer" subject={claim.id} submit="Settle the claim">
          <Select name="decision" label="Decision" blank="Choose…" options={optionsOf(DECISIONS)} required />
          <Field name="message" label="Message to the buyer" />
          <TextArea
            name="items"
            label="Replacements"
            rows={2}
            hint={`Empty takes them from stock. ${ITEMS_HINT}`}
          />
        </Form>
      )}
    </Card>
  );
}

export function AttemptCard({ attempt }: { attempt: Awaited<ReturnType<typeof attemptsOf>>[number] }): VNode {
  const { supplier, reference, supplierOrderId, tries, reason, state, exchange } = attempt;
  return (
    <Card title={`Supplier: ${supplier}`} tools={<Badge status={state} />}>
      {state === "held" && (
        <Notice tone="warn">
          The supplier may or may not have filled this order. Look it up there by our reference. Then deliver
          what it gave, send it again, or cancel it.
        </Notice>
      )}
      <Facts
        of={{
          "Our reference": <code>{reference}</code>,
          "Their order": supplierOrderId,
          Tries: tries,
          Reason: reason,
        }}
      />
      {exchange && (
        <Fold label="Show the last request and answer">
          <pre>{exchange.sent}</pre>
          <pre>{exchange.received}</pre>
        </Fold>
      )}
      {state === "held" && (
        <Form
          name="resend"
          submit="Send again"
          confirm="If the first request went through, this may buy the goods twice. Send it again?"
        />
      )}
    </Card>
  );
}

/** An open order is cancelled; one that has ended is refunded. */
export function MoneyBackCard({ order }: { order: Order }): VNode {
  if (isOpen(order.status)) {
    const warning =
      order.fulfilment === "supplier"
        ? " The supplier is not told, and may still deliver and charge you."
        : "";
    return (
      <Card title="Cancel" note={`The buyer gets back all that was charged.${warning}`}>
        <Form name="cancel" submit="Cancel the order" tone="danger" confirm="Cancel this order?">
          <Field name="reason" label="Reason" wide />
        </Form>
      </Card>
    );
  }
  const left = refundable(order);
  return (
    <Card
      title="Refund"
      note={left > 0 ? "The money goes to the buyer's wallet." : "Nothing of this order is left to refund."}
    >
      {left > 0 && (
        <Form name="refund" submit="Refund" tone="danger">
          <Field name="amount" label="Amount, USD" keys="decimal" value={formatMoney(left)} required />
          <Field name="reason" label="Reason" hint="The buyer sees it." required />
        </Form>
      )}
    </Card>
  );
}
