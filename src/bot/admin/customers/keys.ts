import { getAccount } from "../../../shop/accounts/account.js";
import { changeKey, revokeKey, setKeyEnabled } from "../../../shop/accounts/key-changes.js";
import { type KeyDraft, mintKey } from "../../../shop/accounts/key-minting.js";
import type { KeyRules } from "../../../shop/accounts/key-rules.js";
import { type ApiKey, getKey, keyStatus, listKeys } from "../../../shop/accounts/keys.js";
import type { Viewer } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { ADMIN } from "../../routes.js";
import { backRow, pageRequest } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Screen } from "../../screens/screen.js";
import { when } from "../../text/format.js";
import { bold, code, lines, paragraphs, type Rich } from "../../text/rich.js";
import { type Handlers, may, onlyFor } from "../access.js";
import { askField, type Fields, fieldSheet, typed } from "../editing/fields.js";
import { LIST, TEXT, WHOLE } from "../editing/formats.js";
import { dotted, fact, listScreen, who } from "../layout.js";
import { CUSTOMER, KEYS } from "../routes.js";

const KEY = route("a.key", String);
const MINT = route("a.key.mint", String);
const EDIT = route("a.key.edit", String, String);
const SET_ENABLED = route("a.key.enabled", String, Number);
const REVOKE = route("a.key.revoke", String);

const SORTS = {
  plain: {},
  signed: { isSigned: true },
  sealed: { isSealed: true },
  readOnly: { isReadOnly: true },
  test: { isTest: true },
  admin: { isAdmin: true },
} satisfies Record<string, KeyDraft>;

const renewal = typed("expiresInDays", WHOLE, null);
const FIELDS: Fields<ApiKey, KeyRules> = {
  name: typed("name", TEXT, ""),
  expiry: {
    show: ({ expiresAt }, viewer) => (expiresAt === null ? "" : when(viewer, expiresAt)),
    ask: (asking) => renewal.ask({ ...asking, subject: { expiresInDays: null } }),
  },
  readLimit: typed("readLimit", WHOLE, null),
  writeLimit: typed("writeLimit", WHOLE, null),
  allowedIps: typed("allowedIps", LIST, []),
  allowedDomains: typed("allowedDomains", LIST, []),
};

export function keys(handlers: Handlers): void {
  const managers = onlyFor(handlers, "keys");
  onTap(managers, KEY, async (ctx, fingerprint) => keyScreen(ctx, await getKey(ctx.shop, fingerprint)));

  onTap(managers, KEYS, async (ctx, ownerId, page) =>
    listScreen(ctx, {
      title: ctx.t("admin-keys"),
      note: !ownerId && ctx.t("admin-keys-note"),
      page,
      rows: await listKeys(ctx.shop, { ownerId }, pageRequest(page)),
      button: (key) => KEY.button(dotted(summaryOf(ctx, key), key.name), key.fingerprint),
      turn: (label, next) => KEYS.button(label, ownerId, next),
      below: [
        MINT.button(ctx.t(ownerId ? "admin-key-mint" : "admin-key-mint-own"), ownerId || ctx.account.id),
        ownerId ? backRow(ctx, CUSTOMER, ownerId) : backRow(ctx, ADMIN),
      ],
    }),
  );

  onForm(managers, MINT, async (ctx, ask, ownerId) => {
    ask.cancelTo(KEYS, ownerId, 0);
    const owner = await getAccount(ctx.shop, ownerId);
    const offersAdmin = may(ctx, "staff") && owner.role === "owner";
    const sorts = (Object.keys(SORTS) as (keyof typeof SORTS)[]).filter(
      (sort) => sort !== "admin" || offersAdmin,
    );
    const choices = sorts.map((value) => ({ label: ctx.t(`admin-key-${value}`), value }));
    const sort = ask.choice("sort", ctx.t("admin-key-ask", { who: who(owner) }), choices, 2);
    const { key, secret, encryptionKey, record } = await mintKey(ctx.shop, ctx.actor, ownerId, SORTS[sort]);
    return {
      text: paragraphs(
        ctx.t("admin-key-minted", { who: who(owner) }),
        code(key),
        fact(ctx, "secret", secret && code(secret)),
        fact(ctx, "encryptionKey", encryptionKey && code(encryptionKey)),
      ),
      buttons: [backRow(ctx, KEY, record.fingerprint)],
      keep: true,
    };
  });

  onForm(managers, EDIT, async (ctx, ask, fingerprint, name) => {
    ask.cancelTo(KEY, fingerprint);
    const rules = await askField(ctx, ask, {
      fields: FIELDS,
      name,
      subject: await getKey(ctx.shop, fingerprint),
    });
    await changeKey(ctx.shop, ctx.actor, fingerprint, rules);
    return KEY.to(fingerprint);
  });

  onTap(managers, SET_ENABLED, async (ctx, fingerprint, isEnabled) =>
    keyScreen(ctx, await setKeyEnabled(ctx.shop, ctx.actor, fingerprint, isEnabled === 1)),
  );

  onForm(managers, REVOKE, async (ctx, ask, fingerprint) => {
    ask.cancelTo(KEY, fingerprint);
    ask.confirm(ctx.t("admin-key-revoke-confirm"));
    return keyScreen(ctx, await revokeKey(ctx.shop, ctx.actor, fingerprint));
  });
}

const summaryOf = ({ t, shop }: Viewer, key: ApiKey): Rich =>
  dotted(
    `…${key.hint}`,
    t(`admin-key-${keyStatus(key, shop.clock.now())}`),
    key.isAdmin && t("admin-key-admin"),
    key.isTest && t("admin-key-test"),
    key.isReadOnly && t("admin-key-readOnly"),
    key.isSigned && t(key.isSealed ? "admin-key-sealed" : "admin-key-signed"),
  );

async function keyScreen(viewer: Viewer, key: ApiKey): Promise<Screen> {
  const { t } = viewer;
  const { fingerprint, ownerId, lastUsedAt } = key;
  const sheet = fieldSheet(viewer, FIELDS, key, { route: EDIT, id: fingerprint });
  const isDisabled = key.disabledBy !== null;
  const actions = [
    SET_ENABLED.button(t(isDisabled ? "admin-enable" : "admin-disable"), fingerprint, Number(isDisabled)),
    REVOKE.button(t("admin-revoke"), fingerprint),
  ];
  const isChangeable = key.revokedAt === null && (!key.isAdmin || may(viewer, "staff"));
  return {
    text: paragraphs(
      lines(bold(summaryOf(viewer, key)), code(fingerprint)),
      lines(
        fact(viewer, "customer", who(await getAccount(viewer.shop, ownerId))),
        fact(viewer, "lastUsed", lastUsedAt !== null && when(viewer, lastUsedAt)),
        sheet.text,
      ),
    ),
    buttons: [...(isChangeable ? [...sheet.buttons, actions] : []), backRow(viewer, KEYS, ownerId, 0)],
  };
}
