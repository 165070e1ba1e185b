import type { VNode } from "preact";
import type { Account } from "../../shop/accounts/account.js";
import type { Permission } from "../../shop/accounts/roles.js";
import { can } from "../../shop/accounts/roles.js";
import { Form } from "../forms/form.js";
import { useVisit } from "./context.js";
import { inWords } from "./format.js";
import type { IconName } from "./icon.js";
import { Icon } from "./icon.js";
import { Title } from "./table.js";

type Link = [href: string, label: string, icon: IconName, permission?: Permission];

const ADMIN: Link[] = [
  ["/admin", "Dashboard", "chart", "view"],
  ["/admin/waiting", "Waiting", "inbox", "view"],
  ["/admin/orders", "Orders", "receipt", "view"],
  ["/admin/topups", "Top-ups", "wallet", "topups"],
  ["/admin/products", "Products", "box", "catalog"],
  ["/admin/pricing", "Pricing", "tag", "pricing"],
  ["/admin/accounts", "Accounts", "person", "view"],
  ["/admin/keys", "API keys", "key", "keys"],
  ["/admin/suppliers", "Suppliers", "truck", "suppliers"],
  ["/admin/settings", "Settings", "sliders", "customers"],
  ["/admin/audit", "Audit log", "list", "audit"],
];

const PORTAL: Link[] = [
  ["/portal", "Overview", "chart"],
  ["/portal/orders", "Orders", "receipt"],
  ["/portal/transactions", "Transactions", "swap"],
  ["/portal/topup", "Top up", "wallet"],
  ["/portal/prices", "Price list", "tag"],
  ["/portal/keys", "API keys", "key"],
  ["/portal/calls", "Recent calls", "pulse"],
  ["/portal/webhooks", "Webhooks", "send"],
  ["/portal/account", "Account", "person"],
];

export const homeOf = (account: Account): string => (can(account, "view") ? "/admin" : "/portal");

export function Brand({ href }: { href?: string }): VNode {
  const content = (
    <>
      <span class="mark">
        <Icon name="stall" />
      </span>
      <span>{useVisit().settings["shop.name"]}</span>
    </>
  );
  return href ? (
    <a class="brand" href={href}>
      {content}
    </a>
  ) : (
    <span class="brand">{content}</span>
  );
}

/** A sidebar on a wide screen. On a phone the same element is a popover, which needs no script. */
export function Sidebar({ account }: { account: Account }): VNode {
  const { path } = useVisit();
  const isStaff = can(account, "view");
  const isAdmin = isStaff && path.startsWith("/admin");
  const home = isAdmin ? "/admin" : "/portal";
  const links = (isAdmin ? ADMIN : PORTAL).filter(
    ([, , , permission]) => !permission || can(account, permission),
  );
  const current = links.findLast(([href]) => path.startsWith(href));
  return (
    <>
      <header class="topbar">
        <Brand href={home} />
        <button type="button" class="button" popovertarget="menu">
          <Icon name="menu" />
          Menu
        </button>
      </header>
      <nav id="menu" class="sidebar" popover="auto" aria-label="Main">
        <Brand href={home} />
        <p class="area">{isAdmin ? "Admin panel" : "Reseller portal"}</p>
        {links.map((link) => (
          <a key={link[0]} href={link[0]} aria-current={link === current ? "page" : undefined}>
            <Icon name={link[2]} />
            {link[1]}
          </a>
        ))}
        <span class="spacer" />
        {isStaff && (
          <a href={isAdmin ? "/portal" : "/admin"}>
            <Icon name="swap" />
            {isAdmin ? "Reseller portal" : "Admin panel"}
          </a>
        )}
        <a href="/docs">
          <Icon name="book" />
          API docs
        </a>
        <div class="who">
          <Title note={inWords(account.role ?? "customer")}>{account.name}</Title>
          <Form name="signOut" action="/portal/account" submit="Sign out" />
        </div>
      </nav>
    </>
  );
}
