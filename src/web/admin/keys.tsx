import { listCalls } from "../../shop/accounts/call-log.js";
import { listKeys } from "../../shop/accounts/keys.js";
import { choiceOf, pageOf } from "../http/query.js";
import { accountsOf } from "../records/accounts.js";
import { keyRoute } from "../records/key-page.js";
import { CallTable, KeyTable } from "../records/keys.js";
import type { Screen, SignedInVisit, StaffRoute } from "../route.js";
import { Card, Tabs } from "../ui/blocks.js";

async function showKeys(visit: SignedInVisit): Promise<Screen> {
  const { shop } = visit;
  const view = choiceOf(visit, "view", ["all", "calls"]);
  const keys =
    view === "calls" ? undefined : await listKeys(shop, { withRevoked: view === "all" }, pageOf(visit));
  const table = keys ? (
    <KeyTable
      of={keys}
      area="/admin"
      owners={
        await accountsOf(
          shop,
          keys.data.map((key) => key.ownerId),
        )
      }
    />
  ) : (
    <CallTable of={await listCalls(shop, {}, pageOf(visit))} />
  );
  return {
    title: "API keys",
    lead: "Create a key on its account's page.",
    body: (
      <>
        <Tabs
          name="view"
          label="Show"
          options={[
            ["", "In use"],
            ["all", "With revoked"],
            ["calls", "Recent calls"],
          ]}
        />
        <Card flush>{table}</Card>
      </>
    ),
  };
}

export const keyListRoutes: StaffRoute[] = [
  { path: "/admin/keys", permission: "keys", show: showKeys },
  { ...keyRoute("/admin"), permission: "keys" },
];
