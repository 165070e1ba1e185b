import { z } from "zod";
import { SECOND_MS } from "../../shop/clock.js";
import type { TxidCheck } from "../../shop/topups/rail.js";
import type { Endpoint } from "../endpoints/endpoint.js";
import { callRpc } from "../endpoints/json-rpc.js";

export const MINTS = [
  { asset: "USDT", mint: "Es9vMFrzaCERmJfrF4H2FYD4KCoNkY11McCe8BenwNYB" },
  { asset: "USDC", mint: "EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v" },
] as const;
const DECIMALS = 6;

const tokenBalances = z.array(
  z.object({
    mint: z.string(),
    owner: z.string().optional(),
    uiTokenAmount: z.object({ amount: z.string().regex(/^\d+$/), decimals: z.number() }),
  }),
);
const transaction = z.object({
  slot: z.number(),
  blockTime: z.number().nullish(),
  meta: z.object({
    err: z.union([z.null(), z.string(), z.looseObject({})]),
    preBalances: z.array(z.number()),
    postBalances: z.array(z.number()),
    preTokenBalances: tokenBalances,
    postTokenBalances: tokenBalances,
  }),
  transaction: z.object({
    signatures: z.tuple([z.string()], z.string()),
    message: z.object({
      accountKeys: z.array(
        z.union([z.string(), z.object({ pubkey: z.string() }).transform((key) => key.pubkey)]),
      ),
    }),
  }),
});
const statuses = z.object({ value: z.tuple([z.looseObject({}).nullable()]) });

type Transaction = z.output<typeof transaction>;

/** Reads what a transaction added to the shop's balances. Several transfers of one token in it count as one. */
export async function checkTransaction(
  endpoint: Endpoint,
  shop: string,
  signature: string,
): Promise<TxidCheck> {
  const options = { encoding: "jsonParsed", commitment: "finalized", maxSupportedTransactionVersion: 1 };
  const found = await callRpc(endpoint, "getTransaction", [signature, options], transaction.nullable());
  if (!found) {
    const params = [[signature], { searchTransactionHistory: true }];
    const { value } = await callRpc(endpoint, "getSignatureStatuses", params, statuses);
    return { status: value[0] ? "confirming" : "not_found" };
  }
  const { meta, slot, blockTime } = found;
  const { signatures } = found.transaction;
  if (!signatures.includes(signature)) throw endpoint.unavailable("answered about another transaction");
  if (meta.err !== null) return { status: "rejected", reason: "failed_transaction" };

  const paid = MINTS.map((token) => ({ ...token, ...movementOf(found, token.mint, shop) })).filter(
    ({ units }) => units > 0n,
  );
  if (paid.length === 0) {
    return {
      status: "rejected",
      reason: paysSomethingElse(found, shop) ? "unlisted_token" : "wrong_recipient",
    };
  }
  const isPaid = (mint: string) => paid.some((token) => token.mint === mint);
  if (meta.postTokenBalances.some((row) => isPaid(row.mint) && row.uiTokenAmount.decimals !== DECIMALS)) {
    throw endpoint.unavailable(`says that USDT or USDC does not have ${DECIMALS} decimals`);
  }
  const timeMs = (blockTime ?? (await callRpc(endpoint, "getBlockTime", [slot], z.number()))) * SECOND_MS;
  const [txid] = signatures;
  const transfers = paid.map(({ asset, units, sender }) => ({
    key: `${txid}:${asset}`,
    txid,
    asset,
    units,
    decimals: DECIMALS,
    sender,
    memo: null,
    timeMs,
  }));
  return { status: "final", transfers };
}

/** Sums by owner, because an account that the transaction created has no row from before it. */
function movementOf(
  { meta }: Transaction,
  mint: string,
  shop: string,
): { units: bigint; sender: string | null } {
  const changes = new Map<string | undefined, bigint>();
  const count = (rows: typeof meta.preTokenBalances, sign: bigint) => {
    for (const { owner, uiTokenAmount } of rows.filter((row) => row.mint === mint)) {
      changes.set(owner, (changes.get(owner) ?? 0n) + sign * BigInt(uiTokenAmount.amount));
    }
  };
  count(meta.preTokenBalances, -1n);
  count(meta.postTokenBalances, 1n);
  const [payer] = [...changes].filter(([, change]) => change < 0n).sort(([, a], [, b]) => (a < b ? -1 : 1));
  return { units: changes.get(shop) ?? 0n, sender: payer?.[0] ?? null };
}

function paysSomethingElse(found: Transaction, shop: string): boolean {
  const { preBalances, postBalances, postTokenBalances } = found.meta;
  const index = found.transaction.message.accountKeys.indexOf(shop);
  const paysSol = (postBalances[index] ?? 0) > (preBalances[index] ?? 0);
  return (
    paysSol ||
    postTokenBalances.some(({ mint, owner }) => owner === shop && movementOf(found, mint, shop).units > 0n)
  );
}
