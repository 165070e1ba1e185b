import type { VNode } from "preact";
import type { Account } from "../../shop/accounts/account.js";
import { findSandbox } from "../../shop/accounts/register.js";
import { rotateWebhookSecret } from "../../shop/events/webhook-secrets.js";
import type { Delivery } from "../../shop/events/webhooks.js";
import {
  listDeliveries,
  removeWebhook,
  retryDelivery,
  sendTestEvent,
  setWebhook,
} from "../../shop/events/webhooks.js";
import type { Page } from "../../shop/page.js";
import { Refusal } from "../../shop/refusal.js";
import { Field } from "../forms/fields.js";
import { Form } from "../forms/form.js";
import type { Submission } from "../forms/submission.js";
import { pageOf } from "../http/query.js";
import type { Action, Outcome, Route, SignedInVisit } from "../route.js";
import { Badge } from "../ui/badge.js";
import { Card, Notice, Tabs, Time } from "../ui/blocks.js";
import { Table, Title } from "../ui/table.js";

/** Test keys act as the sandbox, which has a webhook of its own. */
async function receiverOf({ shop, account, query }: SignedInVisit): Promise<Account> {
  const receiver = query.get("mode") === "test" ? await findSandbox(shop, account.id) : account;
  if (!receiver) throw new Refusal("not_found", "There is no sandbox until you create a test key.");
  return receiver;
}

function Endpoint({ of: { webhookUrl, isWebhookDisabled } }: { of: Account }): VNode {
  return (
    <Card title="Endpoint" tools={webhookUrl && <Badge status={isWebhookDisabled ? "disabled" : "active"} />}>
      {isWebhookDisabled && (
        <Notice tone="warn">
          Your server answered 410, so sending stopped. Save the URL to start again.
        </Notice>
      )}
      <Form name="save" submit="Save">
        <Field
          name="url"
          label="URL"
          keys="url"
          value={webhookUrl}
          placeholder="https://example.com/webhooks"
          hint="HTTPS, on a public address."
          wide
          required
        />
      </Form>
      {webhookUrl && (
        <div class="row divided">
          <Form name="test" submit="Send a test event" />
          <Form
            name="rotate"
            submit="Rotate secret"
            confirm="The old secret keeps signing for 24 hours. Rotate it?"
          />
          <Form name="remove" submit="Remove" tone="danger" confirm="Stop sending events to this URL?" />
        </div>
      )}
    </Card>
  );
}

function DeliveryTable({ of }: { of: Page<Delivery> }): VNode {
  return (
    <Table
      of={of}
      empty="Nothing has been sent yet."
      columns={[
        { label: "Event", cell: (delivery) => <Title note={delivery.eventId}>{delivery.eventType}</Title> },
        { label: "Status", headline: true, cell: (delivery) => <Badge status={delivery.status} /> },
        { label: "Answer", cell: (delivery) => delivery.lastError ?? delivery.lastStatus },
        { label: "Time", cell: (delivery) => <Time at={delivery.createdAt} /> },
        { label: "Tries", end: true, cell: (delivery) => delivery.attempts },
        {
          label: "Action",
          end: true,
          cell: (delivery) => <Form name="retry" subject={delivery.id} submit="Retry" />,
        },
      ]}
    />
  );
}

const onReceiver =
  (
    act: (visit: SignedInVisit, accountId: string, form: Submission) => Promise<Outcome>,
  ): Action<SignedInVisit> =>
  async (visit, form) =>
    act(visit, (await receiverOf(visit)).id, form);

export const webhooksRoute: Route = {
  path: "/portal/webhooks",
  async show(visit) {
    const receiver = await receiverOf(visit);
    const deliveries = await listDeliveries(visit.shop, receiver.id, {}, pageOf(visit));
    const hasSandbox = await findSandbox(visit.shop, visit.account.id);
    return {
      title: "Webhooks",
      lead: "Signed events about your orders, top-ups and balance.",
      tools: hasSandbox && (
        <Tabs
          name="mode"
          label="Mode"
          options={[
            ["", "Live"],
            ["test", "Sandbox"],
          ]}
        />
      ),
      body: (
        <>
          <Endpoint of={receiver} />
          <Card title="Deliveries" flush>
            <DeliveryTable of={deliveries} />
          </Card>
        </>
      ),
    };
  },
  forms: {
    save: onReceiver(async ({ shop, actor }, accountId, form) => {
      const { secret } = await setWebhook(shop, actor, accountId, form.text("url"));
      return { message: "The webhook is saved.", secrets: { "Webhook secret": secret } };
    }),
    rotate: onReceiver(async ({ shop, actor }, accountId) => ({
      message: "Both secrets sign for the next 24 hours.",
      secrets: { "Webhook secret": await rotateWebhookSecret(shop, actor, accountId) },
    })),
    remove: onReceiver(async ({ shop, actor }, accountId) => {
      await removeWebhook(shop, actor, accountId);
      return { message: "The webhook is removed." };
    }),
    test: onReceiver(async ({ shop }, accountId) => {
      await sendTestEvent(shop, accountId);
      return { message: "A test event is on its way." };
    }),
    retry: onReceiver(async ({ shop }, accountId, form) => {
      await retryDelivery(shop, accountId, form.subject);
      return { message: "The event is being sent again." };
    }),
  },
};
