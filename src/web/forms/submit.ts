import { createHash } from "node:crypto";
import type { Request } from "express";
import { requireRate } from "../../shop/checks.js";
import { MINUTE_MS } from "../../shop/clock.js";
import { notFound, Refusal } from "../../shop/refusal.js";
import { actOnce } from "../../shop/web-forms/spent-forms.js";
import { statusOf } from "../http/errors.js";
import type { Failure, Outcome, Route, Visit } from "../route.js";
import { inWords } from "../ui/format.js";
import { readForm } from "./read-form.js";
import type { Submission } from "./submission.js";
import { formIdOf, formTokenState } from "./token.js";

const FORMS = { limit: 240, windowMs: MINUTE_MS };

type Result = { outcome: Outcome; receipt: string } | { failure: Failure; status: number };

/** Every form of the site goes through here: it is checked for forgery, and acts once. */
export async function submit<Who extends Visit>(
  route: Route<Who>,
  visit: Who,
  request: Request,
): Promise<Result> {
  const { shop } = visit;
  const form = await readForm(request, route.takesFiles);
  const tokenState = formTokenState(visit, form.text("_token"));
  if (tokenState === "forged")
    throw new Refusal(
      "forbidden",
      "This form is not from your session. Open the page again and send it from there.",
    );
  const action = new Map(Object.entries(route.forms ?? {})).get(form.text("_form"));
  if (!action) throw notFound("form");
  const receipt = receiptOf(visit, form);
  form.id = formIdOf(visit, receipt);
  try {
    if (tokenState === "old")
      throw new Refusal(
        "wrong_state",
        "This page was open for over a day. Check the form and send it again.",
      );
    await requireRate(shop, `form:${visit.account?.id ?? formIdOf(visit, "")}`, FORMS, "forms");
    return { receipt, outcome: await actOnce(shop, form.id, () => action(visit, form)) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { failure: failureOf(form, error), status: statusOf(error) };
  }
}

/** Covers the values too: a form that was edited after a Back is a new request, not a copy. */
function receiptOf({ shop, path }: Visit, form: Submission): string {
  const content = createHash("sha256").update(JSON.stringify([path, ...form.values]));
  for (const file of form.files.values()) content.update(file?.bytes ?? "");
  return shop.vault.digest("web receipt", content.digest()).toString("hex");
}

function failureOf(form: Submission, refusal: Refusal): Failure {
  const failure: Failure = {
    form,
    byField: new Map(),
    general: refusal.details?.fields ? [] : [refusal.message],
  };
  for (const { field, message } of refusal.details?.fields ?? []) {
    const hasPlace = (form.values.has(field) || form.files.has(field)) && !failure.byField.has(field);
    if (hasPlace) failure.byField.set(field, message);
    else failure.general.push(`${inWords(field)}: ${message}`);
  }
  return failure;
}
