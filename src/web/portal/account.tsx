import type { AccountDetails } from "../../shop/accounts/profile.js";
import { DETAIL_FIELDS, readDetails, saveDetails, setPreferences } from "../../shop/accounts/profile.js";
import { signOut, signOutEverywhere } from "../../shop/accounts/sign-in.js";
import { formatMoneyOrNull } from "../../shop/money.js";
import { Field } from "../forms/fields.js";
import { Form } from "../forms/form.js";
import type { Route } from "../route.js";
import { Card } from "../ui/blocks.js";

export const DETAIL_LABELS: Record<keyof AccountDetails, string> = {
  company: "Company",
  tax_id: "Tax id",
  address: "Address",
  contact_name: "Contact person",
  email: "Email",
  phone: "Phone",
  bank_name: "Bank",
  bank_account: "Account number or IBAN",
  bank_code: "Bank code or SWIFT",
};

export const ownAccountRoute: Route = {
  path: "/portal/account",
  async show({ shop, account }) {
    const details = await readDetails(shop, account.id);
    return {
      title: "Account",
      lead: `${account.name} · ${account.id}`,
      body: (
        <div class="split">
          <Card title="Company, contact and bank" note="Stored encrypted, for the shop's bookkeeping.">
            <Form name="details" submit="Save details">
              {DETAIL_FIELDS.map((name) => (
                <Field
                  key={name}
                  name={name}
                  label={DETAIL_LABELS[name]}
                  value={details[name]}
                  wide={name === "address"}
                />
              ))}
            </Form>
          </Card>
          <div class="stack">
            <Card title="Low balance">
              <Form name="lowBalance" submit="Save" tone="plain">
                <Field
                  name="low_balance_threshold"
                  label="Warn me below, USD"
                  keys="decimal"
                  value={formatMoneyOrNull(account.lowBalance)}
                  hint="Empty sends no warning."
                  wide
                />
              </Form>
            </Card>
            <Card title="Sessions" note="Ends every session and unused sign-in link. API keys keep working.">
              <Form name="signOutEverywhere" submit="Sign out everywhere" tone="danger" />
            </Card>
          </div>
        </div>
      ),
    };
  },
  forms: {
    async details({ shop, account }, form) {
      await saveDetails(
        shop,
        account.id,
        Object.fromEntries(DETAIL_FIELDS.map((name) => [name, form.text(name)])),
      );
      return { message: "Your details are saved." };
    },
    async lowBalance({ shop, account }, form) {
      await setPreferences(shop, account.id, { lowBalance: form.optionalAmount("low_balance_threshold") });
      return { message: "The warning is saved." };
    },
    async signOut({ shop, scope }) {
      await signOut(shop, scope);
      return { to: "/login" };
    },
    async signOutEverywhere({ shop, account }) {
      await signOutEverywhere(shop, account.id);
      return { to: "/login" };
    },
  },
};
