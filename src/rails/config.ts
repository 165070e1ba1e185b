import { z } from "zod";

/** A test network hands out its coins for nothing, and the shop would credit them as money. */
const TEST_NETWORK_HOST = /(^|[.-])(testnet|devnet|sepolia|nile|nileex|shasta)([.-]|$)/;

function problemWith(text: string): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:" && url?.protocol !== "http:") {
    return "Give one or more http(s) URLs, separated by commas.";
  }
  return TEST_NETWORK_HOST.test(url.hostname) ? "This is a test network. Give a mainnet URL." : undefined;
}

/** Comma-separated URLs, tried in order. A message never repeats one, as it may hold a key. */
function urls(...defaults: string[]) {
  return z
    .string()
    .transform((text, context) => {
      const list = text.split(/[\s,]+/).filter(Boolean);
      const message = list.length === 0 ? problemWith("") : list.map(problemWith).find(Boolean);
      if (message) context.addIssue({ code: "custom", message });
      return list;
    })
    .default(defaults);
}

const address = z.string().trim().optional();
const key = z
  .string()
  .trim()
  .regex(/^[!-~]+$/, "A key has no spaces or special letters. Copy it again.")
  .optional();

/** The rails' variables. Addresses are checked by `loadRails`, which has the libraries for it. */
export const railEnvShape = {
  TRON_ADDRESS: address,
  TRON_API_URL: urls("https://api.trongrid.io"),
  TRON_API_KEY: key,
  BSC_ADDRESS: address,
  BSC_RPC_URL: urls(
    "https://bsc-rpc.publicnode.com",
    "https://bsc.rpc.blxrbdn.com",
    "https://rpc-bsc.48.club",
  ),
  POLYGON_ADDRESS: address,
  POLYGON_RPC_URL: urls("https://polygon-bor-rpc.publicnode.com", "https://polygon.drpc.org"),
  ARBITRUM_ADDRESS: address,
  ARBITRUM_RPC_URL: urls("https://arb1.arbitrum.io/rpc"),
  ETHEREUM_ADDRESS: address,
  ETHEREUM_RPC_URL: urls("https://ethereum-rpc.publicnode.com", "https://eth.drpc.org"),
  BASE_ADDRESS: address,
  BASE_RPC_URL: urls("https://mainnet.base.org", "https://base.drpc.org"),
  TON_ADDRESS: address,
  TON_API_URL: urls("https://toncenter.com/api/v3"),
  TON_API_KEY: key,
  SOLANA_ADDRESS: address,
  SOLANA_RPC_URL: urls("https://api.mainnet.solana.com"),
  BINANCE_PAY_ID: address,
  BINANCE_PAY_NAME: z.string().trim().max(100, "Must be at most 100 characters.").optional(),
  BINANCE_API_KEY: key,
  BINANCE_API_SECRET: key,
  BINANCE_API_URL: urls("https://api.binance.com"),
  COINGECKO_API_URL: urls("https://api.coingecko.com/api/v3"),
  BINANCE_MARKET_URL: urls("https://data-api.binance.vision"),
};

export type RailEnv = z.output<z.ZodObject<typeof railEnvShape>>;
