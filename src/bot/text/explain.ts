import { type FieldProblem, Refusal } from "../../shop/refusal.js";
import type { Viewer } from "../context.js";
import { italic, join, lines, plain, type Rich, rich, type Text } from "./rich.js";

const MAX_PROBLEMS_SHOWN = 10;

/** A refusal that the bot has already put into the reader's language. */
export class Objection extends Refusal {
  constructor(readonly text: Text) {
    super("invalid_request", plain(text));
  }
}

/** Why the shop said no, as a plain sentence. Staff also get the shop's own words, which are more exact. */
export function explain(viewer: Viewer, refusal: Refusal): Rich {
  if (refusal instanceof Objection) return rich(refusal.text);
  const problems = refusal.details?.fields?.slice(0, MAX_PROBLEMS_SHOWN) ?? [];
  const isStaff = viewer.account.role !== null;
  const [first, second] = problems;
  const exact = first && !second ? first.message : lines(...problems.map(inFull)).text || refusal.message;
  if (first && viewer.locale === "en") return rich(exact);
  const sentence = sentenceFor(viewer, refusal);
  return lines(sentence, isStaff && exact !== sentence.text && italic(exact));
}

export const warning = (text: Text): Rich => join(["⚠️ ", text]);

const inFull = ({ field, message }: FieldProblem): string => `${field}: ${message}`;

function sentenceFor({ t }: Viewer, { code, details = {} }: Refusal): Rich {
  const reasonKey = `reason-${details.fields?.[0]?.reason ?? details.reason}`;
  if (t.has(reasonKey)) return t(reasonKey);
  if (code === "insufficient_balance" && details.missing)
    return t("refusal-missing-money", { missing: `$${details.missing}` });
  if (code === "out_of_stock" && Number(details.available) > 0)
    return t("refusal-few-left", { count: Number(details.available) });
  if (code === "below_minimum" && details.min_quantity)
    return t("refusal-min-quantity", { count: Number(details.min_quantity) });
  const minimum = details.minimum ?? details.minimum_total;
  if (code === "below_minimum" && minimum) return t("refusal-minimum", { minimum: `$${minimum}` });
  if (code === "already_credited" && details.is_yours === false) return t("refusal-credited-to-another");
  return t(`refusal-${code}`);
}
