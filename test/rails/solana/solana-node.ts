import { createHash, randomBytes } from "node:crypto";
import { encodeBase58, parseUnits } from "ethers";
import { type Clock, systemClock } from "../../../src/shop/clock.js";
import { type LocalReply, rpcError, rpcResult, startLocalServer } from "../local-server.js";
import type { StandIn, StandInPayment } from "../stand-in.js";

const keyOf = (name: string) => encodeBase58(createHash("sha256").update(name).digest());
const [SOLANA_SHOP, SOLANA_PAYER, STRANGER, FAKE] = ["shop", "payer", "stranger", "fake"].map(keyOf);
const USDT = "Es9vMFrzaCERmJfrF4H2FYD4KCoNkY11McCe8BenwNYB";
const USDC = "EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v";

interface SolanaPayment extends StandInPayment {
  /** Tells apart several token accounts of one owner. */
  account?: string;
  withoutBlockTime?: boolean;
}

function transactionOf(payment: SolanaPayment, timeMs: number) {
  const { kind } = payment;
  const from = kind === "outgoing" ? SOLANA_SHOP : SOLANA_PAYER;
  const to = kind === "outgoing" || kind === "to_stranger" ? STRANGER : SOLANA_SHOP;
  const mint = kind === "fake_token" ? FAKE : payment.asset === "USDC" ? USDC : USDT;
  const units = parseUnits(payment.amount, 6);
  const accounts = [to, from].map((owner) => ({
    owner,
    mint,
    pubkey: keyOf(`${owner}${mint}${payment.account ?? ""}`),
  }));
  const row = (accountIndex: number, amount: bigint) => ({
    accountIndex,
    mint,
    owner: accounts[accountIndex].owner,
    uiTokenAmount: { amount: String(amount), decimals: 6, uiAmount: null },
  });
  const before = [row(1, units + 5n)];
  const seconds = Math.floor(timeMs / 1000);
  return {
    accounts,
    final: kind !== "not_final",
    slot: seconds,
    blockTime: payment.withoutBlockTime ? null : seconds,
    version: 1,
    meta: {
      err: kind === "failed" ? { InstructionError: [0, { Custom: 1 }] } : null,
      preBalances: [0, 0],
      postBalances: [0, 0],
      preTokenBalances: before,
      postTokenBalances: kind === "failed" ? before : [row(0, units), row(1, 5n)],
    },
    transaction: {
      signatures: [encodeBase58(randomBytes(64))],
      message: { accountKeys: accounts.map(({ pubkey }) => ({ pubkey })) },
    },
  };
}

/** A Solana JSON-RPC node. */
export async function startSolanaNode(clock: Clock = systemClock) {
  const transactions: ReturnType<typeof transactionOf>[] = [];
  const closed = new Set<string>();
  const idOf = (row: (typeof transactions)[number]) => row.transaction.signatures[0];
  const visible = (commitment?: string) =>
    transactions.filter((row) => row.final || commitment === "confirmed");

  function signatures(
    address: string,
    { commitment, limit = 1000, before }: { commitment?: string; limit?: number; before?: string },
  ) {
    if (limit > 1000) return rpcError(-32602, "Invalid limit; max 1000");
    const rows = visible(commitment)
      .filter((row) => row.accounts.some((account) => account.pubkey === address))
      .sort((a, b) => a.slot - b.slot)
      .reverse();
    const start = rows.findIndex((row) => idOf(row) === before) + 1;
    const page = rows.slice(start, start + limit);
    return rpcResult(
      page.map((row) => ({
        signature: idOf(row),
        slot: row.slot,
        blockTime: row.blockTime,
        err: row.meta.err,
      })),
    );
  }

  function answer(body: string): LocalReply {
    const { method, params } = JSON.parse(body);
    const [subject, options] = params;
    switch (method) {
      case "getGenesisHash":
        return rpcResult("5eykt4UsFv8P8NJdTREpY1vzqKqZKvdpKuc147dw2N9d");
      case "getAccountInfo":
        return rpcResult({ value: { owner: "11111111111111111111111111111111" } });
      case "getBlockTime":
        return rpcResult(subject);
      case "getSignaturesForAddress":
        return signatures(subject, options);
      case "getTokenAccountsByOwner": {
        const held = visible()
          .flatMap((row) => row.accounts)
          .filter(({ owner, mint }) => owner === subject && mint === options.mint);
        const open = [...new Set(held.map(({ pubkey }) => pubkey))].filter((pubkey) => !closed.has(pubkey));
        return rpcResult({ value: open.map((pubkey) => ({ pubkey })) });
      }
      case "getSignatureStatuses":
        return rpcResult({
          value: [
            transactions.some((row) => idOf(row) === subject[0]) ? { confirmationStatus: "confirmed" } : null,
          ],
        });
      case "getTransaction": {
        const found = visible(options.commitment).find((row) => idOf(row) === subject);
        const tooNew = found && !(options.maxSupportedTransactionVersion >= found.version);
        return tooNew
          ? rpcError(-32015, "Transaction version (1) is not supported")
          : rpcResult(found ?? null);
      }
      default:
        return rpcError(-32601, "Method not found");
    }
  }

  const server = await startLocalServer(({ body }) => answer(body));
  return {
    ...server,
    env: { SOLANA_ADDRESS: SOLANA_SHOP, SOLANA_RPC_URL: `${server.url}/solana-key-91f3aa60` },
    errorInside200: rpcError(-32005, "Node is behind by 212 slots"),
    pay(payment: SolanaPayment) {
      const transaction = transactionOf(payment, payment.timeMs ?? clock.now());
      transactions.push(transaction);
      return idOf(transaction);
    },
    finalize() {
      for (const transaction of transactions) transaction.final = true;
    },
    closeTokenAccounts() {
      for (const { pubkey } of transactions.flatMap((row) => row.accounts)) closed.add(pubkey);
    },
  } satisfies StandIn & { closeTokenAccounts(): void };
}
