import { z } from "zod";
import { formatMoney } from "../../shop/money.js";
import { invalid } from "../../shop/refusal.js";
import type { Rail, ScanResult } from "../../shop/topups/rail.js";
import { TOKEN_CONTRACT } from "../address-problems.js";
import type { RailEnv } from "../config.js";
import type { Endpoint } from "../endpoints/endpoint.js";
import { callRpc } from "../endpoints/json-rpc.js";
import { type RailDeps, Service } from "../endpoints/service.js";
import { FinalTransfers } from "../final-transfers.js";
import { findTxid } from "../find-txid.js";
import { type List, readCursor, scanLists } from "../scan-lists.js";
import { isBase58Of } from "./base58.js";
import { checkTransaction, MINTS } from "./check.js";
import { historyOf, tokenAccountsOf } from "./history.js";

const MAINNET_GENESIS = "5eykt4UsFv8P8NJdTREpY1vzqKqZKvdpKuc147dw2N9d";
const TOKEN_PROGRAM = "TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA";
const accountInfo = z.object({ value: z.object({ owner: z.string() }).nullable() });

function requireWallet(text: string): void {
  if (!isBase58Of(32, text)) {
    throw invalid("SOLANA_ADDRESS", "This is not a Solana address. Copy it from your wallet again.");
  }
  if (text === TOKEN_PROGRAM || MINTS.some(({ mint }) => mint === text))
    throw invalid("SOLANA_ADDRESS", TOKEN_CONTRACT);
}

async function requireMainnet(endpoint: Endpoint): Promise<void> {
  if ((await callRpc(endpoint, "getGenesisHash", [], z.string())) !== MAINNET_GENESIS)
    throw endpoint.unavailable("does not serve Solana's main network. Correct SOLANA_RPC_URL");
}

/** A Solana address has no checksum, so this is the only place where a slip can show. */
async function probe(endpoint: Endpoint, shop: string): Promise<string> {
  const { value } = await callRpc(endpoint, "getAccountInfo", [shop, { encoding: "base64" }], accountInfo);
  if (value?.owner === TOKEN_PROGRAM) {
    throw endpoint.unavailable("says that SOLANA_ADDRESS is a token account. Give the wallet's own address");
  }
  const used = (await tokenAccountsOf(endpoint, shop)).length > 0 || value !== null;
  return used
    ? "knows this wallet"
    : "has never seen this wallet: compare SOLANA_ADDRESS with it, letter by letter";
}

export function solanaRail(shop: string, env: RailEnv, deps: RailDeps): Rail {
  requireWallet(shop);
  const final = new FinalTransfers();
  const nodes = new Service(
    {
      name: "The Solana node",
      urls: env.SOLANA_RPC_URL,
      requireNetwork: requireMainnet,
      // The public node allows 40 calls of one method in ten seconds.
      gapMs: 300,
      concurrency: 3,
    },
    deps,
    (endpoint) => endpoint,
  );

  const listOf = (endpoint: Endpoint, account: string): List =>
    async function* (fromMs) {
      yield (await historyOf(endpoint, account, fromMs)).map(({ signature, timeMs, failed }) => ({
        timeMs,
        read: async () =>
          failed ? [] : final.of(signature, () => checkTransaction(endpoint, shop, signature)),
      }));
    };

  async function scan(
    endpoint: Endpoint,
    from: { cursor: string | null; sinceMs: number },
  ): Promise<ScanResult> {
    // An account that was emptied and closed is no longer listed, but may hold unread payments.
    const accounts = [...Object.keys(readCursor(from.cursor)), ...(await tokenAccountsOf(endpoint, shop))];
    return scanLists(
      Object.fromEntries(accounts.map((account) => [account, listOf(endpoint, account)])),
      from,
    );
  }

  return {
    method: "solana",
    network: "Solana",
    address: shop,
    assets: MINTS.map((token) => token.asset),
    usesMemo: false,
    isPublic: true,
    scanIntervalSeconds: 10,
    parseTxid(text) {
      const signature = findTxid(text, /\w{64,88}/);
      return signature && isBase58Of(64, signature) ? signature : undefined;
    },
    scan: (from) => nodes.run((endpoint) => scan(endpoint, from)),
    check: (signature) => nodes.run((endpoint) => checkTransaction(endpoint, shop, signature)),
    paymentUri({ asset, amount }) {
      const token = MINTS.find((listed) => listed.asset === asset);
      // Without its token, the link would ask for that many SOL.
      return token ? `solana:${shop}?amount=${formatMoney(amount)}&spl-token=${token.mint}` : shop;
    },
    explorerUrl: (txid) => `https://solscan.io/tx/${txid}`,
    diagnose: () => nodes.diagnose((endpoint) => probe(endpoint, shop)),
    close: () => nodes.close(),
  };
}
