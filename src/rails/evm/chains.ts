import type { RailMethod } from "../../shop/topups/rail.js";
import type { Token } from "../token-logs.js";

export interface EvmChain {
  method: RailMethod;
  /** Of its environment variables. */
  prefix: "BSC" | "POLYGON" | "ARBITRUM" | "ETHEREUM" | "BASE";
  network: string;
  chainId: number;
  explorer: string;
  tokens: readonly Token[];
  /** About half a minute of blocks, read again in case a lagging node had not seen them. */
  overlapBlocks: number;
}

export const EVM_CHAINS: readonly EvmChain[] = [
  {
    method: "bsc",
    prefix: "BSC",
    network: "BNB Smart Chain (BEP-20)",
    chainId: 56,
    explorer: "https://bscscan.com",
    overlapBlocks: 64,
    tokens: [
      { asset: "USDT", contract: "0x55d398326f99059ff775485246999027b3197955", decimals: 18 },
      { asset: "USDC", contract: "0x8ac76a51cc950d9822d68b83fe1ad97b32cd580d", decimals: 18 },
    ],
  },
  {
    method: "polygon",
    prefix: "POLYGON",
    network: "Polygon PoS",
    chainId: 137,
    explorer: "https://polygonscan.com",
    overlapBlocks: 20,
    tokens: [
      { asset: "USDT", contract: "0xc2132d05d31c914a87c6611c10748aeb04b58e8f", decimals: 6 },
      { asset: "USDC", contract: "0x3c499c542cef5e3811e1192ce70d8cc03d5c3359", decimals: 6 },
    ],
  },
  {
    method: "arbitrum",
    prefix: "ARBITRUM",
    network: "Arbitrum One",
    chainId: 42161,
    explorer: "https://arbiscan.io",
    overlapBlocks: 120,
    tokens: [
      { asset: "USDT", contract: "0xfd086bc7cd5c481dcc9c85ebe478a1c0b69fcbb9", decimals: 6 },
      { asset: "USDC", contract: "0xaf88d065e77c8cc2239327c5edb3a432268e5831", decimals: 6 },
    ],
  },
  {
    method: "ethereum",
    prefix: "ETHEREUM",
    network: "Ethereum (ERC-20)",
    chainId: 1,
    explorer: "https://etherscan.io",
    overlapBlocks: 4,
    tokens: [
      { asset: "USDT", contract: "0xdac17f958d2ee523a2206206994597c13d831ec7", decimals: 6 },
      { asset: "USDC", contract: "0xa0b86991c6218b36c1d19d4a2e9eb0ce3606eb48", decimals: 6 },
    ],
  },
  {
    method: "base",
    prefix: "BASE",
    network: "Base",
    chainId: 8453,
    explorer: "https://basescan.org",
    overlapBlocks: 16,
    tokens: [{ asset: "USDC", contract: "0x833589fcd6edb6e08f4c7c32d4f71b54bda02913", decimals: 6 }],
  },
];
