import type { Request, Response, Router } from "express";
import { can } from "../../shop/accounts/roles.js";
import { MINUTE_MS } from "../../shop/clock.js";
import { Refusal } from "../../shop/refusal.js";
import type { Shop } from "../../shop/shop.js";
import { takeOutcome } from "../../shop/web-forms/spent-forms.js";
import { submit } from "../forms/submit.js";
import { formIdOf } from "../forms/token.js";
import { signInHelp } from "../public/sign-in.js";
import type { Outcome, Route, Visit } from "../route.js";
import { clearCookie, readCookie, setCookie } from "./cookies.js";
import { sendDownload, sendScreen } from "./send.js";
import { linkWith, openSignedInVisit, openVisit } from "./visit.js";

const FLASH_LIFETIME_MS = MINUTE_MS;

export function mountPublic(router: Router, shop: Shop, route: Route<Visit>): void {
  mount(router, route, async (request, response) => answer(route, await openVisit(shop, request), response));
}

/** The session and the role are read before anything else, the request's body included. */
export function mountPrivate(router: Router, shop: Shop, route: Route): void {
  mount(router, route, async (request, response) => {
    const visit = await openSignedInVisit(shop, request);
    if (!visit) {
      const stranger = await openVisit(shop, request);
      return sendScreen(response.status(401), stranger, signInHelp(stranger));
    }
    if (route.permission && !can(visit.account, route.permission))
      throw new Refusal("forbidden", "Your role does not allow this.");
    return answer(route, visit, response);
  });
}

function mount(
  router: Router,
  { path, forms }: { path: string; forms?: object },
  handler: (request: Request, response: Response) => Promise<void>,
): void {
  router.get(path, handler);
  if (forms) router.post(path, handler);
}

async function answer<Who extends Visit>(route: Route<Who>, visit: Who, response: Response): Promise<void> {
  if (response.req.method !== "POST") return show(route, visit, response);
  const result = await submit(route, visit, response.req);
  if ("failure" in result)
    return show(route, { ...visit, failure: result.failure }, response.status(result.status));
  setCookie(visit.shop, response, "flash", result.receipt, FLASH_LIFETIME_MS);
  response.redirect(303, result.outcome.to ?? linkWith(visit));
}

async function show<Who extends Visit>(route: Route<Who>, visit: Who, response: Response): Promise<void> {
  const reply = await route.show(visit);
  if ("content" in reply) return sendDownload(response, reply);
  const receipt = response.req.method === "GET" && readCookie(visit.shop, response.req, "flash");
  const flash = receipt ? await takeOutcome<Outcome>(visit.shop, formIdOf(visit, receipt)) : undefined;
  if (flash) clearCookie(visit.shop, response, "flash");
  sendScreen(response, { ...visit, flash }, reply);
}
