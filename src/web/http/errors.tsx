import type { ErrorRequestHandler } from "express";
import { StorageUnavailable } from "../../db/database.js";
import type { RefusalCode } from "../../shop/refusal.js";
import { Refusal } from "../../shop/refusal.js";
import type { Shop } from "../../shop/shop.js";
import { Message } from "../ui/blocks.js";
import { homeOf } from "../ui/navigation.js";
import { sendScreen } from "./send.js";
import { openSignedInVisit, openVisit } from "./visit.js";

const STATUSES: Partial<Record<RefusalCode, number>> = {
  forbidden: 403,
  account_banned: 403,
  not_found: 404,
  too_large: 413,
  rate_limited: 429,
  maintenance: 503,
  unavailable: 503,
};

const TITLES: Record<number, string> = {
  403: "Not allowed",
  404: "Not found",
  500: "Something went wrong",
  503: "Not available right now",
};

export const statusOf = (refusal: Refusal): number => STATUSES[refusal.code] ?? 422;

function explain(error: unknown): { status: number; message: string } {
  if (error instanceof Refusal) return { status: statusOf(error), message: error.message };
  if (error instanceof URIError)
    return { status: 400, message: "This address is damaged. Check that all of it was copied." };
  if (error instanceof StorageUnavailable)
    return { status: 503, message: "The shop cannot reach its records. Try again in a minute." };
  return { status: 500, message: "The fault is the shop's, and it is in the log. Try again in a minute." };
}

export function answerError(shop: Shop): ErrorRequestHandler {
  return async (error, request, response, _next) => {
    const { status, message } = explain(error);
    // The route's pattern, since the path itself may hold a token.
    if (status >= 500) shop.log.error({ err: error, route: request.route?.path }, "A page failed");
    if (response.headersSent || response.destroyed) return void response.destroy();
    response.status(status);
    try {
      const isPrivate = /^\/(admin|portal)\b/.test(request.path);
      const visit =
        (isPrivate && (await openSignedInVisit(shop, request))) || (await openVisit(shop, request));
      const title = TITLES[status] ?? "That did not work";
      const home = visit.account ? homeOf(visit.account) : visit.settings["web.catalog"] && "/";
      const body = (
        <Message icon="alert" title={visit.account ? undefined : title}>
          <p class="prose">{message}</p>
          {home && (
            <a class="button" href={home}>
              {visit.account ? "Back to the start" : "Open the catalogue"}
            </a>
          )}
        </Message>
      );
      sendScreen(response, visit, { title, body });
    } catch {
      // The page's frame needs the database, which may be the very thing that failed.
      response.type("text").send(message);
    }
  };
}
