import type { VNode } from "preact";
import { botLink } from "../../shop/catalog/view.js";
import type { Micros } from "../../shop/money.js";
import { formatMoney, ZERO } from "../../shop/money.js";
import type { PayAsset } from "../../shop/topups/methods.js";
import type { Rail } from "../../shop/topups/rail.js";
import type { Topup } from "../../shop/topups/topup.js";
import { Form } from "../forms/form.js";
import { Tag } from "../ui/badge.js";
import { Copyable, Notice, Time } from "../ui/blocks.js";
import { useVisit } from "../ui/context.js";
import { usd } from "../ui/format.js";
import { Icon } from "../ui/icon.js";

interface Props {
  request: Topup;
  rail?: Rail;
  qr?: VNode;
  isSandbox: boolean;
}

/** Stars are whole. Other amounts keep every decimal, since the decimals are what identify the payer. */
export function assetAmount(amount: Micros, asset: PayAsset | null): string {
  return asset === "XTR"
    ? `${formatMoney(amount).replace(/\.00$/, "")} Stars`
    : `${formatMoney(amount)} ${asset}`;
}

export function HowToPay(props: Props): VNode {
  const { request, rail } = props;
  const { shop } = useVisit();
  const expiresAt = request.expiresAt ?? 0;
  return (
    <section class="card payment">
      <header>
        <Tag tone="warn">Waiting for payment</Tag>
        <span class="countdown">
          <Icon name="clock" />
          <span role="timer" data-left-ms={expiresAt - shop.clock.now()}>
            Until <Time at={expiresAt} />
          </span>
        </span>
      </header>
      <div class="due">
        <h1>Pay {assetAmount(request.payAmount ?? ZERO, request.asset)}</h1>
        <p>
          {[rail && `on ${rail.network}`, request.rate && `for ${usd(request.asked ?? ZERO)}`]
            .filter(Boolean)
            .join(", ")}
        </p>
      </div>
      <Steps {...props} />
      <p class="hint">
        This page changes by itself when the payment arrives.
        <noscript> Without JavaScript, reload it.</noscript>
      </p>
    </section>
  );
}

function Steps({ request, rail, qr, isSandbox }: Props): VNode {
  const { settings } = useVisit();
  const amount = <Copyable label="Exact amount" value={formatMoney(request.payAmount ?? ZERO)} />;
  if (isSandbox)
    return (
      <Notice tone="warn">This is a test request. Send nothing: it pays itself in a few seconds.</Notice>
    );
  if (request.method === "manual")
    return (
      <>
        <p class="prose">{settings["topup.manual.instructions"]}</p>
        {amount}
      </>
    );
  if (request.method === "stars")
    return (
      <a class="button primary large" href={botLink(settings, `pay_${request.id}`) ?? undefined}>
        <Icon name="send" />
        Pay with Stars in Telegram
      </a>
    );
  if (!rail)
    return <Notice tone="bad">The shop no longer takes payments this way. Ask for a new request.</Notice>;
  // Its QR code would hold the bare id, which is no payment request, so it is left out.
  if (rail.method === "binance")
    return (
      <>
        {amount}
        <Copyable label="Binance ID" value={rail.address} />
        <Notice tone="warn">
          In Binance, open Pay and send <strong>{request.asset}</strong> to this ID.
          {rail.payeeName && (
            <>
              {" "}
              Check that the payee is <strong>{rail.payeeName}</strong>.
            </>
          )}{" "}
          A withdrawal to an address is not Binance Pay, and is not seen.
        </Notice>
      </>
    );
  return (
    <>
      {qr}
      {amount}
      <Copyable label="Address" value={rail.address} />
      {request.memo && <Copyable label="Memo (comment)" value={request.memo} />}
      <Notice tone="warn">
        Send only <strong>{request.asset}</strong> on <strong>{rail.network}</strong>
        {request.memo && ", with the memo"}. Anything else may be lost. The exact amount must arrive, so add
        your exchange's fee on top.
      </Notice>
      {rail.simulatePayment && <Form name="play" submit="Pay with play money" tone="primary" />}
    </>
  );
}
