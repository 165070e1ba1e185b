import {
  type Block,
  type BlockTag,
  JsonRpcApiProvider,
  type JsonRpcPayload,
  type JsonRpcResult,
  type Log,
  Network,
  type TransactionReceipt,
  zeroPadValue,
} from "ethers";
import { z } from "zod";
import { RailUnavailable } from "../../shop/topups/rail.js";
import type { Endpoint } from "../endpoints/endpoint.js";
import { callRpc } from "../endpoints/json-rpc.js";
import { TRANSFER_TOPIC } from "../token-logs.js";
import type { EvmChain } from "./chains.js";
import { LogSpan } from "./log-span.js";

/** ethers over the shop's own transport. The built-in one hides retries, and puts the URL into errors. */
class EndpointProvider extends JsonRpcApiProvider {
  constructor(
    private readonly endpoint: Endpoint,
    network: Network,
  ) {
    super(network, { staticNetwork: network, batchMaxCount: 1, cacheTimeout: -1 });
    this._start();
  }

  override _send(payload: JsonRpcPayload | JsonRpcPayload[]): Promise<JsonRpcResult[]> {
    return Promise.all(
      [payload].flat().map(async ({ id, method, params }) => ({
        id,
        result: await callRpc(this.endpoint, method, params, z.unknown()),
      })),
    );
  }
}

export async function requireChain(endpoint: Endpoint, chain: EvmChain): Promise<void> {
  const chainId = Number(await callRpc(endpoint, "eth_chainId", [], z.string()));
  if (chainId !== chain.chainId)
    throw endpoint.unavailable(
      `serves chain ${chainId}, not ${chain.chainId}. Correct ${chain.prefix}_RPC_URL`,
    );
}

/** One RPC URL. */
export class EvmNode {
  readonly span = new LogSpan();
  private readonly provider: EndpointProvider;

  constructor(
    readonly endpoint: Endpoint,
    private readonly chain: EvmChain,
  ) {
    this.provider = new EndpointProvider(endpoint, new Network(chain.method, chain.chainId));
  }

  async block(tag: BlockTag): Promise<Block> {
    const block = await this.ask(() => this.provider.getBlock(tag));
    if (!block) throw this.endpoint.unavailable(`does not have block "${tag}"`);
    return block;
  }

  receipt(txid: string): Promise<TransactionReceipt | null> {
    return this.ask(() => this.provider.getTransactionReceipt(txid));
  }

  transfersTo(shop: string, fromBlock: number, toBlock: number): Promise<Log[]> {
    const address = this.chain.tokens.map((token) => token.contract);
    const topics = [TRANSFER_TOPIC, null, zeroPadValue(shop, 32)];
    return this.ask(() => this.provider.getLogs({ address, topics, fromBlock, toBlock }));
  }

  private async ask<T>(question: () => Promise<T>): Promise<T> {
    try {
      return await question();
    } catch (error) {
      throw error instanceof RailUnavailable
        ? error
        : this.endpoint.unavailable("sent a reply of an unknown shape");
    }
  }
}
