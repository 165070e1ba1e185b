import { Composer } from "grammy";
import { changeKey, revokeKey, setKeyEnabled } from "../../../shop/accounts/key-changes.js";
import { type KeySecrets, rotateKeySecret } from "../../../shop/accounts/key-minting.js";
import { type KeyRules, MAX_LIFETIME_DAYS } from "../../../shop/accounts/key-rules.js";
import { type ApiKey, getKey, keyStatus } from "../../../shop/accounts/keys.js";
import type { BotContext } from "../../context.js";
import type { Ask } from "../../forms/ask.js";
import { onForm } from "../../forms/form.js";
import { DEVELOPER, KEY } from "../../routes.js";
import { backRow } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Screen } from "../../screens/screen.js";
import { toast } from "../../screens/show.js";
import { deadline, when } from "../../text/format.js";
import { bold, clip, code, join, lines, paragraphs, type Rich } from "../../text/rich.js";

const RESTRICT = route("key.rule", String, String);
const SET_ENABLED = route("key.enabled", String, Number);
const ROTATE = route("key.rotate", String);
const REVOKE = route("key.revoke", String);
const MAX_NAME_ON_BUTTON = 20;

/** What a key's holder may change, and the question for each. */
const RULES = new Map<string, (ctx: BotContext, ask: Ask) => KeyRules>([
  ["name", ({ t }, ask) => ({ name: ask.text("name", t("key-ask-name")) })],
  [
    "ips",
    ({ t }, ask) => ({ allowedIps: listIn(ask.optional("allowed_ips", t("key-ask-ips"), t("key-any"))) }),
  ],
  [
    "domains",
    ({ t }, ask) => ({
      allowedDomains: listIn(ask.optional("allowed_domains", t("key-ask-domains"), t("key-any"))),
    }),
  ],
  [
    "expiry",
    ({ t }, ask) => ({
      expiresInDays: ask.whole("days", t("key-ask-days"), { min: 1, max: MAX_LIFETIME_DAYS }),
    }),
  ],
  [
    "read-only",
    ({ t }, ask) => {
      ask.confirm(t("key-ask-read-only"));
      return { isReadOnly: true };
    },
  ],
]);

const listIn = (typed = ""): string[] => typed.split(/[\s,;，]+/).filter(Boolean);

/** One's own key. Staff reach other people's through the admin screens. */
const ownKey = ({ shop, account }: BotContext, fingerprint: string): Promise<ApiKey> =>
  getKey(shop, fingerprint, account.id);

export function key(): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  onTap(composer, KEY, async (ctx, fingerprint) => {
    const found = await ownKey(ctx, fingerprint);
    return found.revokedAt === null ? keyScreen(ctx, found) : DEVELOPER.to();
  });

  onForm(composer, RESTRICT, async (ctx, ask, fingerprint, rule) => {
    ask.cancelTo(KEY, fingerprint);
    await ownKey(ctx, fingerprint);
    return keyScreen(
      ctx,
      await changeKey(ctx.shop, ctx.actor, fingerprint, RULES.get(rule)?.(ctx, ask) ?? {}),
    );
  });

  onTap(composer, SET_ENABLED, async (ctx, fingerprint, isEnabled) => {
    await ownKey(ctx, fingerprint);
    return keyScreen(ctx, await setKeyEnabled(ctx.shop, ctx.actor, fingerprint, isEnabled === 1));
  });

  onForm(composer, ROTATE, async (ctx, ask, fingerprint) => {
    ask.cancelTo(KEY, fingerprint);
    ask.confirm(ctx.t((await ownKey(ctx, fingerprint)).isSigned ? "key-ask-rotate" : "key-ask-sign"));
    return secretsScreen(ctx, await rotateKeySecret(ctx.shop, ctx.actor, fingerprint));
  });

  onForm(composer, REVOKE, async (ctx, ask, fingerprint) => {
    ask.cancelTo(KEY, fingerprint);
    ask.confirm(ctx.t("key-ask-revoke", { hint: `…${(await ownKey(ctx, fingerprint)).hint}` }));
    await revokeKey(ctx.shop, ctx.actor, fingerprint);
    toast(ctx, ctx.t("key-revoked"));
    return DEVELOPER.to();
  });
  return composer;
}

export function keySummary({ shop, t }: BotContext, key: ApiKey): Rich {
  const status = keyStatus(key, shop.clock.now());
  const name = clip(key.name, MAX_NAME_ON_BUTTON);
  const hint = `🔑 sk_${key.isTest ? "test" : "live"}_…${key.hint}`;
  return join([hint, name, status !== "active" && t(`key-status-${status}`)], " · ");
}

/** What is shown once. The message is kept, so that no later screen takes it away unread. */
export function secretsScreen(ctx: BotContext, shown: KeySecrets & { key?: string; record: ApiKey }): Screen {
  const { t } = ctx;
  const { key, secret, encryptionKey, record } = shown;
  return {
    text: paragraphs(
      t("key-shown-once"),
      key && lines(t("key-key"), code(key)),
      secret && lines(t("key-secret"), code(secret)),
      encryptionKey && lines(t("key-encryption-key"), code(encryptionKey)),
    ),
    buttons: [KEY.button(t("key-restrict"), record.fingerprint), backRow(ctx, DEVELOPER)],
    keep: true,
  };
}

function keyScreen(ctx: BotContext, key: ApiKey): Screen {
  const { t, settings } = ctx;
  const { fingerprint, expiresAt, lastUsedAt } = key;
  const isDisabled = key.disabledBy !== null;
  const limit = (own: number | null, usual: number): string => String((own ?? usual) || "∞");
  const rule = (name: string) => RESTRICT.button(t(`key-rule-${name}`), fingerprint, name);
  return {
    text: paragraphs(
      lines(bold(keySummary(ctx, key)), code(fingerprint)),
      lines(
        join(
          [
            key.isReadOnly && t("key-sort-read-only"),
            key.isSigned && t(key.isSealed ? "key-sort-sealed" : "key-sort-signed"),
          ],
          " · ",
        ),
        t("key-limits", {
          reads: limit(key.readLimit, settings["api.read_limit"]),
          writes: limit(key.writeLimit, settings["api.write_limit"]),
        }),
        t("labelled", { label: t("key-rule-ips"), value: key.allowedIps.join(", ") || t("key-any") }),
        t("labelled", { label: t("key-rule-domains"), value: key.allowedDomains.join(", ") || t("key-any") }),
        expiresAt !== null && t("key-expires", { time: deadline(ctx, expiresAt) }),
        lastUsedAt !== null && t("key-last-used", { time: when(ctx, lastUsedAt) }),
      ),
    ),
    buttons: [
      [rule("name"), rule("expiry")],
      [rule("ips"), rule("domains")],
      [
        !key.isReadOnly && rule("read-only"),
        ROTATE.button(t(key.isSigned ? "key-rotate" : "key-sign"), fingerprint),
      ],
      [
        key.disabledBy !== "staff" &&
          SET_ENABLED.button(t(isDisabled ? "key-enable" : "key-disable"), fingerprint, Number(isDisabled)),
        REVOKE.button(t("key-revoke"), fingerprint),
      ],
      backRow(ctx, DEVELOPER),
    ],
  };
}
