import { Router } from "express";
import { redeemSignInLink } from "../../shop/accounts/sign-in.js";
import { botLink } from "../../shop/catalog/view.js";
import type { Shop } from "../../shop/shop.js";
import { clearCookie, setCookie } from "../http/cookies.js";
import { sendScreen } from "../http/send.js";
import { openSignedInVisit, openVisit } from "../http/visit.js";
import type { Screen, Visit } from "../route.js";
import { Message } from "../ui/blocks.js";
import { Icon } from "../ui/icon.js";
import { homeOf } from "../ui/navigation.js";

export function signInHelp({ settings }: Visit, title = "Sign in"): Screen {
  const bot = botLink(settings, "login");
  const body = (
    <Message icon="key" title={title}>
      <p>
        There is no password. You sign in with a link that works once, for ten minutes.{" "}
        {bot ? "Get one from your profile in the shop's bot." : "Ask the shop for one."}
      </p>
      {bot && (
        <a class="button primary" href={bot}>
          <Icon name="send" />
          Open the bot
        </a>
      )}
      <p class="hint">
        If you run this shop:
        <br />
        <code>stallkeeper account login-link ID</code>
      </p>
    </Message>
  );
  return { title, body };
}

/** Opening a link only shows a button, so a chat's link preview cannot use it up. */
export function signInRoutes(shop: Shop): Router {
  return Router()
    .get("/login", async (request, response) => {
      const signedIn = await openSignedInVisit(shop, request);
      if (signedIn) return response.redirect(303, homeOf(signedIn.account));
      const visit = await openVisit(shop, request);
      clearCookie(shop, response, "session");
      sendScreen(response, visit, signInHelp(visit));
    })
    .get("/login/:id", async (request, response) => {
      const visit = await openVisit(shop, request);
      const body = (
        <Message icon="key" title={`Sign in to ${visit.settings["shop.name"]}`}>
          <p>This link works once. Go on only if you asked for it yourself.</p>
          <form method="post">
            <button type="submit" class="button primary">
              Sign in
            </button>
          </form>
        </Message>
      );
      sendScreen(response, visit, { title: "Sign in", body });
    })
    .post("/login/:id", async (request, response) => {
      const visit = await openVisit(shop, request);
      const session = await redeemSignInLink(shop, visit.id);
      if (!session || session.account.isBanned)
        return sendScreen(response.status(410), visit, signInHelp(visit, "This link no longer works"));
      setCookie(shop, response, "session", session.token, session.expiresAt - shop.clock.now());
      response.redirect(303, homeOf(session.account));
    });
}
