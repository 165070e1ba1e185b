import { describe, expect, it } from "vitest";
import { findAccount } from "../../src/shop/accounts/account.js";
import type { Actor } from "../../src/shop/accounts/actor.js";
import { listAudit } from "../../src/shop/accounts/audit.js";
import { changeKey, revokeKey, setKeyEnabled } from "../../src/shop/accounts/key-changes.js";
import { mintKey } from "../../src/shop/accounts/key-minting.js";
import { findKeyHolder } from "../../src/shop/accounts/keys.js";
import { changeAccount } from "../../src/shop/accounts/manage.js";
import { meetTelegramUser, syncConfiguredOwners } from "../../src/shop/accounts/register.js";
import { adjustBalance } from "../../src/shop/ledger/direct.js";
import { changeSetting } from "../../src/shop/settings/change.js";
import { CLI, givenAccount, givenSettings, usd } from "../support/fixtures.js";
import { testShop } from "../support/shop.js";

const as = ({ id }: { id: string }): Actor => ({ via: "bot", accountId: id });
const FORBIDDEN = { code: "forbidden" };

describe("roles", () => {
  it("are checked on each action, and a manager cannot reach an owner's powers", async () => {
    const shop = await testShop();
    const [member, customer, owner] = await Promise.all([1, 2, 3].map(() => givenAccount(shop)));
    const credit = () => adjustBalance(shop, as(member), customer.id, { amount: usd("1"), reason: "Gift" });
    await changeAccount(shop, CLI, owner.id, { role: "owner" });
    await changeAccount(shop, CLI, member.id, { role: "support" });
    await expect(credit()).rejects.toMatchObject(FORBIDDEN);
    await changeAccount(shop, CLI, member.id, { role: "manager" });
    await credit();
    expect((await listAudit(shop, {}, { limit: 1 })).data).toMatchObject([
      { action: "account.credit", actorId: member.id, details: { amount: "1.00" } },
    ]);
    await expect(changeAccount(shop, as(member), customer.id, { role: "owner" })).rejects.toMatchObject(
      FORBIDDEN,
    );
    await expect(changeAccount(shop, as(member), owner.id, { isBanned: true })).rejects.toMatchObject(
      FORBIDDEN,
    );
    await expect(mintKey(shop, as(member), member.id, { isAdmin: true })).rejects.toMatchObject(FORBIDDEN);
    await expect(
      changeSetting(shop, as(member), "topup.manual.instructions", "Pay me"),
    ).rejects.toMatchObject(FORBIDDEN);
  });

  it("follow ADMIN_IDS, and a former owner's admin key goes with the role", async () => {
    const shop = await testShop();
    await syncConfiguredOwners(shop, [1, 2]);
    const first = await findAccount(shop, "1");
    const { key } = await mintKey(shop, as(first), first.id, { isAdmin: true });
    await expect(changeAccount(shop, CLI, first.id, { role: null })).rejects.toThrow("ADMIN_IDS");
    await syncConfiguredOwners(shop, [2]);
    expect([
      (await findAccount(shop, "1")).role,
      (await findAccount(shop, "2")).role,
      await findKeyHolder(shop, key),
    ]).toEqual([null, "owner", undefined]);
  });
});

describe("an account", () => {
  it("is found by the username that it has now", async () => {
    const shop = await testShop();
    await meetTelegramUser(shop, { telegramId: 1, name: "First", username: "Trader", locale: "en" });
    await meetTelegramUser(shop, { telegramId: 2, name: "Second", username: "trader", locale: "ru" });
    expect(await findAccount(shop, "@TRADER")).toMatchObject({ name: "Second", locale: "ru" });
  });
});

describe("a key's holder", () => {
  it("may restrict and revoke it, but not raise, renew or re-enable it, nor touch another's", async () => {
    const shop = await testShop();
    const [holder, stranger] = [await givenAccount(shop), await givenAccount(shop)];
    const { key, secret, record } = await mintKey(shop, as(holder), holder.id, {
      isSealed: true,
      expiresInDays: 30,
    });
    const change = (rules: Parameters<typeof changeKey>[3]) =>
      changeKey(shop, as(holder), record.fingerprint, rules);
    expect(
      await change({
        isReadOnly: true,
        expiresInDays: 7,
        allowedIps: ["2001:DB8::/32"],
        allowedDomains: ["https://Shop.Example.com/x"],
      }),
    ).toMatchObject({
      allowedIps: ["2001:db8::/32"],
      allowedDomains: ["shop.example.com"],
    });
    await expect(change({ allowedIps: ["192.0.2.0/33"] })).rejects.toMatchObject({ code: "invalid_request" });
    for (const rules of [{ readLimit: 0 }, { expiresInDays: null }, { isReadOnly: false }])
      await expect(change(rules)).rejects.toMatchObject(FORBIDDEN);
    await setKeyEnabled(shop, CLI, record.fingerprint, false);
    await expect(setKeyEnabled(shop, as(holder), record.fingerprint, true)).rejects.toMatchObject(FORBIDDEN);
    await expect(revokeKey(shop, as(stranger), record.fingerprint)).rejects.toMatchObject({
      code: "not_found",
    });

    const stored = JSON.stringify([
      await shop.sql.selectFrom("apiKeys").selectAll().execute(),
      await listAudit(shop, {}, { limit: 50 }),
    ]);
    expect([
      stored.includes(key),
      stored.includes(secret as string),
      (await findKeyHolder(shop, key))?.secret,
    ]).toEqual([false, false, secret]);
    await revokeKey(shop, as(holder), record.fingerprint);
    expect(await findKeyHolder(shop, key)).toBeUndefined();
    await givenSettings(shop, { "api.self_service_keys": false });
    await expect(mintKey(shop, as(holder), holder.id)).rejects.toMatchObject(FORBIDDEN);
  });
});
