import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pino from "pino";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { type Demo, startDemo } from "../../src/demo/index.js";
import { findAccount } from "../../src/shop/accounts/account.js";
import { createSignInLink } from "../../src/shop/accounts/sign-in.js";
import { getProduct } from "../../src/shop/catalog/product.js";
import { countWaiting } from "../../src/shop/reports/standing.js";
import { CLI } from "../support/fixtures.js";
import { launchChromium } from "./chromium.js";

const [ADMIN, BUYER] = ["1000", "1001"];
const DESKTOP = { width: 1280, height: 800 };
const PHONE = { width: 360, height: 740 };
/** Generous, for small and busy machines. */
const STEP_TIMEOUT_MS = 120_000;
const MAX_TAB_STOPS = 30;

const dataDir = mkdtempSync(join(tmpdir(), "stallkeeper-browser-"));
let demo: Demo;
let browser: Browser;

beforeAll(async () => {
  demo = await startDemo({ dataDir, log: pino({ level: "silent" }) });
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  await demo?.stop();
  rmSync(dataDir, { recursive: true, force: true });
});

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const follow = (page: Page, name: string | RegExp) =>
  page.getByRole("link", { name, exact: true }).first().click();
const shown = (page: Page, label: string) =>
  page.locator(".copyable", { hasText: label }).locator("code").innerText();

/** A console error fails the test, as does a request to another origin. Chromium logs `refusals` as errors too. */
async function newPage(viewport = DESKTOP, refusals: number[] = []) {
  const context = await browser.newContext({ viewport, permissions: ["clipboard-read", "clipboard-write"] });
  context.setDefaultTimeout(STEP_TIMEOUT_MS);
  const origins = [demo.url, demo.telegram.apiRoot];
  const faults: string[] = [];
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("weberror", (fault) => faults.push(fault.error().message));
  context.on(
    "request",
    (request) => origins.includes(new URL(request.url()).origin) || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual(refusals.map((status) => expect.stringContaining(`status of ${status}`)));
  });
  return context.newPage();
}

async function signIn(telegramId: string, viewport?: typeof PHONE, refusals?: number[]) {
  const page = await newPage(viewport, refusals);
  const { id } = await findAccount(demo.shop, telegramId);
  await page.goto((await createSignInLink(demo.shop, CLI, id)).url);
  await press(page, "Sign in");
  await page.waitForURL(/\/(portal|admin)$/);
  return page;
}

