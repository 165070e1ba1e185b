import { randomBytes, timingSafeEqual } from "node:crypto";
import { FORM_LIFETIME_MS } from "../../shop/web-forms/spent-forms.js";
import type { Visit } from "../route.js";

/** `claim`, with proof that the shop gave it out within this visit's scope. */
export function signed({ shop, scope }: Visit, claim: string): string {
  return `${claim}.${shop.vault.digest("web claim", `${scope}\n${claim}`).toString("hex")}`;
}

/** Undefined unless `signed` made the text, in the same scope. */
export function claimOf(visit: Visit, text: string): string | undefined {
  const claim = text.slice(0, text.lastIndexOf("."));
  const [given, expected] = [Buffer.from(text), Buffer.from(signed(visit, claim))];
  return given.length === expected.length && timingSafeEqual(given, expected) ? claim : undefined;
}

/** Guards against CSRF, and makes each showing of a form one of its own. */
export const newFormToken = (visit: Visit): string =>
  signed(visit, `${visit.shop.clock.now()}.${randomBytes(12).toString("hex")}`);

export function formTokenState(visit: Visit, token: string): "good" | "old" | "forged" {
  const claim = claimOf(visit, token);
  if (claim === undefined) return "forged";
  return visit.shop.clock.now() - Number.parseInt(claim, 10) < FORM_LIFETIME_MS ? "good" : "old";
}

/** A receipt finds its form's outcome only in the session that sent the form. */
export const formIdOf = ({ shop, scope }: Visit, receipt: string): string =>
  shop.vault.digest("web form", `${scope}\n${receipt}`).toString("hex");
