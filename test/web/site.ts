import type { Surroundings } from "../../src/open-shop.js";
import { getAccount } from "../../src/shop/accounts/account.js";
import { changeAccount } from "../../src/shop/accounts/manage.js";
import type { Role } from "../../src/shop/accounts/roles.js";
import { createSignInLink } from "../../src/shop/accounts/sign-in.js";
import { placeOrder } from "../../src/shop/orders/place.js";
import { testEnvironment } from "../support/environment.js";
import { CLI, givenAccount } from "../support/fixtures.js";
import { runShop } from "../support/shop.js";
import { visitor } from "./visitor.js";

/** A running shop, with ways to be somebody in it. */
export async function openSite(surroundings: Surroundings = {}, settings: Record<string, string> = {}) {
  const env = await testEnvironment(settings);
  const { shop, url } = await runShop(env, surroundings);
  const linkFor = async (accountId: string) =>
    new URL((await createSignInLink(shop, CLI, accountId)).url).pathname;

  async function signIn(accountId: string) {
    const browser = visitor(url);
    await browser.post(await linkFor(accountId));
    return { ...browser, id: accountId, account: () => getAccount(shop, accountId) };
  }

  return {
    shop,
    url,
    env,
    linkFor,
    signIn,
    stranger: visitor(url),
    customer: async (balance = "0", name = "Buyer") =>
      signIn((await givenAccount(shop, balance, { name })).id),
    async staff(role: Role = "owner") {
      const { id } = await givenAccount(shop, "0", { name: `The ${role}` });
      await changeAccount(shop, CLI, id, { role });
      return signIn(id);
    },
    buy: async ({ id }: { id: string }, product = "GAME-60", more = {}) =>
      (await placeOrder(shop, id, { product, source: "api", ...more })).order,
  };
}
