import { providers, TronWeb } from "tronweb";
import { z } from "zod";
import { RailUnavailable } from "../../shop/topups/rail.js";
import type { Endpoint } from "../endpoints/endpoint.js";

/** tronweb over the shop's own transport. The built-in one returns some errors as results, and leaks the key. */
class EndpointProvider extends providers.HttpProvider {
  constructor(private readonly endpoint: Endpoint) {
    super("http://localhost"); // Required, and never used.
  }

  override async request<T>(path: string, payload: object = {}): Promise<T> {
    return (await this.endpoint.post(`/${path}`, payload, z.looseObject({}))) as T;
  }
}

const info = z.object({
  id: z.string(),
  blockTimeStamp: z.number(),
  result: z.string().optional(),
  receipt: z.object({ result: z.string().optional() }).default({}),
  log: z
    .array(
      z.object({
        address: z.string(),
        topics: z.array(z.string()).default([]),
        data: z.string().default(""),
      }),
    )
    .default([]),
  internal_transactions: z
    .array(
      z.object({
        caller_address: z.string().default(""),
        transferTo_address: z.string().default(""),
        callValueInfo: z
          .array(z.object({ callValue: z.number().default(0), tokenId: z.string().optional() }))
          .default([]),
        note: z.string().default(""),
        rejected: z.boolean().default(false),
      }),
    )
    .default([]),
});

export const transactionBody = z.object({
  txID: z.string(),
  ret: z.array(z.object({ contractRet: z.string().optional() })).default([]),
  raw_data: z.object({
    contract: z.array(
      z.object({
        type: z.string(),
        parameter: z.object({
          value: z.object({
            amount: z.number().default(0),
            owner_address: z.string().default(""),
            to_address: z.string().default(""),
          }),
        }),
      }),
    ),
  }),
});

export type TransactionInfo = z.output<typeof info>;
type TransactionBody = z.output<typeof transactionBody>;

const MAINNET_GENESIS = "00000000000000001ebf88508a03865c71d452e25f4d51194196a1d22b6653dc";

export async function requireMainnet(endpoint: Endpoint): Promise<void> {
  const { blockID } = await endpoint.post(
    "/wallet/getblockbynum",
    { num: 0 },
    z.object({ blockID: z.string() }),
  );
  if (blockID !== MAINNET_GENESIS)
    throw endpoint.unavailable("does not serve TRON's main network. Correct TRON_API_URL");
}

/** One TRON API URL. "Final" answers come from its solidity node, which knows only irreversible blocks. */
export class TronNode {
  private readonly trx: TronWeb["trx"];

  constructor(readonly endpoint: Endpoint) {
    const provider = new EndpointProvider(endpoint);
    this.trx = new TronWeb({ fullNode: provider, solidityNode: provider }).trx;
  }

  async finalInfo(txid: string): Promise<TransactionInfo | undefined> {
    return this.infoOf(txid, await this.trx.getTransactionInfo(txid));
  }

  async isInBlock(txid: string): Promise<boolean> {
    return this.infoOf(txid, await this.trx.getUnconfirmedTransactionInfo(txid)) !== undefined;
  }

  async finalBody(txid: string): Promise<TransactionBody> {
    const reply = await this.trx.getConfirmedTransaction(txid).catch((error: unknown) => {
      throw error instanceof RailUnavailable
        ? error
        : this.endpoint.unavailable("has a receipt without its transaction");
    });
    return this.endpoint.read(reply, transactionBody.extend({ txID: z.literal(txid) }));
  }

  /** Only an empty object means "unknown". */
  private infoOf(txid: string, reply: object): TransactionInfo | undefined {
    return Object.keys(reply).length === 0
      ? undefined
      : this.endpoint.read(reply, info.extend({ id: z.literal(txid) }));
  }
}
