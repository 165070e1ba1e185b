import { Composer } from "grammy";
import { type KeyDraft, MAX_KEYS_PER_ACCOUNT, mintKey } from "../../../shop/accounts/key-minting.js";
import { listKeys } from "../../../shop/accounts/keys.js";
import { can } from "../../../shop/accounts/roles.js";
import type { BotContext } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { DEVELOPER, KEY, PROFILE, SET_WEBHOOK, WEBHOOK } from "../../routes.js";
import { backRow, linkButton } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import { warning } from "../../text/explain.js";
import { bold, code, lines, paragraphs } from "../../text/rich.js";
import { keySummary, secretsScreen } from "./key.js";

const MINT = route("key.mint");

const SORTS = {
  live: {},
  test: { isTest: true },
  "read-only": { isReadOnly: true },
  signed: { isSigned: true },
  sealed: { isSealed: true },
} satisfies Record<string, KeyDraft>;
type Sort = keyof typeof SORTS;

export function developer(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  onTap(composer, DEVELOPER, async (ctx) => {
    const { shop, t, settings, account } = ctx;
    // Staff may give an account more keys than it could make for itself.
    const { data } = await listKeys(shop, { ownerId: account.id }, { limit: 2 * MAX_KEYS_PER_ACCOUNT });
    const mayMint = settings["api.self_service_keys"] || can(account, "keys");
    const docsUrl = `${shop.publicUrl}/docs`;
    const docs = linkButton(t("developer-docs"), docsUrl);
    return {
      text: paragraphs(
        bold(t("developer-title")),
        lines(t("developer-about"), code(`${shop.publicUrl}/v1`)),
        !docs && t("labelled", { label: t("developer-docs"), value: docsUrl }),
        !settings["api.enabled"] && warning(t("developer-off")),
        !mayMint && t("reason-keys_by_staff"),
        data.length === 0 && t("developer-no-keys"),
      ),
      buttons: [
        ...data.map((key) => KEY.button(keySummary(ctx, key), key.fingerprint)),
        [mayMint && MINT.button(t("developer-create-key")), docs],
        [SET_WEBHOOK.button(t("webhook-set")), WEBHOOK.button(t("webhook-title"))],
        backRow(ctx, PROFILE),
      ],
    };
  });

  onForm(composer, MINT, async (ctx, ask) => {
    const { t } = ctx;
    ask.cancelTo(DEVELOPER);
    const choices = (Object.keys(SORTS) as Sort[]).map((value) => ({ label: t(`key-sort-${value}`), value }));
    const sort = ask.choice("sort", t("key-ask-sort"), choices, 2);
    return secretsScreen(ctx, await mintKey(ctx.shop, ctx.actor, ctx.account.id, SORTS[sort]));
  });
  return composer;
}
