import { expect, test } from "vitest";
import { changeAccount } from "../../src/shop/accounts/manage.js";
import { DAY_MS, MINUTE_MS } from "../../src/shop/clock.js";
import { CLI, givenAccount } from "../support/fixtures.js";
import { fakeClock } from "../support/shop.js";
import { openSite } from "./site.js";
import { visitor } from "./visitor.js";

test("a link survives previews, signs in once, and runs out", async () => {
  const clock = fakeClock();
  const { shop, url, stranger, linkFor } = await openSite({ clock });
  const { id } = await givenAccount(shop);
  const [link, lateLink] = [await linkFor(id), await linkFor(id)];

  await stranger.request(link, { method: "HEAD" });
  expect((await stranger.open(link)).text).toContain("This link works once");
  expect((await stranger.open("/portal")).status).toBe(401);

  const holder = visitor(url);
  expect(await holder.post(link)).toMatchObject({ status: 200, path: "/portal" });
  expect((await stranger.post(link)).status).toBe(410);
  clock.advance(11 * MINUTE_MS);
  expect((await stranger.post(lateLink)).status).toBe(410);
  expect(stranger.cookies.size).toBe(0);

  clock.advance(14 * DAY_MS);
  expect((await holder.open("/portal")).status).toBe(401);
});

test("under HTTPS the cookie is Secure, and pages are neither cached, framed nor open to inline script", async () => {
  const { shop, stranger, linkFor } = await openSite({}, { PUBLIC_URL: "https://shop.example.com" });
  const link = await linkFor((await givenAccount(shop)).id);
  const reply = await stranger.request(link, {
    method: "POST",
    headers: { origin: "https://shop.example.com" },
  });
  expect(reply.headers.get("set-cookie")).toMatch(/^__Host-.*; HttpOnly; Secure; SameSite=Lax$/);

  const { status, headers } = await stranger.open("/portal");
  expect(status).toBe(200);
  expect(headers.get("cache-control")).toBe("no-store");
  expect(headers.get("referrer-policy")).toBe("strict-origin");
  expect(headers.get("content-security-policy")).toMatch(
    /^default-src 'none';script-src 'self';style-src 'self';.*frame-ancestors 'none'$/,
  );
});

test("a ban or a lost role ends access at once, also for a form that is already open", async () => {
  const { shop, customer, staff } = await openSite();
  const [buyer, manager] = [await customer(), await staff("manager")];
  const page = await manager.open(`/admin/accounts/${buyer.id}`);

  await changeAccount(shop, CLI, manager.id, { role: null });
  expect((await manager.submit(page, "adjust", { amount: "5", reason: "Gift" })).status).toBe(403);
  expect((await manager.open("/admin")).status).toBe(403);
  expect((await manager.open("/portal")).links).not.toContain("/admin");
  expect((await buyer.account()).balance).toBe(0);

  await changeAccount(shop, CLI, buyer.id, { isBanned: true });
  expect((await buyer.open("/portal")).status).toBe(401);
});

test("signing out ends one session, and signing out everywhere ends the rest", async () => {
  const { url, customer, signIn } = await openSite();
  const first = await customer();
  const [second, third] = [await signIn(first.id), await signIn(first.id)];
  const copy = visitor(url, new Map(first.cookies));

  expect((await first.submit("/portal", "signOut")).path).toBe("/login");
  expect((await copy.open("/portal")).status).toBe(401);
  await second.submit("/portal/account", "signOutEverywhere");
  expect((await third.open("/portal")).status).toBe(401);
});

test("a form needs its own session's token, and must come from the shop's origin", async () => {
  const { customer, stranger, linkFor } = await openSite();
  const [buyer, other] = [await customer(), await customer()];
  const path = "/portal/account";
  const values = { ...(await buyer.open(path)).form("details").values, company: "Changed Ltd" };

  const refused = [
    await buyer.post(path, { ...values, _token: undefined }),
    await buyer.post(path, { ...values, _token: (await other.open(path)).form("details").values._token }),
    await buyer.post(path, values, { origin: "https://elsewhere.example" }),
    await buyer.post(path, values, { origin: "null" }),
    await buyer.post(path, values, { "sec-fetch-site": "cross-site" }),
    await stranger.post(await linkFor(buyer.id), {}, { origin: "https://elsewhere.example" }),
  ];
  expect(refused.map((page) => page.status)).toEqual([403, 403, 403, 403, 403, 403]);
  expect((await buyer.open(path)).html).not.toContain("Changed Ltd");
  expect((await buyer.post(path, values)).html).toContain("Changed Ltd");
});
