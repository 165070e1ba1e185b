import { getAccount } from "../../../shop/accounts/account.js";
import { getFile } from "../../../shop/catalog/stored-files.js";
import { formatMoney } from "../../../shop/money.js";
import { railOf } from "../../../shop/topups/offered.js";
import { candidatesFor } from "../../../shop/topups/review.js";
import {
  getTransfer,
  listTransfers,
  type Transfer,
  type TransferStatus,
} from "../../../shop/topups/transfer.js";
import type { Viewer } from "../../context.js";
import { backRow, linkButton, pageRequest } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import type { Button, Rows, Screen } from "../../screens/screen.js";
import { usd, when } from "../../text/format.js";
import { bold, code, italic, join, lines, paragraphs, type Rich } from "../../text/rich.js";
import { type Handlers, onlyFor } from "../access.js";
import { dotted, fact, listScreen, who } from "../layout.js";
import * as to from "../routes.js";

const STATUSES_OF = new Map<string, TransferStatus[]>([
  ["review", ["in_review"]],
  ["unclaimed", ["unclaimed", "reversed"]],
]);
/** Anyone can submit a public TXID, so the list of those who did has no natural end. */
const MAX_CANDIDATES = 10;

type Candidate = Awaited<ReturnType<typeof candidatesFor>>[number];

export const amountOf = ({ amount, asset }: Transfer): string =>
  `${amount === 0 ? "?" : formatMoney(amount)} ${asset === "XTR" ? "⭐" : asset}`;

export const transferButton = ({ t }: Viewer, transfer: Transfer): Button =>
  to.TRANSFER.button(
    dotted(amountOf(transfer), t(`admin-transfer-${transfer.status}`), t(`admin-method-${transfer.method}`)),
    transfer.id,
  );

export function transfers(handlers: Handlers): void {
  const managers = onlyFor(handlers, "topups");
  onTap(managers, to.TRANSFER, async (ctx, id) => transferScreen(ctx, await getTransfer(ctx.shop, id)));
  onTap(managers, to.TRANSFERS, async (ctx, which, page) => {
    const statuses = STATUSES_OF.get(which);
    const accountId = statuses ? undefined : which;
    return listScreen(ctx, {
      title: ctx.t(statuses ? `admin-transfers-${which}` : "admin-transfers"),
      page,
      rows: await listTransfers(ctx.shop, { statuses, accountId }, pageRequest(page)),
      button: (transfer) => transferButton(ctx, transfer),
      turn: (label, next) => to.TRANSFERS.button(label, which, next),
      below: [accountId ? backRow(ctx, to.CUSTOMER, accountId) : backRow(ctx, to.TOPUPS)],
    });
  });
}

export async function transferScreen(viewer: Viewer, transfer: Transfer): Promise<Screen> {
  const { shop, t } = viewer;
  const { status, reason, accountId, receiptId } = transfer;
  const candidates = (await candidatesFor(shop, transfer)).slice(0, MAX_CANDIDATES);
  const holder = status === "credited" && accountId && (await getAccount(shop, accountId));
  const explorerUrl = railOf(shop, transfer.method)?.explorerUrl(transfer.txid);
  return {
    text: paragraphs(
      lines(
        bold(amountOf(transfer)),
        dotted(t(`admin-method-${transfer.method}`), when(viewer, transfer.paidAt)),
      ),
      lines(
        fact(viewer, "status", t(`admin-transfer-${status}`)),
        fact(viewer, "reason", status === "in_review" && reason && t(`admin-review-${reason}`)),
        fact(viewer, "credited", holder && dotted(usd(transfer.credited), who(holder))),
        fact(viewer, "txid", code(transfer.txid)),
        fact(viewer, "sender", transfer.sender && code(transfer.sender)),
        fact(viewer, "memo", transfer.memo && code(transfer.memo)),
        transfer.method !== "manual" && transfer.doubt && italic(transfer.doubt),
      ),
      ...candidates.map((candidate, at) => evidenceFor(viewer, candidate, numberOf(at, candidates))),
    ),
    ...(receiptId && (await attached(viewer, receiptId))),
    buttons: [
      ...decisionsOn(viewer, transfer, candidates),
      explorerUrl ? linkButton(t("admin-explorer"), explorerUrl) : undefined,
      backRow(viewer, to.TOPUPS),
    ],
  };
}

/** A bank's receipt is often a PDF, which Telegram refuses as a photo. */
async function attached({ shop }: Viewer, storedId: string): Promise<Pick<Screen, "photo" | "document">> {
  const { name } = await getFile(shop, storedId);
  return /\.(jpe?g|png)$/i.test(name) ? { photo: { storedId } } : { document: { storedId } };
}

/** Rivals may have one name, so a number ties each to their button. */
const numberOf = (at: number, candidates: Candidate[]): string =>
  candidates.length > 1 ? `#${at + 1} ` : "";

function evidenceFor(
  viewer: Viewer,
  { account, nearRequest, hasSubmitted }: Candidate,
  number: string,
): Rich {
  const { t } = viewer;
  return lines(
    join(["👤 ", number, who(account)]),
    hasSubmitted && t("admin-evidence-submitted"),
    nearRequest?.payAmount != null &&
      t("admin-evidence-request", {
        amount: formatMoney(nearRequest.payAmount),
        time: when(viewer, nearRequest.createdAt),
      }),
    t("admin-evidence-history", { since: when(viewer, account.createdAt), total: usd(account.totalTopup) }),
  );
}

function decisionsOn({ t }: Viewer, { id, status, method }: Transfer, candidates: Candidate[]): Rows {
  if (status === "credited")
    return [to.REVERSE_TRANSFER.button(t(method === "stars" ? "admin-refund-stars" : "admin-reverse"), id)];
  if (status === "ignored" || (method === "stars" && status === "reversed")) return [];
  return [
    ...candidates.map(({ account }, at) =>
      to.CREDIT_TRANSFER.button(
        t("admin-credit-to", { name: numberOf(at, candidates) + account.name }),
        id,
        account.id,
      ),
    ),
    to.ASSIGN_TRANSFER.button(t(method === "manual" ? "admin-assign-manual" : "admin-assign"), id, ""),
    status !== "rejected" && to.REJECT_TRANSFER.button(t("admin-reject"), id),
  ];
}
