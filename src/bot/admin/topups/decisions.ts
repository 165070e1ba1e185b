import { findAccount, getAccount } from "../../../shop/accounts/account.js";
import {
  assignTransfer,
  candidatesFor,
  rejectTransfer,
  reverseTransfer,
} from "../../../shop/topups/review.js";
import { getTransfer } from "../../../shop/topups/transfer.js";
import { readAmount } from "../../../shop/typed-amount.js";
import { onForm } from "../../forms/form.js";
import { onTap } from "../../screens/handlers.js";
import { usd } from "../../text/format.js";
import { type Handlers, onlyFor } from "../access.js";
import { who } from "../layout.js";
import { ASSIGN_TRANSFER, CREDIT_TRANSFER, REJECT_TRANSFER, REVERSE_TRANSFER, TRANSFER } from "../routes.js";
import { amountOf } from "./transfers.js";

export function decisions(handlers: Handlers): void {
  const managers = onlyFor(handlers, "topups");

  onTap(managers, CREDIT_TRANSFER, async (ctx, id, accountId) => {
    const { status, amount } = await getTransfer(ctx.shop, id);
    if (status === "credited") return TRANSFER.to(id);
    // After a reversal or a rejection, a button left in the chat must not credit it again by one stray tap.
    if (amount === 0 || status === "reversed" || status === "rejected")
      return ASSIGN_TRANSFER.to(id, accountId);
    await assignTransfer(ctx.shop, ctx.actor, id, { accountId });
    return TRANSFER.to(id);
  });

  onForm(managers, ASSIGN_TRANSFER, async (ctx, ask, id, accountId) => {
    const { shop, t } = ctx;
    ask.cancelTo(TRANSFER, id);
    const transfer = await getTransfer(shop, id);
    if (transfer.status === "credited") return TRANSFER.to(id);
    const choices = (await candidatesFor(shop, transfer)).map(({ account }) => ({
      label: who(account),
      value: account.id,
    }));
    const account = await findAccount(
      shop,
      accountId || ask.text("account", t("admin-ask-account"), { choices }),
    );
    const amount =
      transfer.method === "manual" ? readAmount(ask.text("amount", t("admin-ask-arrived"))) : undefined;
    ask.confirm(
      t("admin-credit-confirm", {
        amount: amount === undefined ? amountOf(transfer) : usd(amount),
        who: who(account),
      }),
    );
    await assignTransfer(shop, ctx.actor, id, { accountId: account.id, amount });
    return TRANSFER.to(id);
  });

  onTap(managers, REJECT_TRANSFER, async (ctx, id) => {
    const { status } = await getTransfer(ctx.shop, id);
    if (status !== "rejected" && status !== "credited") await rejectTransfer(ctx.shop, ctx.actor, id);
    return TRANSFER.to(id);
  });

  onForm(managers, REVERSE_TRANSFER, async (ctx, ask, id) => {
    ask.cancelTo(TRANSFER, id);
    const { status, method, accountId, credited } = await getTransfer(ctx.shop, id);
    if (status !== "credited" || !accountId) return TRANSFER.to(id);
    const facts = { amount: usd(credited), who: who(await getAccount(ctx.shop, accountId)) };
    ask.confirm(ctx.t(method === "stars" ? "admin-refund-stars-confirm" : "admin-reverse-confirm", facts));
    await reverseTransfer(ctx.shop, ctx.actor, id);
    return TRANSFER.to(id);
  });
}
