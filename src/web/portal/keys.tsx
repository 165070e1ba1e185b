import { listCalls } from "../../shop/accounts/call-log.js";
import { listKeys } from "../../shop/accounts/keys.js";
import { can } from "../../shop/accounts/roles.js";
import { pageOf } from "../http/query.js";
import { keyRoute } from "../records/key-page.js";
import { CallTable, KeyTable, MintForm, mint } from "../records/keys.js";
import type { Route, Screen, SignedInVisit } from "../route.js";
import { Card } from "../ui/blocks.js";
import { counted } from "../ui/format.js";
import { Icon } from "../ui/icon.js";

async function showKeys(visit: SignedInVisit): Promise<Screen> {
  const { shop, settings, account } = visit;
  const keys = await listKeys(shop, { ownerId: account.id }, pageOf(visit));
  const mayMint = settings["api.self_service_keys"] || can(account, "keys");
  return {
    title: "API keys",
    lead: "A key lets your own software buy with your balance.",
    tools: (
      <a class="button" href="/docs">
        <Icon name="book" />
        API docs
      </a>
    ),
    body: (
      <>
        <Card flush>
          <KeyTable of={keys} area="/portal" />
        </Card>
        <Card title="New key">
          {mayMint ? <MintForm /> : <p>This shop hands out API keys itself. Ask its support for one.</p>}
        </Card>
      </>
    ),
  };
}

async function showCalls(visit: SignedInVisit): Promise<Screen> {
  const calls = await listCalls(visit.shop, { ownerId: visit.account.id }, pageOf(visit));
  return {
    title: "Recent calls",
    lead: `What your keys did in the last ${counted(visit.settings["api.log_days"], "day")}.`,
    body: (
      <Card flush>
        <CallTable of={calls} />
      </Card>
    ),
  };
}

export const ownKeyRoutes: Route[] = [
  {
    path: "/portal/keys",
    show: showKeys,
    forms: { mint: (visit, form) => mint(visit, visit.account.id, form) },
  },
  keyRoute("/portal"),
  { path: "/portal/calls", show: showCalls },
];
