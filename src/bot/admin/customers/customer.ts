import { type Account, getAccount, listAccounts } from "../../../shop/accounts/account.js";
import { listEntries } from "../../../shop/ledger/entries.js";
import type { Viewer } from "../../context.js";
import { ADMIN } from "../../routes.js";
import { backRow, inColumns, pageRequest, pagerRow } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Button, Screen } from "../../screens/screen.js";
import { signedUsd, usd, when } from "../../text/format.js";
import { bold, clip, code, lines, paragraphs } from "../../text/rich.js";
import { type Handlers, may, onlyFor } from "../access.js";
import { dotted, fact, listScreen, who } from "../layout.js";
import * as to from "../routes.js";

const HISTORY = route("a.history", String, Number);
const NAME_LENGTH = 24;

export const customerButton = ({ id, name, username, balance, isBanned }: Account): Button =>
  to.CUSTOMER.button(
    dotted(`${isBanned ? "🚫" : "👤"} ${clip(name, NAME_LENGTH)}`, username && `@${username}`, usd(balance)),
    id,
  );

export function customer(handlers: Handlers): void {
  const staff = onlyFor(handlers, "view");
  onTap(staff, to.CUSTOMER, async (ctx, id) => customerScreen(ctx, await getAccount(ctx.shop, id)));

  onTap(staff, to.CUSTOMERS, async (ctx, which, page) => {
    const { t } = ctx;
    const staffOnly = which === "staff";
    return listScreen(ctx, {
      title: t(staffOnly ? "admin-staff" : "admin-customers"),
      page,
      rows: await listAccounts(ctx.shop, { staffOnly }, pageRequest(page)),
      button: customerButton,
      turn: (label, next) => to.CUSTOMERS.button(label, which, next),
      below: [
        [to.FIND.button(t("admin-find")), !staffOnly && to.CUSTOMERS.button(t("admin-staff"), "staff", 0)],
        backRow(ctx, ADMIN),
      ],
    });
  });

  onTap(staff, HISTORY, async (ctx, id, page) => {
    const { data, next } = await listEntries(ctx.shop, id, {}, pageRequest(page));
    const entries = data.map((entry) =>
      lines(
        dotted(bold(signedUsd(entry.amount)), when(ctx, entry.createdAt), `→ ${usd(entry.balanceAfter)}`),
        dotted(ctx.t(`entry-${entry.type}`), entry.description),
      ),
    );
    return {
      text: paragraphs(bold(ctx.t("admin-history")), ...entries, data.length === 0 && ctx.t("admin-nothing")),
      buttons: [
        pagerRow(ctx, page, next !== null, (label, turned) => HISTORY.button(label, id, turned)),
        backRow(ctx, to.CUSTOMER, id),
      ],
    };
  });
}

function customerScreen(viewer: Viewer, account: Account): Screen {
  const { t } = viewer;
  return {
    text: paragraphs(
      lines(
        who(account),
        code(account.id),
        account.isBanned && t("admin-is-banned"),
        account.isUnreachable && t("admin-is-unreachable"),
      ),
      lines(
        fact(viewer, "balance", bold(usd(account.balance))),
        fact(viewer, "creditLimit", account.creditLimit > 0 && usd(account.creditLimit)),
        fact(viewer, "topups", usd(account.totalTopup)),
        fact(viewer, "spent", usd(account.totalSpent)),
        fact(viewer, "refunded", account.totalRefunded > 0 && usd(account.totalRefunded)),
        fact(viewer, "tier", account.tier),
        fact(viewer, "role", account.role && t(`admin-role-${account.role}`)),
        fact(viewer, "joined", when(viewer, account.createdAt)),
      ),
    ),
    buttons: [...inColumns(actionsOn(viewer, account), 2), backRow(viewer, to.CUSTOMERS, "", 0)],
  };
}

function actionsOn(viewer: Viewer, { id, role, isBanned, isConfiguredOwner, telegramId }: Account): Button[] {
  const { t } = viewer;
  const outranks = may(viewer, "staff") && !isConfiguredOwner && id !== viewer.account.id;
  return [
    may(viewer, "money") && to.ADJUST.button(t("admin-credit"), id, "credit"),
    may(viewer, "money") && to.ADJUST.button(t("admin-debit"), id, "debit"),
    to.ORDERS.button(t("admin-orders"), id, 0),
    HISTORY.button(t("admin-history"), id, 0),
    may(viewer, "topups") && to.TRANSFERS.button(t("admin-topups"), id, 0),
    may(viewer, "support") && telegramId !== null && to.THREAD.button(t("admin-messages"), id, 0),
    may(viewer, "money") && to.CREDIT_LIMIT.button(t("admin-field-creditLimit"), id),
    may(viewer, "customers") && to.SET_TIER.button(t("admin-field-tier"), id),
    may(viewer, "pricing") && to.OWN_PRICES.button(t("admin-own-prices"), id),
    may(viewer, "keys") && to.KEYS.button(t("admin-keys"), id, 0),
    outranks && to.SET_ROLE.button(t("admin-field-role"), id),
    (role ? outranks : may(viewer, "customers")) &&
      to.BAN.button(t(isBanned ? "admin-unban" : "admin-ban"), id, Number(!isBanned)),
  ].filter((button) => button !== false);
}
