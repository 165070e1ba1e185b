import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { getAddress, Interface, MaxUint256, parseUnits, toQuantity } from "ethers";
import { EVM_CHAINS } from "../../../src/rails/evm/chains.js";

const require = createRequire(import.meta.url);
export const [EVM_SHOP, EVM_PAYER, EVM_STRANGER, FAKE_TOKEN] = ["5a", "c3", "7b", "fa"].map((byte) =>
  getAddress(`0x${byte.repeat(20)}`),
);
/** With one slot in an epoch, anvil calls a block final once two more follow it. */
const BLOCKS_TO_FINALITY = 2;

export interface PayOptions {
  /** By default the chain's first. `FAKE` is the same contract at an unlisted address. */
  asset?: "USDT" | "USDC" | "FAKE";
  /** Only `EVM_PAYER` starts with tokens, so a payment from anyone else reverts. */
  from?: string;
}

let compiled: { abi: Interface; code: string } | undefined;

function compileToken() {
  const input = {
    language: "Solidity",
    sources: { "Token.sol": { content: readFileSync(new URL("Token.sol", import.meta.url), "utf8") } },
    settings: {
      evmVersion: "paris",
      outputSelection: { "*": { Token: ["abi", "evm.deployedBytecode.object"] } },
    },
  };
  const { abi, evm } = JSON.parse(require("solc").compile(JSON.stringify(input))).contracts["Token.sol"]
    .Token;
  return { abi: new Interface(abi), code: `0x${evm.deployedBytecode.object}` };
}

async function startAnvil(chainId: number, startMs: number) {
  const options = `--port 0 --chain-id ${chainId} --timestamp ${Math.floor(startMs / 1000)} --slots-in-an-epoch 1 --auto-impersonate --no-mining --order fifo`;
  const anvil = spawn(
    process.execPath,
    [require.resolve("@foundry-rs/anvil/bin.mjs"), ...options.split(" ")],
    {
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  const exited = once(anvil, "exit");
  const url = await new Promise<string>((resolve, reject) => {
    anvil.stdout.on("data", (chunk) => {
      const host = /Listening on (\S+)/.exec(String(chunk))?.[1];
      if (host) resolve(`http://${host}`);
    });
    exited.then(() => reject(new Error("anvil ended before it listened.")), reject);
  });
  async function stop() {
    anvil.kill();
    await exited;
  }
  return { url, stop };
}

export type Chain = Awaited<ReturnType<typeof startChain>>;

/**
 * A real EVM node with this chain's id, and a token of our own at each real token address.
 * Its time starts at `startMs` and runs on from there.
 */
export async function startChain(method = "bsc", { startMs = Date.now() } = {}) {
  const chain = EVM_CHAINS.find((listed) => listed.method === method);
  if (!chain) throw new Error(`No EVM chain is called ${method}.`);
  compiled ??= compileToken();
  const { abi, code } = compiled;
  const tokens = [...chain.tokens, { asset: "FAKE", contract: FAKE_TOKEN, decimals: 18 }];
  const { url, stop } = await startAnvil(chain.chainId, startMs);

  async function rpc(name: string, ...params: unknown[]) {
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: name, params });
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
    const { result, error } = JSON.parse(await response.text());
    if (error) throw new Error(`${name}: ${error.message}`);
    return result;
  }
  const mine = (blocks = 1) => rpc("anvil_mine", toQuantity(blocks), "0x0");
  const call = (to: string, name: string, values: unknown[], from = EVM_PAYER): Promise<string> =>
    rpc("eth_sendTransaction", {
      from,
      to,
      data: abi.encodeFunctionData(name, values),
      gas: toQuantity(3_000_000),
    });
  const tokenOf = ({ asset }: PayOptions) => tokens.find((token) => token.asset === asset) ?? tokens[0];
  async function mined(sending: Promise<string>) {
    const txid = await sending;
    await mine();
    return txid;
  }
  function send(to: string, amount: string, options: PayOptions = {}) {
    const { contract, decimals } = tokenOf(options);
    return call(contract, "transfer", [to, parseUnits(amount, decimals)], options.from);
  }

  for (const account of [EVM_SHOP, EVM_PAYER, EVM_STRANGER])
    await rpc("anvil_setBalance", account, toQuantity(10n ** 24n));
  for (const { contract } of tokens) {
    await rpc("anvil_setCode", contract, code);
    await call(contract, "mint", [EVM_PAYER, MaxUint256]);
  }
  await mine(1 + BLOCKS_TO_FINALITY);

  return {
    url,
    /** The variables that turn the rail on, for `EVM_SHOP`, and point it here. */
    env: { [`${chain.prefix}_ADDRESS`]: EVM_SHOP, [`${chain.prefix}_RPC_URL`]: url },
    rpc,
    mine,
    stop,
    /** Leaves the transfer for the next block. */
    send,
    /** Mines the transfer into a block that is not final yet, and returns its TXID. */
    pay: (to: string, amount: string, options?: PayOptions) => mined(send(to, amount, options)),
    /** Several transfers in one transaction. */
    batch(payouts: [to: string, amount: string][], options: PayOptions = {}) {
      const { contract, decimals } = tokenOf(options);
      const values = [payouts.map(([to]) => to), payouts.map(([, amount]) => parseUnits(amount, decimals))];
      return mined(call(contract, "batch", values, options.from));
    },
    /** Mines until every block so far is final. */
    finalize: () => mine(BLOCKS_TO_FINALITY),
    /** Moves the time of the next block forward to this. */
    setTime: (timeMs: number) => rpc("evm_setNextBlockTimestamp", Math.floor(timeMs / 1000)),
  };
}
