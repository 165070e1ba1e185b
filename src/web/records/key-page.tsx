import type { VNode } from "preact";
import type { Account } from "../../shop/accounts/account.js";
import { getAccount } from "../../shop/accounts/account.js";
import { listCalls } from "../../shop/accounts/call-log.js";
import { changeKey, revokeKey, setKeyEnabled } from "../../shop/accounts/key-changes.js";
import type { KeySecrets } from "../../shop/accounts/key-minting.js";
import { rotateKeySecret } from "../../shop/accounts/key-minting.js";
import type { ApiKey } from "../../shop/accounts/keys.js";
import { getKey, keyStatus } from "../../shop/accounts/keys.js";
import { Field } from "../forms/fields.js";
import { Form } from "../forms/form.js";
import type { Submission } from "../forms/submission.js";
import { pageOf } from "../http/query.js";
import type { Action, Route, SignedInVisit } from "../route.js";
import { Badge } from "../ui/badge.js";
import { Card, Empty, Facts, Time } from "../ui/blocks.js";
import { useVisit } from "../ui/context.js";
import { AccountLink } from "./accounts.js";
import { CallTable, KeyTraits, keyName, RuleFields, rulesOf, secretsOf } from "./keys.js";
import type { Area } from "./orders.js";

function KeyControls({ of: key }: { of: ApiKey }): VNode {
  const rotation = key.isSigned
    ? "The old secret stops working at once."
    : "From now on, each request with this key must be signed.";
  return (
    <div class="row">
      <Form
        name="rotate"
        submit={key.isSigned ? "Rotate secret" : "Require signing"}
        confirm={`${rotation} Go on?`}
      />
      {key.disabledBy ? <Form name="enable" submit="Enable" /> : <Form name="disable" submit="Disable" />}
      <Form
        name="revoke"
        submit="Revoke"
        tone="danger"
        confirm="A revoked key never works again. Revoke it?"
      />
    </div>
  );
}

function KeyCards({ of: key, owner }: { of: ApiKey; owner?: Account }): VNode {
  const { shop, settings } = useVisit();
  const isLive = key.revokedAt === null;
  const limitHint = "Empty follows the shop's setting; 0 is unlimited.";
  return (
    <div class="split">
      <Card title="Restrictions">
        {isLive ? (
          <Form name="restrict" submit="Save" tracksChanges>
            <RuleFields of={key} />
            {owner && (
              <>
                <Field
                  name="read_limit"
                  label="Reads a minute"
                  keys="numeric"
                  value={key.readLimit}
                  hint={limitHint}
                />
                <Field
                  name="write_limit"
                  label="Writes a minute"
                  keys="numeric"
                  value={key.writeLimit}
                  hint={limitHint}
                />
              </>
            )}
          </Form>
        ) : (
          <Empty>This key is revoked, and cannot be changed.</Empty>
        )}
      </Card>
      <Card title="Key" tools={<Badge status={keyStatus(key, shop.clock.now())} />}>
        <Facts
          of={{
            Account: owner && <AccountLink account={owner} />,
            Fingerprint: <code>{key.fingerprint}</code>,
            Kind: <KeyTraits of={key} />,
            "Reads a minute": (key.readLimit ?? settings["api.read_limit"]) || "Unlimited",
            "Writes a minute": (key.writeLimit ?? settings["api.write_limit"]) || "Unlimited",
            Created: <Time at={key.createdAt} />,
            Expires: key.expiresAt ? <Time at={key.expiresAt} /> : "Never",
          }}
        />
        {isLive && <KeyControls of={key} />}
      </Card>
    </div>
  );
}

/** One key's page. In the portal it finds only the visitor's own keys. */
export function keyRoute(area: Area): Route {
  const keyOf = ({ shop, id, account }: SignedInVisit): Promise<ApiKey> =>
    getKey(shop, id, area === "/portal" ? account.id : undefined);
  const change =
    (
      message: string,
      apply: (visit: SignedInVisit, form: Submission) => Promise<KeySecrets | ApiKey>,
    ): Action<SignedInVisit> =>
    async (visit, form) => {
      await keyOf(visit);
      const result = await apply(visit, form);
      return { message, secrets: "secret" in result ? secretsOf(result) : undefined };
    };
  return {
    path: `${area}/keys/:id`,
    async show(visit) {
      const key = await keyOf(visit);
      const owner = area === "/admin" ? await getAccount(visit.shop, key.ownerId) : undefined;
      const calls = await listCalls(
        visit.shop,
        { ownerId: key.ownerId, fingerprint: key.fingerprint },
        pageOf(visit),
      );
      const body = (
        <>
          <KeyCards of={key} owner={owner} />
          <Card title="Recent calls" flush>
            <CallTable of={calls} />
          </Card>
        </>
      );
      return { title: keyName(key), back: { href: `${area}/keys`, label: "API keys" }, body };
    },
    forms: {
      restrict: change("The key is saved.", ({ shop, actor, id }, form) =>
        changeKey(shop, actor, id, rulesOf(form)),
      ),
      rotate: change("The key has a new secret.", ({ shop, actor, id }) => rotateKeySecret(shop, actor, id)),
      enable: change("The key is enabled.", ({ shop, actor, id }) => setKeyEnabled(shop, actor, id, true)),
      disable: change("The key is disabled.", ({ shop, actor, id }) => setKeyEnabled(shop, actor, id, false)),
      revoke: change("The key is revoked.", ({ shop, actor, id }) => revokeKey(shop, actor, id)),
    },
  };
}
