import { getAccount } from "../../../src/shop/accounts/account.js";
import { listAudit } from "../../../src/shop/accounts/audit.js";
import { changeAccount } from "../../../src/shop/accounts/manage.js";
import type { Role } from "../../../src/shop/accounts/roles.js";
import { formatMoney } from "../../../src/shop/money.js";
import { type OrderRequest, placeOrder } from "../../../src/shop/orders/place.js";
import type { runBot } from "../../support/bot.js";
import type { ChatDriver, Screen } from "../../support/chat.js";
import { CLI } from "../../support/fixtures.js";

export type Bot = Awaited<ReturnType<typeof runBot>>;
type Customer = { accountId: string };

/** One grey pixel. */
export const PICTURE = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==",
  "base64",
);

export async function hire(bot: Bot, role: Role, profile: Parameters<Bot["buyer"]>[1] = {}) {
  const member = await bot.buyer("0", { firstName: role, ...profile });
  await changeAccount(bot.shop, CLI, member.accountId, { role });
  return member;
}

/** Taps each button in turn, and returns the screen that the last one drew. */
export async function taps(chat: ChatDriver, ...labels: (string | RegExp)[]): Promise<Screen> {
  for (const label of labels) await chat.tap(label);
  return chat.sees(/^/);
}

/** Sends a message, and waits for the answer that it should get. */
export async function say(chat: ChatDriver, text: string, answer: string | RegExp): Promise<Screen> {
  await chat.send(text);
  return chat.sees(answer);
}

/** From a fresh staff menu. */
export async function goTo(chat: ChatDriver, ...labels: (string | RegExp)[]): Promise<Screen> {
  await say(chat, "/admin", /^🛠/);
  return taps(chat, ...labels);
}

export async function buy(bot: Bot, { accountId }: Customer, request: Partial<OrderRequest> = {}) {
  return (
    await placeOrder(bot.shop, accountId, { source: "bot", product: "GAME-60", quantity: 1, ...request })
  ).order;
}

export const walletOf = async (bot: Bot, { accountId }: Customer) =>
  formatMoney((await getAccount(bot.shop, accountId)).balance);

/** What this person has done, by the audit log, oldest first. */
export async function deedsOf(bot: Bot, chat: { id: number }): Promise<string[]> {
  const { id } = await bot.accountOf(chat);
  const { data } = await listAudit(bot.shop, {}, { limit: 1000 });
  return data.flatMap((record) => (record.actorId === id ? [record.action] : [])).reverse();
}
