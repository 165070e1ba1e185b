import type { VNode } from "preact";
import { getAccount, isLive } from "../../shop/accounts/account.js";
import { ZERO } from "../../shop/money.js";
import { Refusal } from "../../shop/refusal.js";
import { reportManualPayment } from "../../shop/topups/manual.js";
import { railOf } from "../../shop/topups/offered.js";
import type { Asset, Payment, Rail } from "../../shop/topups/rail.js";
import { submitTxid } from "../../shop/topups/submit.js";
import type { Topup, TopupStatus } from "../../shop/topups/topup.js";
import { getTopup, getTopupByToken } from "../../shop/topups/topup.js";
import { Field } from "../forms/fields.js";
import { Form } from "../forms/form.js";
import { about } from "../forms/submission.js";
import { claimOf, signed } from "../forms/token.js";
import { linkWith } from "../http/visit.js";
import type { Action, Download, Route, Screen, Visit } from "../route.js";
import { Badge } from "../ui/badge.js";
import { Card, Message } from "../ui/blocks.js";
import { usd } from "../ui/format.js";
import { HowToPay } from "./how-to-pay.js";
import { qrCode } from "./qr-code.js";
import { REASON_TEXTS } from "./topup-reasons.js";

/** What the holder of a payment page's address may know. */
export interface PaymentState {
  request: Topup;
  status: TopupStatus;
  /** The TXID that was sent from this page. Its id is signed, so the account's others stay hidden. */
  submission?: Topup;
}

async function readState(visit: Visit): Promise<PaymentState> {
  const { shop } = visit;
  const request = await getTopupByToken(shop, visit.id);
  const submissionId = claimOf(visit, visit.query.get("sent") ?? "");
  const submission = submissionId?.startsWith("top_")
    ? await getTopup(shop, submissionId, request.accountId)
    : undefined;
  const isOverdue = request.status === "pending" && shop.clock.now() >= (request.expiresAt ?? 0);
  return { request, submission, status: isOverdue ? "expired" : request.status };
}

const versionOf = ({ status, submission }: PaymentState): string =>
  [status, submission?.status, submission?.reason].join();

async function showPayment(visit: Visit): Promise<Screen | Download> {
  const { shop } = visit;
  const state = await readState(visit);
  if (visit.query.has("poll")) return { type: "text", content: [versionOf(state)] };
  const { request, status, submission } = state;
  const isSandbox = !isLive(await getAccount(shop, request.accountId));
  // An address that the shop no longer watches must not be paid.
  const rail = shop.rails.find(
    ({ method, address }) => method === request.method && address === request.address,
  );
  const isPaid = status === "credited" || submission?.status === "credited";
  const takesTxid =
    !isPaid &&
    (rail !== undefined || (request.asset === "USD" && (status === "pending" || status === "expired")));
  const body = (
    <div
      class="stack"
      data-poll={isPaid ? undefined : linkWith(visit, { poll: "1" })}
      data-version={versionOf(state)}
    >
      {status === "pending" && !isPaid ? (
        <HowToPay
          request={request}
          rail={rail}
          isSandbox={isSandbox}
          qr={rail && (await qrCode(rail.paymentUri(paymentOf(request))))}
        />
      ) : (
        <Verdict topup={submission && isPaid ? submission : { ...request, status }} />
      )}
      {submission && !isPaid && <SubmissionCard submission={submission} />}
      {takesTxid && <TxidCard rail={rail} />}
    </div>
  );
  return {
    title: isPaid ? "Payment received" : "Payment",
    tools: visit.query.get("from") === "portal" && <a href="/portal/topup">Back to the portal</a>,
    body,
  };
}

const paymentOf = ({ asset, payAmount, memo }: Topup): Payment => ({
  asset: asset as Asset,
  amount: payAmount ?? ZERO,
  memo,
});

function Verdict({ topup }: { topup: Topup }): VNode {
  const { status, reason, credited, bonus } = topup;
  if (status === "credited")
    return (
      <Message icon="check" title="Payment received">
        <p>
          {usd(credited)} was credited{bonus > 0 && `, with a bonus of ${usd(bonus)}`}. You can close this
          page.
        </p>
      </Message>
    );
  if (status === "expired")
    return (
      <Message icon="clock" title="This request has expired">
        <p>Do not pay it now: ask for a new one. If you have already paid, your money is not lost.</p>
      </Message>
    );
  const title = status === "rejected" ? "Payment not accepted" : "Checking your payment";
  return (
    <Message icon={status === "rejected" ? "alert" : "clock"} title={title}>
      <p>{reason ? REASON_TEXTS[reason] : "It has arrived, and will be credited in a few minutes."}</p>
      <Badge status={status} />
    </Message>
  );
}

function SubmissionCard({ submission: { status, reason, txid } }: { submission: Topup }): VNode {
  const progress =
    status === "pending"
      ? "Looking for it on the network."
      : "Found. It will be credited once it is confirmed.";
  return (
    <Card title="Your transaction" tools={<Badge status={status} />}>
      <code>{txid}</code>
      <p>{reason ? REASON_TEXTS[reason] : progress}</p>
    </Card>
  );
}

/** With no rail, the payment is a manual one. */
function TxidCard({ rail }: { rail?: Rail }): VNode {
  const isManual = !rail;
  const idLabel = rail?.method === "binance" ? "Order ID, from the receipt" : "Transaction id (TXID)";
  const note = isManual
    ? "Tell the shop how to find your payment."
    : "An exact payment is found by itself. If you sent another amount, give its id.";
  return (
    <Card title="Already paid?" note={note}>
      <Form
        name="txid"
        submit={isManual ? "I have paid" : "Check this payment"}
        tone={isManual ? "primary" : "plain"}
      >
        <Field name="txid" label={isManual ? "Payment reference" : idLabel} wide required />
      </Form>
    </Card>
  );
}

const sendTxid: Action<Visit> = async (visit, form) => {
  const { shop } = visit;
  const { id, accountId, method } = await getTopupByToken(shop, visit.id);
  const txid = form.required("txid");
  if (method === "manual") {
    await reportManualPayment(shop, accountId, id, { reference: txid });
    return {};
  }
  const submission = await submitTxid(shop, accountId, { method, txid }).catch(about("txid"));
  return { to: linkWith(visit, { sent: signed(visit, submission.id) }) };
};

const payWithPlayMoney: Action<Visit> = async (visit) => {
  const { request, status } = await readState(visit);
  const rail = railOf(visit.shop, request.method);
  if (!rail?.simulatePayment || !request.address || status !== "pending")
    throw new Refusal("wrong_state", "This request cannot be paid with play money.");
  await rail.simulatePayment(paymentOf(request));
  return { message: "The play money is on its way." };
};

export const paymentRoutes: Route<Visit>[] = [
  { path: "/pay/:id", show: showPayment, forms: { txid: sendTxid, play: payWithPlayMoney } },
];
