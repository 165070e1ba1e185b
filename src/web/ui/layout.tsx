import type { VNode } from "preact";
import type { Account } from "../../shop/accounts/account.js";
import { LOCALES } from "../../shop/catalog/product-draft.js";
import { choiceOf } from "../http/query.js";
import { linkWith } from "../http/visit.js";
import type { Screen } from "../route.js";
import { Card, Copyable, Notice } from "./blocks.js";
import { useVisit } from "./context.js";
import { Icon } from "./icon.js";
import { Brand, Sidebar } from "./navigation.js";

export function Layout({ screen }: { screen: Screen }): VNode {
  const { settings, account } = useVisit();
  const shopName = settings["shop.name"];
  return (
    <html lang={screen.locale ?? "en"}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{screen.title === shopName ? shopName : `${screen.title} · ${shopName}`}</title>
        <link rel="stylesheet" href="/assets/site.css" />
        <link rel="icon" href="/assets/icon.svg" />
        <script type="module" src="/assets/site.js" />
        {screen.head ?? <meta name="robots" content="noindex" />}
      </head>
      <body class={account ? "workspace" : "storefront"}>
        <a class="skip" href="#main">
          Skip to the content
        </a>
        {account ? <Workspace screen={screen} account={account} /> : <Storefront screen={screen} />}
      </body>
    </html>
  );
}

function Workspace({ screen, account }: { screen: Screen; account: Account }): VNode {
  const { title, lead, tools, back, body } = screen;
  return (
    <>
      <Sidebar account={account} />
      <main id="main">
        <header class="heading">
          <div>
            {back && (
              <a class="back" href={back.href}>
                <Icon name="back" />
                {back.label}
              </a>
            )}
            <h1>{title}</h1>
            {lead && <p>{lead}</p>}
          </div>
          {tools && <div class="row">{tools}</div>}
        </header>
        <Feedback />
        {body}
      </main>
    </>
  );
}

/** Only the catalogue's pages, which are the ones with a language, take the whole width. */
function Storefront({ screen }: { screen: Screen }): VNode {
  const visit = useVisit();
  const home = linkWith(
    { path: "/", query: new URLSearchParams() },
    { lang: choiceOf(visit, "lang", LOCALES) },
  );
  const width = screen.locale ? undefined : "narrow";
  return (
    <>
      <header class="masthead">
        <Brand href={visit.settings["web.catalog"] ? home : undefined} />
        {screen.tools}
      </header>
      <main id="main" class={width}>
        <Feedback />
        {screen.body}
      </main>
    </>
  );
}

/** What became of the form that was just sent. It stands above the page, since the form itself may be gone. */
function Feedback(): VNode {
  const { flash, failure } = useVisit();
  const secrets = Object.entries(flash?.secrets ?? {});
  return (
    <>
      {flash?.message && (
        <Notice tone="good" role="status">
          {flash.message}
        </Notice>
      )}
      {secrets.length > 0 && (
        <Card title="Copy this now" note="It is shown only this once. Keep it where you keep passwords.">
          {secrets.map(([label, value]) => value && <Copyable key={label} label={label} value={value} />)}
        </Card>
      )}
      {failure && (
        <Notice tone="bad" role="alert">
          {failure.byField.size > 0 && (
            <p>That was not accepted. See the marked {failure.byField.size > 1 ? "fields" : "field"}.</p>
          )}
          {failure.general.map((message) => (
            <p key={message}>{message}</p>
          ))}
        </Notice>
      )}
    </>
  );
}