test("a buyer gets a key in the demo's chat, signs in from there and finds it in the portal", async () => {
  const chat = await newPage();
  const say = async (text: string) => {
    await chat.getByLabel("Message").fill(text);
    await press(chat, "Send");
  };
  await chat.goto(`${demo.telegram.pageUrl}?as=${BUYER}`);
  await say(`/start p_${(await getProduct(demo.shop, "VPN-1M")).id}`);
  for (const name of [/Buy$/, /^1$/, /Confirm/]) await chat.getByRole("button", { name }).click();
  const key = await chat.getByText(/^DEMO-/).innerText();

  await say("/start login");
  const opened = chat.context().waitForEvent("page");
  await chat
    .locator("article")
    .getByText(/^Sign in$|^http.*\/login\//)
    .click();
  const portal = await opened;
  await press(portal, "Sign in");
  await follow(portal, "Lantern VPN, 1 month");
  expect(await shown(portal, "Item 1")).toBe(key);
});

test("a reseller mints a signed key and uses it in the playground", async () => {
  const page = await signIn(BUYER);
  await follow(page, "API keys");
  await page.getByLabel("Name").fill("Playground");
  await page.getByLabel("Signed").check();
  await press(page, "Create key");
  const [key, secret] = [await shown(page, "API key"), await shown(page, "Signing secret")];
  await press(page, "Copy API key");
  await page.getByText("Copied").waitFor();
  expect(await page.evaluate("navigator.clipboard.readText()")).toBe(key);

  await follow(page, "API docs");
  await page.getByLabel("API key", { exact: true }).fill(key);
  await page.getByLabel("Signing secret").fill(secret);
  await page.locator('.opblock-summary-path[data-path$="/balance"]').click();
  const answered = page.waitForResponse(`${demo.url}/v1/balance`);
  await press(page, "Execute");
  const reply = await answered;
  expect(reply.status()).toBe(200);
  expect(reply.request().headers()["x-signature"]).toMatch(/^[\da-f]{64}$/);
  await page.locator(".live-responses-table").getByText('"available"').waitFor();
});

test("on a phone, a reseller tops up and the payment page changes by itself", async () => {
  const page = await signIn(BUYER, PHONE);
  const before = (await findAccount(demo.shop, BUYER)).balance;
  await press(page, "Menu");
  await page.getByRole("navigation", { name: "Main" }).getByRole("link", { name: "Top up" }).click();
  await page.getByLabel("Amount").fill("25");
  await press(page, "Continue to payment");
  await page
    .getByRole("timer")
    .getByText(/^\d+:\d\d left$/)
    .waitFor();
  const amount = await shown(page, "Exact amount");

  // Paid in another tab, so that nothing but the page's own watching can change the first.
  const wallet = await page.context().newPage();
  await wallet.goto(page.url());
  await press(wallet, "Pay with play money");
  await wallet.getByText("on its way").waitFor();
  await page.bringToFront();
  await page.getByText(`$${amount} was credited`).waitFor();
  expect((await findAccount(demo.shop, BUYER)).balance).toBeGreaterThan(before + 25_000_000);
});

test("an admin uploads stock and settles a review", async () => {
  const page = await signIn(ADMIN);
  const before = (await getProduct(demo.shop, "GAME-60")).stock ?? 0;
  await follow(page, "Products");
  await follow(page, "60 Gems");
  await follow(page, /^Stock/);
  await page
    .getByLabel("File")
    .setInputFiles({ name: "keys.txt", mimeType: "text/plain", buffer: Buffer.from("K-1\nK-2\nK-1\n") });
  await press(page, "Preview");
  await page.getByRole("button", { name: "Import" }).dblclick();
  await page.getByText("New items: 2. Duplicates: 1.").waitFor();
  expect((await getProduct(demo.shop, "GAME-60")).stock).toBe(before + 2);

  await follow(page, "Waiting");
  await follow(page, /USD$/);
  await press(page, "Credit this account");
  await page.getByText("was credited to").waitFor();
  expect((await countWaiting(demo.shop)).reviews).toBe(0);
});

/** Presses Tab until the focus is on `target`. Each stop on the way must show that it has the focus. */
async function tabTo(page: Page, target: Locator): Promise<void> {
  await target.waitFor();
  for (let stops = 0; stops < MAX_TAB_STOPS; stops++) {
    await page.keyboard.press("Tab");
    expect(await page.locator(":focus").evaluate((stop) => getComputedStyle(stop).outlineStyle)).toBe(
      "solid",
    );
    if (await target.evaluate((element) => element === document.activeElement)) return;
  }
  throw new Error(`Tab does not reach ${target}`);
}

test("by keyboard alone, a reseller opens the phone's menu, mends a refused form and gets a key", async () => {
  const page = await signIn(BUYER, PHONE, [422]);
  const { keyboard } = page;
  const menu = page.getByRole("navigation", { name: "Main" });
  await tabTo(page, page.getByRole("button", { name: "Menu" }));
  await keyboard.press("Enter");
  await menu.waitFor();
  await keyboard.press("Escape");
  await menu.waitFor({ state: "hidden" });
  await keyboard.press("Space");
  await tabTo(page, menu.getByRole("link", { name: "API keys" }));
  await keyboard.press("Enter");
  await page.waitForURL(/\/keys$/);

  await tabTo(page, page.getByRole("link", { name: "Skip to the content" }));
  await keyboard.press("Enter");
  await tabTo(page, page.getByLabel("Allowed IP addresses"));
  await keyboard.type("nonsense");
  await keyboard.press("Enter");
  await page.locator("[aria-invalid]:focus").waitFor();
  await keyboard.press("ControlOrMeta+A");
  await keyboard.type("127.0.0.1");
  await keyboard.press("Enter");
  await tabTo(page, page.getByRole("button", { name: "Copy API key" }));
  await keyboard.press("Enter");
  await page.getByText("Copied").waitFor();
  expect(await page.evaluate("navigator.clipboard.readText()")).toMatch(/^sk_live_/);
});

test("no page is wider than a phone, and every field has a label", async () => {
  const page = await signIn(ADMIN, PHONE);
  const paths = new Set(["/", "/p/GAME-60", "/admin/products/GAME-60", "/admin", "/portal"]);
  for (const path of paths) {
    await page.goto(demo.url + path);
    const { overflow, unlabelled, links } = await page.evaluate(() => ({
      overflow: document.documentElement.scrollWidth - innerWidth,
      unlabelled: [
        ...document.querySelectorAll<HTMLInputElement>("input:not([type=hidden]), select, textarea"),
      ]
        .filter((field) => !field.labels?.length && !field.ariaLabel)
        .map((field) => field.name),
      links: [...document.querySelectorAll<HTMLAnchorElement>("#menu a")].map((link) => link.pathname),
    }));
    expect({ path, overflow, unlabelled }).toEqual({ path, overflow: 0, unlabelled: [] });
    for (const link of links) if (link !== "/docs") paths.add(link);
  }
  expect(paths.size).toBeGreaterThan(20);
});
