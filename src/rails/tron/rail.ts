import { TronWeb } from "tronweb";
import { invalid } from "../../shop/refusal.js";
import type { Rail } from "../../shop/topups/rail.js";
import { MISTYPED, TOKEN_CONTRACT } from "../address-problems.js";
import type { RailEnv } from "../config.js";
import { type RailDeps, Service } from "../endpoints/service.js";
import { FinalTransfers } from "../final-transfers.js";
import { findHexTxid } from "../find-txid.js";
import { type List, scanLists } from "../scan-lists.js";
import { accountOf } from "../token-logs.js";
import { checkTransaction, USDT_CONTRACT } from "./check.js";
import { trxLeads, usdtLeads } from "./lists.js";
import { requireMainnet, TronNode } from "./node.js";

function requireWallet(text: string): void {
  if (!/^T\w{33}$/.test(text))
    throw invalid("TRON_ADDRESS", "Give your wallet's address: 34 characters, starting with T.");
  if (!TronWeb.isAddress(text)) throw invalid("TRON_ADDRESS", MISTYPED);
  if (text === USDT_CONTRACT) throw invalid("TRON_ADDRESS", TOKEN_CONTRACT);
}

export function tronRail(address: string, env: RailEnv, deps: RailDeps): Rail {
  requireWallet(address);
  const shop = accountOf(TronWeb.address.toHex(address));
  const final = new FinalTransfers();
  const nodes = new Service(
    {
      name: "The TRON API",
      urls: env.TRON_API_URL,
      requireNetwork: requireMainnet,
      keyHeaders: { "TRON-PRO-API-KEY": env.TRON_API_KEY },
      // TronGrid allows 15 requests a second with a key, and as few as one without.
      gapMs: env.TRON_API_KEY ? 125 : 1100,
      concurrency: 3,
    },
    deps,
    (endpoint) => new TronNode(endpoint),
  );

  const listOf = (node: TronNode, leads: typeof usdtLeads): List =>
    async function* (fromMs) {
      for await (const page of leads(node.endpoint, address, fromMs)) {
        yield page.map(({ txid, timeMs, mayPay }) => ({
          timeMs,
          read: async () => (mayPay ? final.of(txid, () => checkTransaction(node, shop, txid)) : []),
        }));
      }
    };

  async function probe(node: TronNode): Promise<string> {
    await usdtLeads(node.endpoint, address, deps.clock.now())[Symbol.asyncIterator]().next();
    return `lists this address's transfers${env.TRON_API_KEY ? "" : ", slowly without TRON_API_KEY"}`;
  }

  return {
    method: "tron",
    network: "TRON (TRC-20)",
    address,
    assets: ["USDT", "TRX"],
    usesMemo: false,
    isPublic: true,
    scanIntervalSeconds: 10,
    parseTxid: findHexTxid,
    scan: (from) =>
      nodes.run((node) => scanLists({ usdt: listOf(node, usdtLeads), trx: listOf(node, trxLeads) }, from)),
    check: (txid) => nodes.run((node) => checkTransaction(node, shop, txid)),
    paymentUri: () => address,
    explorerUrl: (txid) => `https://tronscan.org/#/transaction/${txid}`,
    diagnose: () => nodes.diagnose(probe),
    close: () => nodes.close(),
  };
}
