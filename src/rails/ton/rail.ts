import { Address } from "@ton/core";
import { SECOND_MS } from "../../shop/clock.js";
import { toUnits } from "../../shop/money.js";
import { invalid } from "../../shop/refusal.js";
import type { Payment, Rail } from "../../shop/topups/rail.js";
import { MISTYPED, TOKEN_CONTRACT } from "../address-problems.js";
import type { RailEnv } from "../config.js";
import type { Endpoint } from "../endpoints/endpoint.js";
import { type RailDeps, Service } from "../endpoints/service.js";
import { findHexTxid, findTxid } from "../find-txid.js";
import { type List, scanLists } from "../scan-lists.js";
import { checkTrace } from "./check.js";
import { DECIMALS, friendly, isFinal, paymentIn, type ShopAccounts } from "./payment.js";
import { requireMainnet, traceOf, transactionsOf, USDT_MASTER, usdtWalletOf } from "./toncenter.js";

/** The raw form is refused: it has no checksum to catch a slip. */
function receivingAddress(text: string): Address {
  if (!Address.isFriendly(text)) {
    throw invalid("TON_ADDRESS", "Give your wallet's address: 48 characters, starting with UQ or EQ.");
  }
  let parsed: ReturnType<typeof Address.parseFriendly>;
  try {
    parsed = Address.parseFriendly(text);
  } catch {
    throw invalid("TON_ADDRESS", MISTYPED);
  }
  if (parsed.isTestOnly)
    throw invalid("TON_ADDRESS", "This is a testnet address. Give one that starts with UQ or EQ.");
  if (parsed.address.equals(USDT_MASTER)) throw invalid("TON_ADDRESS", TOKEN_CONTRACT);
  return parsed.address;
}

function parseTxid(text: string): string | undefined {
  const base64 = findTxid(text, /[\w+/-]{43}=?/);
  // The last digit of a 32-byte hash holds only four bits, which rules out most look-alikes.
  if (!base64 || !/[AEIMQUYcgkosw048]=?$/.test(base64)) return findHexTxid(text);
  return Buffer.from(base64, "base64").toString("hex");
}

function transferLink(address: string, { asset, amount, memo }: Payment): string {
  const what =
    asset === "TON"
      ? `amount=${toUnits(amount, DECIMALS.TON)}`
      : `jetton=${USDT_MASTER.toString()}&amount=${toUnits(amount, DECIMALS.USDT)}`;
  return `ton://transfer/${address}?${what}${memo ? `&text=${encodeURIComponent(memo)}` : ""}`;
}

export function tonRail(addressText: string, env: RailEnv, deps: RailDeps): Rail {
  const address = receivingAddress(addressText);
  const shop: ShopAccounts = { owner: address.toRawString(), usdtWallet: undefined };
  const api = new Service(
    {
      name: "The TON API",
      urls: env.TON_API_URL,
      requireNetwork: requireMainnet,
      keyHeaders: { "X-API-Key": env.TON_API_KEY },
      // toncenter allows ten requests a second with a free key, and one without.
      gapMs: env.TON_API_KEY ? 125 : 1100,
      concurrency: 3,
    },
    deps,
    (endpoint) => endpoint,
  );

  async function findUsdtWallet(endpoint: Endpoint): Promise<string | undefined> {
    if (shop.usdtWallet) return shop.usdtWallet;
    const found = await usdtWalletOf(endpoint, shop.owner);
    shop.usdtWallet ??= found;
    return shop.usdtWallet;
  }

  // USDT is read where it arrives: the owner's account may never be told, and the
  // list of jetton transfers shows only the sending step.
  const listOf = (endpoint: Endpoint, account: string | undefined): List =>
    async function* (fromMs) {
      if (!account) return;
      for await (const page of transactionsOf(endpoint, account, fromMs)) {
        yield page.map((transaction) => ({
          timeMs: transaction.now * SECOND_MS,
          read: async () => (isFinal(transaction) ? paymentIn(transaction, shop) : undefined),
        }));
      }
    };

  return {
    method: "ton",
    network: "TON",
    address: friendly(address),
    assets: ["USDT", "TON"],
    usesMemo: true,
    isPublic: true,
    scanIntervalSeconds: 10,
    parseTxid,
    scan: (from) =>
      api.run(async (endpoint) => {
        const usdt = listOf(endpoint, await findUsdtWallet(endpoint));
        return scanLists({ usdt, coin: listOf(endpoint, shop.owner) }, from);
      }),
    check: (hash) =>
      api.run(async (endpoint) => {
        const trace = await traceOf(endpoint, hash);
        if (!trace) return { status: "not_found" };
        await findUsdtWallet(endpoint);
        return checkTrace(trace, shop, hash);
      }),
    paymentUri: (payment) => transferLink(friendly(address), payment),
    explorerUrl: (txid) => `https://tonviewer.com/transaction/${txid}`,
    diagnose: () =>
      api.diagnose(async (endpoint) => {
        const wallet = await usdtWalletOf(endpoint, shop.owner);
        return `answers${env.TON_API_KEY ? "" : ", slowly without TON_API_KEY"}; this address has ${wallet ? "held" : "never held"} USDT`;
      }),
    close: () => api.close(),
  };
}
