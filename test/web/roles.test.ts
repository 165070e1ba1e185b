import { expect, test } from "vitest";
import { mintKey } from "../../src/shop/accounts/key-minting.js";
import { readSettings } from "../../src/shop/settings/read.js";
import { adminRoutes } from "../../src/web/admin/index.js";
import { portalRoutes } from "../../src/web/portal/index.js";
import { balanceOf, CLI, givenProduct } from "../support/fixtures.js";
import { openSite } from "./site.js";

const FOR_SUPPORT = [
  "/admin",
  "/admin/waiting",
  "/admin/orders",
  "/admin/orders/:id",
  "/admin/accounts",
  "/admin/accounts/:id",
];
const FOR_OWNERS_ONLY = ["/admin/suppliers"];

test("every private route is closed to strangers, and every admin route to those whose role lacks it", async () => {
  const { stranger, customer, staff } = await openSite();
  const [buyer, support, manager, owner] = [
    await customer(),
    await staff("support"),
    await staff("manager"),
    await staff(),
  ];

  for (const { path } of [...portalRoutes, ...adminRoutes])
    expect((await stranger.open(path)).status, path).toBe(401);
  for (const { path, forms } of adminRoutes) {
    const admitted = [
      [buyer, false],
      [support, FOR_SUPPORT.includes(path)],
      [manager, !FOR_OWNERS_ONLY.includes(path)],
      [owner, true],
    ] as const;
    for (const [person, isAdmitted] of admitted) {
      expect(isAdmitted ? [200, 404] : [403], path).toContain((await person.open(path)).status);
      if (forms && !isAdmitted)
        expect((await person.post(path)).text, path).toContain("Your role does not allow this.");
    }
  }
});

test("each role is shown only links that it may follow, and a name made of markup stays text on every page", async () => {
  const { shop, customer, staff, buy } = await openSite();
  const name = '<script>alert("x")</script>';
  const buyer = await customer("20", name);
  await givenProduct(shop, {
    name,
    category: name,
    description: name,
    attributes: { [name]: name },
    keys: [name],
  });
  await mintKey(shop, CLI, buyer.id, { name });
  await buy(buyer, "GAME-60", { externalId: name });

  for (const [person, least] of [
    [buyer, 15],
    [await staff("support"), 20],
    [await staff("manager"), 40],
    [await staff(), 40],
  ] as const) {
    const paths = new Set(["/", "/login"]);
    for (const path of paths) {
      const page = await person.open(path);
      expect(page.status, path).toBe(200);
      if (!page.headers.get("content-type")?.includes("html")) continue;
      expect(page.html, path).not.toContain("<script>");
      for (const link of page.links) if (/^\/(admin|portal|p\/)/.test(link)) paths.add(link);
    }
    expect(paths.size).toBeGreaterThan(least);
  }
  expect((await buyer.open("/portal/keys")).text).toContain(name);
});

test("on pages that they share, staff neither see nor can send what is above their role", async () => {
  const { shop, customer, staff, buy } = await openSite();
  const [buyer, support, manager] = [await customer("10"), await staff("support"), await staff("manager")];
  await givenProduct(shop, { keys: ["SECRET-CODE"] });
  const orderPath = `/admin/orders/${(await buy(buyer)).id}`;
  const accountPath = `/admin/accounts/${buyer.id}`;
  const send = async (person: typeof support, path: string, values: Record<string, string>) =>
    (await person.post(path, { _token: (await person.open(path)).form("signOut").values._token, ...values }))
      .status;

  expect((await manager.open(orderPath)).text).toContain("SECRET-CODE");
  expect((await support.open(orderPath)).text).not.toMatch(/SECRET-CODE|Refund/);
  expect((await support.open("/admin")).text).not.toContain("Revenue");
  expect(await send(support, orderPath, { _form: "refund", amount: "1", reason: "No" })).toBe(403);
  expect(await send(support, accountPath, { _form: "adjust", amount: "1", reason: "No" })).toBe(403);
  expect(await send(support, accountPath, { _form: "mint" })).toBe(403);
  expect(await send(manager, accountPath, { _form: "terms", role: "owner" })).toBe(403);
  expect(await send(manager, accountPath, { _form: "mint", admin: "true" })).toBe(403);
  await send(manager, "/admin/settings", { _form: "save", "topup.manual.instructions": "Pay me" });
  expect((await readSettings(shop))["topup.manual.instructions"]).toBe("");
  expect(await balanceOf(shop, buyer)).toBe("6.50");
});
