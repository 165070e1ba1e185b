import type { VNode } from "preact";
import { can } from "../../shop/accounts/roles.js";
import { Problems } from "../../shop/catalog/files/problems.js";
import { changeSetting, permissionToChange } from "../../shop/settings/change.js";
import type { SettingName } from "../../shop/settings/definitions.js";
import { DEFINITIONS } from "../../shop/settings/definitions.js";
import type { SettingEntry } from "../../shop/settings/read.js";
import { listSettings } from "../../shop/settings/read.js";
import { Checkbox, Field, TextArea } from "../forms/fields.js";
import { Form } from "../forms/form.js";
import { choiceOf } from "../http/query.js";
import type { SignedInVisit, StaffRoute } from "../route.js";
import { Card, Tabs } from "../ui/blocks.js";
import { counted } from "../ui/format.js";

const GROUPS = {
  shop: "Shop",
  orders: "Orders and pricing",
  topups: "Top-ups",
  methods: "Ways to pay",
  api: "API and upkeep",
};

function groupOf(name: SettingName): keyof typeof GROUPS {
  if (/^topup\.(\w+\.(enabled|minimum)|stars\.|manual\.)/.test(name)) return "methods";
  if (name.startsWith("topup.")) return "topups";
  if (/^(order|stock|pricing)\./.test(name)) return "orders";
  return /^(shop|bot|web)\./.test(name) ? "shop" : "api";
}

async function settingsFor({ shop, account }: SignedInVisit): Promise<SettingEntry[]> {
  return (await listSettings(shop)).filter(({ name }) => can(account, permissionToChange(name)));
}

function SettingField({ name, value, kind, about: label }: SettingEntry): VNode {
  const shared = { name, label: kind === "percent" ? `${label}, %` : label, hint: name };
  if (kind === "switch") return <Checkbox {...shared} isOn={value === "true"} />;
  if (kind === "text") return <TextArea {...shared} value={value} />;
  return <Field {...shared} value={value} keys={kind === "line" ? undefined : "decimal"} />;
}

export const settingsRoute: StaffRoute = {
  path: "/admin/settings",
  // The least that any setting needs. Each is shown only to those who may change it.
  permission: "customers",
  async show(visit) {
    const all = await settingsFor(visit);
    const groups = Object.entries(GROUPS).filter(([group]) =>
      all.some(({ name }) => groupOf(name) === group),
    );
    const chosen =
      choiceOf(
        visit,
        "group",
        groups.map(([group]) => group),
      ) ?? "shop";
    return {
      title: "Settings",
      lead: "Changes hold at once. Receiving addresses and tokens are set in the environment.",
      body: (
        <>
          <Tabs name="group" label="Groups" options={groups} />
          <Card>
            <Form name="save" submit="Save settings" tracksChanges>
              {all
                .filter(({ name }) => groupOf(name) === chosen)
                .map((entry) => (
                  <SettingField key={entry.name} {...entry} />
                ))}
            </Form>
          </Card>
        </>
      ),
    };
  },
  forms: {
    async save(visit, form) {
      const changed = (await settingsFor(visit)).filter(({ name }) => form.isChanged(name));
      const changes = changed.map(({ name, kind }) => ({
        name,
        typed: kind === "switch" ? String(form.isOn(name)) : form.text(name),
      }));
      // All are checked before any is saved.
      const problems = new Problems();
      for (const { name, typed } of changes) problems.attempt(() => DEFINITIONS[name].type.tidy(typed, name));
      problems.refuseIfAny();
      for (const { name, typed } of changes) await changeSetting(visit.shop, visit.actor, name, typed);
      return { message: `${counted(changes.length, "setting")} changed.` };
    },
  },
};
