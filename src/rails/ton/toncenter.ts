import { Address } from "@ton/core";
import { z } from "zod";
import { SECOND_MS } from "../../shop/clock.js";
import type { Endpoint } from "../endpoints/endpoint.js";

export const USDT_MASTER = Address.parse("EQCxE6mUtQJKFnGfaROTKOt1lZbDiiX1kCixRv7Nw2Id_sDs");
const MAINNET_GLOBAL_ID = -239;
const PAGE_SIZE = 100;

/** As `Address.toRawString` writes it. */
const rawAddress = z
  .string()
  .regex(/^-?\d+:[0-9a-f]{64}$/i)
  .toLowerCase();
const hexHash = z
  .string()
  .length(44)
  .transform((hash) => Buffer.from(hash, "base64").toString("hex"));

const transaction = z.object({
  account: rawAddress,
  hash: hexHash,
  now: z.number(),
  emulated: z.boolean().nullish(),
  finality: z.string().nullish(),
  description: z.object({ aborted: z.boolean().nullish() }),
  in_msg: z
    .object({
      source: rawAddress.nullish(),
      value: z.string().regex(/^\d+$/).nullish(),
      opcode: z.string().nullish(),
      bounce: z.boolean().nullish(),
      bounced: z.boolean().nullish(),
      message_content: z.object({ body: z.string().nullish() }).nullish(),
    })
    .nullish(),
});

const action = z.object({
  success: z.boolean().nullish(),
  details: z
    .object({ asset: rawAddress.nullish(), receiver: rawAddress.nullish() })
    .catch({ asset: null, receiver: null }),
});

const trace = z.object({
  is_incomplete: z.boolean().nullish(),
  trace_info: z.object({ trace_state: z.string() }).optional(),
  transactions: z.record(z.string(), transaction).transform((byHash) => Object.values(byHash)),
  actions: z.array(action).nullish(),
});

const masterchainInfo = z.object({ last: z.object({ global_id: z.number() }) });
const transactionPage = z.object({ transactions: z.array(transaction) });
const tracePage = z.object({ traces: z.array(trace) });
const walletPage = z.object({
  jetton_wallets: z.array(z.object({ address: rawAddress, owner: rawAddress, jetton: rawAddress })),
});

export type Transaction = z.output<typeof transaction>;
export type Trace = z.output<typeof trace>;

/** A wallet has the same address on the testnet, where coins are free. */
export async function requireMainnet(endpoint: Endpoint): Promise<void> {
  const { last } = await endpoint.get("/masterchainInfo", {}, masterchainInfo);
  if (last.global_id !== MAINNET_GLOBAL_ID)
    throw endpoint.unavailable("does not serve TON's main network. Correct TON_API_URL");
}

export async function* transactionsOf(
  endpoint: Endpoint,
  account: string,
  fromMs: number,
): AsyncIterable<Transaction[]> {
  const query = { account, start_utime: Math.floor(fromMs / SECOND_MS), sort: "asc", limit: PAGE_SIZE };
  for (let offset = 0; ; offset += PAGE_SIZE) {
    const { transactions } = await endpoint.get("/transactions", { ...query, offset }, transactionPage);
    yield transactions;
    if (transactions.length < PAGE_SIZE) return;
  }
}

/** Wallets show the hash of any transaction or message of a payment. Each leads to the same trace. */
export async function traceOf(endpoint: Endpoint, hash: string): Promise<Trace | undefined> {
  const find = async (filter: string) =>
    (await endpoint.get("/traces", { [filter]: hash, include_actions: true }, tracePage)).traces[0];
  return (await find("tx_hash")) ?? (await find("msg_hash"));
}

/** The contract that holds an owner's USDT. There is none before the first deposit. */
export async function usdtWalletOf(endpoint: Endpoint, owner: string): Promise<string | undefined> {
  const master = USDT_MASTER.toRawString();
  const page = await endpoint.get(
    "/jetton/wallets",
    { owner_address: owner, jetton_address: master },
    walletPage,
  );
  return page.jetton_wallets.find((wallet) => wallet.owner === owner && wallet.jetton === master)?.address;
}
