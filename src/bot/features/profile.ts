import { Composer } from "grammy";
import { availableTo } from "../../shop/accounts/account.js";
import { countReferrals } from "../../shop/accounts/profile.js";
import { createSignInLink } from "../../shop/accounts/sign-in.js";
import { botLink } from "../../shop/catalog/view.js";
import { MINUTE_MS } from "../../shop/clock.js";
import { listEntries } from "../../shop/ledger/entries.js";
import type { EntryType } from "../../shop/ledger/entry-types.js";
import type { Entry } from "../../shop/ledger/move.js";
import { formatPercent } from "../../shop/money.js";
import type { BotContext } from "../context.js";
import { DEVELOPER, LANGUAGE, PROFILE, SIGN_IN, TOP_UP } from "../routes.js";
import { backRow, homeButton, linkButton, pageRequest, pagerRow, shareButton } from "../screens/buttons.js";
import { onCommand, onTap } from "../screens/handlers.js";
import { route } from "../screens/route.js";
import type { Screen } from "../screens/screen.js";
import { signedUsd, usd, when } from "../text/format.js";
import { bold, clip, code, join, lines, paragraphs, type Rich } from "../text/rich.js";

const TRANSACTIONS = route("transactions", Number);
const INVITE = route("invite");
/** Their descriptions hold a product's name or someone's reason. The others' only repeat the type, in English. */
const DESCRIBED: EntryType[] = ["purchase", "consume", "refund", "adjustment"];
const MAX_DESCRIPTION_LENGTH = 80;

export function profile(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  onCommand(composer, "profile", () => PROFILE.to());
  onTap(composer, PROFILE, profileScreen);

  onTap(composer, TRANSACTIONS, async (ctx, page) => {
    const { t } = ctx;
    const { data, next } = await listEntries(ctx.shop, ctx.account.id, {}, pageRequest(page));
    const entries = data.length > 0 ? data.map((entry) => entryText(ctx, entry)) : [t("transactions-none")];
    return {
      text: paragraphs(bold(t("profile-transactions")), ...entries),
      buttons: [pagerRow(ctx, page, next !== null, TRANSACTIONS.button), backRow(ctx, PROFILE)],
    };
  });

  onTap(composer, INVITE, async (ctx) => {
    const { t, settings, account } = ctx;
    const link = botLink(settings, `r_${account.id}`);
    const percent = formatPercent(settings["pricing.referral_percent"]);
    const count = await countReferrals(ctx.shop, account.id);
    return {
      text: paragraphs(t("invite-about", { percent }), link && code(link), t("invite-count", { count })),
      buttons: [shareButton(ctx, link), backRow(ctx, PROFILE)],
    };
  });

  onTap(composer, SIGN_IN, async (ctx) => {
    const { shop, t } = ctx;
    const { url, expiresAt } = await createSignInLink(shop, ctx.actor, ctx.account.id);
    const open = linkButton(t("sign-in-open"), url);
    const minutes = Math.round((expiresAt - shop.clock.now()) / MINUTE_MS);
    return {
      text: paragraphs(t("sign-in-about", { minutes }), !open && url),
      buttons: [open, backRow(ctx, PROFILE)],
    };
  });
  return composer;
}

function profileScreen(ctx: BotContext): Screen {
  const { t, account, settings } = ctx;
  const { creditLimit, tier } = account;
  return {
    text: paragraphs(
      lines(bold(account.name), t("labelled", { label: "ID", value: code(String(account.telegramId)) })),
      lines(
        t("home-balance", { balance: usd(account.balance) }),
        creditLimit > 0 &&
          t("profile-credit", { limit: usd(creditLimit), available: usd(availableTo(account)) }),
        tier && t("profile-tier", { tier }),
        t("profile-totals", { topup: usd(account.totalTopup), spent: usd(account.totalSpent) }),
      ),
    ),
    buttons: [
      [TOP_UP.button(t("button-top-up")), TRANSACTIONS.button(t("profile-transactions"), 0)],
      [DEVELOPER.button(t("developer-title")), SIGN_IN.button(t("profile-portal"))],
      [
        LANGUAGE.button(t("profile-language")),
        settings["pricing.referral_percent"] > 0 && INVITE.button(t("profile-invite")),
      ],
      homeButton(ctx),
    ],
  };
}

function entryText(ctx: BotContext, { type, amount, description, balanceAfter, createdAt }: Entry): Rich {
  const detail = DESCRIBED.includes(type) && clip(description, MAX_DESCRIPTION_LENGTH);
  return lines(
    join([bold(signedUsd(amount)), ctx.t(`entry-${type}`), detail], " · "),
    `${when(ctx, createdAt)} → ${usd(balanceAfter)}`,
  );
}
