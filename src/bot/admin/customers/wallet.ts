import { type Account, findAccount, getAccount } from "../../../shop/accounts/account.js";
import { changeAccount } from "../../../shop/accounts/manage.js";
import { requirePositive } from "../../../shop/checks.js";
import { adjustBalance } from "../../../shop/ledger/direct.js";
import { type Micros, negate } from "../../../shop/money.js";
import { Refusal } from "../../../shop/refusal.js";
import { readAmount } from "../../../shop/typed-amount.js";
import type { BotTools, Viewer } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { ADMIN } from "../../routes.js";
import { backRow } from "../../screens/buttons.js";
import { onCommand } from "../../screens/handlers.js";
import type { Screen } from "../../screens/screen.js";
import { Objection } from "../../text/explain.js";
import { signedUsd, usd } from "../../text/format.js";
import { code } from "../../text/rich.js";
import { type Handlers, onlyFor } from "../access.js";
import { promptFor } from "../editing/fields.js";
import { who } from "../layout.js";
import { ADJUST, CREDIT_LIMIT, CUSTOMER } from "../routes.js";

/** Who, then an amount that may have spaces in it or a currency beside it, then the reason. */
const CREDIT_COMMAND =
  /^(\S+)\s+((?:\$\s*)?\S+(?:\s\d{3}(?:[.,]\d+)?(?=\s|$))*(?:\s+(?:\$|usd[tc]?)(?=\s|$))?)\s*(.*)$/is;

interface Adjustment {
  amount: Micros;
  reason: string | undefined;
  idempotencyKey: string;
}

export function wallet(handlers: Handlers, tools: BotTools): void {
  const cashiers = onlyFor(handlers, "money");

  async function adjust(viewer: Viewer, account: Account, adjustment: Adjustment): Promise<Screen> {
    const reason =
      adjustment.reason || tools.translations[account.locale ?? "en"]("admin-adjust-reason").text;
    const { entry } = await adjustBalance(viewer.shop, viewer.actor, account.id, {
      ...adjustment,
      reason,
    }).catch((error) => {
      // The usual words for this refusal would invite the admin to top up their own wallet.
      if (error instanceof Refusal && error.code === "insufficient_balance")
        throw new Objection(viewer.t("admin-debit-too-much", { balance: usd(account.balance) }));
      throw error;
    });
    return {
      text: viewer.t("admin-adjusted", {
        amount: signedUsd(entry.amount),
        who: who(account),
        balance: usd(entry.balanceAfter),
      }),
      buttons: [backRow(viewer, CUSTOMER, account.id)],
    };
  }

  onCommand(cashiers, "credit", async (ctx, rest) => {
    const [, reference, typedAmount, reason] = CREDIT_COMMAND.exec(rest) ?? [];
    // In "10 100 free spins" nobody can tell where the amount ends.
    if (!reference || !typedAmount || /\d\s\d/.test(typedAmount))
      return {
        text: ctx.t("admin-credit-usage", { own: code(`/credit ${ctx.account.telegramId} 10`) }),
        buttons: [backRow(ctx, ADMIN)],
      };
    const account = await findAccount(ctx.shop, reference);
    return adjust(ctx, account, { amount: readAmount(typedAmount), reason, idempotencyKey: ctx.key });
  });

  onForm(cashiers, ADJUST, async (ctx, ask, id, direction) => {
    const { t } = ctx;
    ask.cancelTo(CUSTOMER, id);
    const account = await getAccount(ctx.shop, id);
    const isDebit = direction === "debit";
    const size = requirePositive(
      "amount",
      readAmount(ask.text("amount", t("admin-ask-amount", { balance: usd(account.balance) }))),
    );
    const reason = ask.optional("reason", t("admin-ask-reason"));
    ask.confirm(
      t(isDebit ? "admin-debit-confirm" : "admin-credit-confirm", { amount: usd(size), who: who(account) }),
    );
    return adjust(ctx, account, { amount: isDebit ? negate(size) : size, reason, idempotencyKey: ask.key });
  });

  onForm(cashiers, CREDIT_LIMIT, async (ctx, ask, id) => {
    ask.cancelTo(CUSTOMER, id);
    const { creditLimit } = await getAccount(ctx.shop, id);
    const typed = ask.text("credit_limit", promptFor(ctx, "creditLimit", usd(creditLimit)));
    await changeAccount(ctx.shop, ctx.actor, id, { creditLimit: readAmount(typed) });
    return CUSTOMER.to(id);
  });
}
