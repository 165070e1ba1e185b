import type { VNode } from "preact";
import type { LoggedCall } from "../../shop/accounts/call-log.js";
import type { KeySecrets } from "../../shop/accounts/key-minting.js";
import { mintKey } from "../../shop/accounts/key-minting.js";
import type { KeyRules } from "../../shop/accounts/key-rules.js";
import type { ApiKey } from "../../shop/accounts/keys.js";
import { keyStatus } from "../../shop/accounts/keys.js";
import type { Page } from "../../shop/page.js";
import { Checkbox, Field } from "../forms/fields.js";
import { Form } from "../forms/form.js";
import type { Submission } from "../forms/submission.js";
import type { Outcome, SignedInVisit } from "../route.js";
import { Badge, Tag } from "../ui/badge.js";
import { Time } from "../ui/blocks.js";
import { useVisit } from "../ui/context.js";
import { countText } from "../ui/format.js";
import { Table, Title } from "../ui/table.js";
import type { Accounts } from "./accounts.js";
import { AccountLink } from "./accounts.js";
import type { Area } from "./orders.js";

export function KeyTraits({ of: key }: { of: ApiKey }): VNode {
  const traits = {
    Admin: key.isAdmin,
    Test: key.isTest,
    "Read-only": key.isReadOnly,
    Signed: key.isSigned && !key.isSealed,
    Sealed: key.isSealed,
    Restricted: key.allowedIps.length + key.allowedDomains.length > 0,
  };
  const names = Object.entries(traits).flatMap(([name, isSo]) => (isSo ? [name] : []));
  return <>{names.join(", ") || "Standard"}</>;
}

export const keyName = (key: ApiKey): string => key.name || `Key ending ${key.hint}`;

export function KeyTable({
  of,
  area,
  owners,
}: {
  of: Page<ApiKey> | ApiKey[];
  area: Area;
  owners?: Accounts;
}): VNode {
  const now = useVisit().shop.clock.now();
  return (
    <Table
      of={of}
      empty="No API keys yet."
      columns={[
        {
          label: "Key",
          cell: (key) => (
            <Title href={`${area}/keys/${key.fingerprint}`} note={key.fingerprint}>
              {keyName(key)}
            </Title>
          ),
        },
        owners
          ? { label: "Account", cell: (key) => <AccountLink account={owners.get(key.ownerId)} /> }
          : false,
        { label: "Status", headline: true, cell: (key) => <Badge status={keyStatus(key, now)} /> },
        { label: "Kind", cell: (key) => <KeyTraits of={key} /> },
        { label: "Last used", cell: (key) => (key.lastUsedAt ? <Time at={key.lastUsedAt} /> : "Never") },
      ]}
    />
  );
}

export function CallTable({ of }: { of: Page<LoggedCall> }): VNode {
  return (
    <Table
      of={of}
      empty="No API calls yet."
      columns={[
        {
          label: "Call",
          cell: (call) => (
            <Title note={call.fingerprint}>
              <code>
                {call.method} {call.route}
              </code>
            </Title>
          ),
        },
        {
          label: "Status",
          headline: true,
          cell: ({ status }) => <Tag tone={status < 400 ? "good" : "bad"}>{status}</Tag>,
        },
        { label: "Time", cell: (call) => <Time at={call.createdAt} /> },
        { label: "From", cell: (call) => call.address },
        { label: "Took", end: true, cell: (call) => `${countText(call.durationMs)} ms` },
      ]}
    />
  );
}

export function RuleFields({ of: key }: { of?: ApiKey }): VNode {
  return (
    <>
      <Field name="name" label="Name" value={key?.name} hint="What the key is for." />
      <Field
        name="expires_in_days"
        label="Expires in, days"
        keys="numeric"
        hint={key ? "Empty leaves it as it is." : "Empty never expires."}
      />
      <Field
        name="allowed_ips"
        label="Allowed IP addresses"
        value={key?.allowedIps.join(", ")}
        hint="Addresses or ranges. Empty allows any."
      />
      <Field
        name="allowed_domains"
        label="Allowed domains"
        value={key?.allowedDomains.join(", ")}
        hint="Empty allows any."
      />
      <Checkbox
        name="read_only"
        label="Read-only"
        isOn={key?.isReadOnly}
        wide={key !== undefined}
        hint="It cannot buy or change anything."
      />
    </>
  );
}

export function rulesOf(form: Submission): KeyRules {
  return {
    name: form.ifChanged("name", (name) => form.text(name)),
    expiresInDays: form.optionalWhole("expires_in_days") ?? undefined,
    allowedIps: form.ifChanged("allowed_ips", (name) => form.list(name)),
    allowedDomains: form.ifChanged("allowed_domains", (name) => form.list(name)),
    isReadOnly: form.ifChanged("read_only", (name) => form.isOn(name)),
    readLimit: form.ifChanged("read_limit", (name) => form.optionalWhole(name)),
    writeLimit: form.ifChanged("write_limit", (name) => form.optionalWhole(name)),
  };
}

export function MintForm({ fold, offersAdmin }: { fold?: string; offersAdmin?: boolean }): VNode {
  return (
    <Form name="mint" submit="Create key" fold={fold}>
      <RuleFields />
      <Checkbox name="test" label="Test key" hint="Play money and made-up goods." />
      <Checkbox name="signed" label="Signed" hint="Each request carries an HMAC signature." />
      <Checkbox name="sealed" label="Sealed" hint="Signed, with encrypted bodies." />
      {offersAdmin && <Checkbox name="admin" label="Admin key" hint="Has an owner's powers over the API." />}
    </Form>
  );
}

export const secretsOf = ({ secret, encryptionKey }: KeySecrets): Outcome["secrets"] => ({
  "Signing secret": secret,
  "Encryption key": encryptionKey,
});

export async function mint(
  { shop, actor }: SignedInVisit,
  ownerId: string,
  form: Submission,
): Promise<Outcome> {
  const kind = {
    isTest: form.isOn("test"),
    isSigned: form.isOn("signed"),
    isSealed: form.isOn("sealed"),
    isAdmin: form.isOn("admin"),
  };
  const minted = await mintKey(shop, actor, ownerId, { ...rulesOf(form), ...kind });
  return { message: "The key is ready.", secrets: { "API key": minted.key, ...secretsOf(minted) } };
}
