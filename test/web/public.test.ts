import { expect, test, vi } from "vitest";
import { ensureSandbox } from "../../src/shop/accounts/register.js";
import { changeProduct } from "../../src/shop/catalog/edit-products.js";
import { storeFile } from "../../src/shop/catalog/stored-files.js";
import { HOUR_MS, systemClock } from "../../src/shop/clock.js";
import { formatMoney } from "../../src/shop/money.js";
import { storeSetting } from "../../src/shop/settings/change.js";
import { BOT_USERNAME } from "../../src/shop/settings/read.js";
import { type Shop, transact } from "../../src/shop/shop.js";
import { requestTopup } from "../../src/shop/topups/request.js";
import { submitTxid } from "../../src/shop/topups/submit.js";
import { balanceOf, CLI, givenAccount, givenProduct, givenSettings, usd } from "../support/fixtures.js";
import { scriptedRail } from "../support/scripted-rail.js";
import { fakeClock } from "../support/shop.js";
import { openSite } from "./site.js";

const PNG = Buffer.from("89504e470d0a1a0a0000000d49484452", "hex");
const givenBot = (shop: Shop) => transact(shop, (tx) => storeSetting(tx, BOT_USERNAME, "some_bot"));

test("the catalogue searches, translates and links into the bot, shows only what is on sale, and can be turned off", async () => {
  const { shop, url, stranger } = await openSite();
  await givenBot(shop);
  const photoId = await storeFile(shop, { name: "photo.html", bytes: PNG });
  const { id, categoryId } = await givenProduct(shop, {
    keys: 3,
    category: "Games",
    photoId,
    translations: { ru: { name: "60 кристаллов" } },
  });
  await givenProduct(shop, {
    sku: "VPN",
    name: "Tunnel",
    photoId: await storeFile(shop, { name: "photo.png", bytes: Buffer.from("<svg/>") }),
  });

  expect((await stranger.open("/")).text).toMatch(/60 Gems \$3\.50 In stock · 3 .*Tunnel \$3\.50 Sold out/);
  expect((await stranger.open("/?q=tunn")).text).not.toContain("60 Gems");
  expect((await stranger.open(`/?category=${categoryId}`)).text).not.toContain("Tunnel");
  const page = await stranger.open("/p/game-60?lang=ru");
  expect(page.links).toContain(`https://t.me/some_bot?start=p_${id}`);
  expect(page.html).toContain('property="og:title" content="60 кристаллов"');
  expect(page.html).toContain(`property="og:image" content="${url}/p/${id}/photo`);
  expect((await stranger.open(`/p/${id}/photo`)).headers.get("content-type")).toBe("image/png");
  expect((await stranger.open("/p/VPN/photo")).status).toBe(404);

  await changeProduct(shop, CLI, id, { visibility: "hidden" });
  for (const path of [`/p/${id}`, `/p/${id}/photo`]) expect((await stranger.open(path)).status).toBe(404);
  await givenSettings(shop, { "web.catalog": false });
  for (const path of ["/", "/p/VPN"]) expect((await stranger.open(path)).status).toBe(404);
});

test("the payment page tells how to pay and follows a TXID, and says nothing of the account", async () => {
  const chain = scriptedRail(systemClock, { usesMemo: true });
  const { shop, stranger } = await openSite({ rails: [chain.rail] });
  const buyer = await givenAccount(shop, "777", { name: "Private Person" });
  const request = await requestTopup(shop, buyer.id, { method: "tron", amount: usd("25") });
  const path = `/pay/${request.token}`;
  const amount = formatMoney(request.payAmount ?? usd("0"));

  const page = await stranger.open(path);
  for (const part of [amount, "shop-address", request.memo, "Send only USDT on Scripted"])
    expect(page.text).toContain(part);
  expect(page.html).toContain('aria-label="QR code');
  for (const secret of ["Private Person", buyer.id, "777.00", "play money"])
    expect(page.html).not.toContain(secret);
  expect((await stranger.submit(page, "txid", { _form: "play" })).text).toContain(
    "cannot be paid with play money",
  );
  expect((await stranger.submit(page, "txid", { txid: "hello" })).errorAt("txid")).toContain(
    "not a transaction id",
  );

  const other = await submitTxid(shop, buyer.id, { txid: chain.newTxid() });
  expect((await stranger.open(`${path}?sent=${other.id}`)).html).not.toContain(other.txid);

  const failed = chain.newTxid();
  chain.answers.set(failed, { status: "rejected", reason: "failed_transaction" });
  const sent = await stranger.submit(page, "txid", { txid: failed });
  await vi.waitFor(
    async () => expect((await stranger.open(sent.path)).text).toContain("This transaction failed"),
    30_000,
  );

  const before = (await stranger.open(`${path}?poll=1`)).html;
  await stranger.submit(page, "txid", { txid: chain.pay(request.payAmount) });
  await vi.waitFor(async () => expect((await stranger.open(`${path}?poll=1`)).html).not.toBe(before), 30_000);
  await vi.waitFor(
    async () => expect((await stranger.open(path)).text).toContain(`$${amount} was credited`),
    30_000,
  );
  expect((await stranger.open("/pay/unknown")).status).toBe(404);
});

test("a Binance payer is told the id and the payee's name, and is asked for the order id", async () => {
  const { rail } = scriptedRail(systemClock, {
    method: "binance",
    address: "123456789",
    payeeName: "Tea & Keys",
  });
  const { shop, stranger } = await openSite({ rails: [rail] });
  const request = await requestTopup(shop, (await givenAccount(shop)).id, {
    method: "binance",
    amount: usd("9"),
  });
  const page = await stranger.open(`/pay/${request.token}`);
  expect(page.text).toMatch(/Binance ID 123456789 .*the payee is Tea & Keys .*Order ID/);
  expect(page.html).not.toContain("QR code");
});

test("Stars, manual, sandbox and expired requests each say what to do", async () => {
  const clock = fakeClock();
  const { shop, stranger } = await openSite({ clock, rails: [scriptedRail(clock).rail] });
  await givenBot(shop);
  await givenSettings(shop, { "topup.manual.instructions": "Pay to account 42." });
  const buyer = await givenAccount(shop);
  const ask = async (method: string, { id } = buyer) => {
    const request = await requestTopup(shop, id, { method, amount: usd("13") });
    return { id: request.id, page: await stranger.open(`/pay/${request.token}`) };
  };

  const stars = await ask("stars");
  expect(stars.page.text).toContain("Pay 1000 Stars");
  expect(stars.page.links).toContain(`https://t.me/some_bot?start=pay_${stars.id}`);

  const manual = await ask("manual");
  expect(manual.page.text).toContain("Pay to account 42.");
  expect((await stranger.submit(manual.page, "txid", { txid: "Ref 1" })).text).toContain(
    "A person will check",
  );
  expect(await balanceOf(shop, buyer)).toBe("0.00");

  const sandbox = await ask("tron", await transact(shop, (tx) => ensureSandbox(tx, buyer.id)));
  expect(sandbox.page.text).toContain("it pays itself");
  expect(sandbox.page.text).not.toContain("shop-address");

  const late = await ask("tron");
  clock.advance(HOUR_MS);
  const expired = await stranger.open(late.page.path);
  expect(expired.text).toMatch(/has expired.*Transaction id/);
  expect(expired.text).not.toContain("shop-address");
});
