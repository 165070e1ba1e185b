import { getAddress, isAddress, ZeroAddress } from "ethers";
import { HOUR_MS, SECOND_MS } from "../../shop/clock.js";
import { invalid } from "../../shop/refusal.js";
import type { Rail } from "../../shop/topups/rail.js";
import { MISTYPED, TOKEN_CONTRACT } from "../address-problems.js";
import type { RailEnv } from "../config.js";
import { type RailDeps, Service } from "../endpoints/service.js";
import { findHexTxid } from "../find-txid.js";
import { EVM_CHAINS, type EvmChain } from "./chains.js";
import { checkTransaction } from "./check.js";
import { EvmNode, requireChain } from "./node.js";
import { EvmScanner } from "./scanner.js";

/** The slowest of these chains finalizes in about 20 minutes. */
const MAX_FINALITY_LAG_MS = 2 * HOUR_MS;

function receivingAddress(field: string, text: string): string {
  if (!/^0x[0-9a-fA-F]{40}$/.test(text) || text === ZeroAddress) {
    throw invalid(field, "Give your wallet's address: 0x and 40 hex digits.");
  }
  const isToken = EVM_CHAINS.some(({ tokens }) =>
    tokens.some(({ contract }) => contract === text.toLowerCase()),
  );
  if (isToken) throw invalid(field, TOKEN_CONTRACT);
  if (!isAddress(text)) throw invalid(field, MISTYPED);
  return getAddress(text);
}

export function evmRail(chain: EvmChain, addressText: string, env: RailEnv, deps: RailDeps): Rail {
  const shop = receivingAddress(`${chain.prefix}_ADDRESS`, addressText);
  const watched = { shop, tokens: chain.tokens };
  const scanner = new EvmScanner(watched, chain.overlapBlocks);
  const nodes = new Service(
    {
      name: `The ${chain.network} node`,
      urls: env[`${chain.prefix}_RPC_URL`],
      requireNetwork: (endpoint) => requireChain(endpoint, chain),
      gapMs: 100,
      concurrency: 4,
    },
    deps,
    (endpoint) => new EvmNode(endpoint, chain),
  );

  async function probe(node: EvmNode): Promise<string> {
    const { number, timestamp } = await node.block("finalized");
    if (deps.clock.now() - timestamp * SECOND_MS > MAX_FINALITY_LAG_MS) {
      throw node.endpoint.unavailable(`is stuck at block ${number}, which is hours old`);
    }
    await node.transfersTo(shop, number, number);
    return `serves chain ${chain.chainId} and searches logs; block ${number} is final`;
  }

  return {
    method: chain.method,
    network: chain.network,
    address: shop,
    assets: chain.tokens.map((token) => token.asset),
    usesMemo: false,
    isPublic: true,
    family: "evm",
    scanIntervalSeconds: 3,
    parseTxid(text) {
      const digits = findHexTxid(text);
      return digits && `0x${digits}`;
    },
    scan: (from) => nodes.run((node) => scanner.step(node, from)),
    check: (txid) => nodes.run((node) => checkTransaction(node, watched, txid)),
    // An EIP-681 link starts with the token's address, which an exchange's scanner takes for the payee.
    paymentUri: () => shop,
    explorerUrl: (txid) => `${chain.explorer}/tx/${txid}`,
    diagnose: () => nodes.diagnose(probe),
    close: () => nodes.close(),
  };
}
