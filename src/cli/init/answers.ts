import pino from "pino";
import { type Environment, parseConfig } from "../../config.js";
import { loadRails } from "../../rails/load.js";
import { systemClock } from "../../shop/clock.js";
import { invalid } from "../../shop/refusal.js";
import { checkToken } from "../checkup/telegram.js";

/** Values by variable. An empty one unsets it. */
export type Answers = Record<string, string>;

export interface Question {
  name: string;
  flag: string;
  label: string;
  /** The way to pay that it is asked for. */
  rail?: string;
}

const address = (prefix: string, rail: string): Question => ({
  name: `${prefix}_ADDRESS`,
  flag: `${prefix.toLowerCase()}-address`,
  label: `Your receiving address on ${rail}`,
  rail,
});

export const QUESTIONS: Question[] = [
  { name: "BOT_TOKEN", flag: "token", label: "The bot's token, from @BotFather" },
  { name: "ADMIN_IDS", flag: "owner", label: "The owner's numeric Telegram id; several with commas" },
  { name: "PUBLIC_URL", flag: "public-url", label: "The shop's web address, if it has one" },
  address("TRON", "TRON"),
  address("BSC", "BNB Smart Chain"),
  address("POLYGON", "Polygon"),
  address("ARBITRUM", "Arbitrum"),
  address("ETHEREUM", "Ethereum"),
  address("BASE", "Base"),
  address("TON", "TON"),
  address("SOLANA", "Solana"),
  { name: "BINANCE_PAY_ID", flag: "binance-pay-id", label: "Your Binance Pay id", rail: "Binance Pay" },
  {
    name: "BINANCE_API_KEY",
    flag: "binance-api-key",
    label: "A read-only Binance API key",
    rail: "Binance Pay",
  },
  { name: "BINANCE_API_SECRET", flag: "binance-api-secret", label: "That key's secret", rail: "Binance Pay" },
];

/** Refuses what would stop the shop from starting, and a token that Telegram rejects. Returns lesser doubts. */
export async function checkAnswers(current: Environment, answers: Answers): Promise<string[]> {
  const config = parseConfig({ ...current, ...answers });
  const { rails } = await loadRails(config, { clock: systemClock, log: pino({ enabled: false }) });
  await Promise.all(rails.map((rail) => rail.close()));
  if (!answers.BOT_TOKEN) return [];
  const token = await checkToken(answers.BOT_TOKEN, config.TELEGRAM_API_ROOT);
  if (token.verdict === "rejected") throw invalid("BOT_TOKEN", token.message);
  return token.verdict === "unknown" ? [`The token could not be checked. ${token.message}`] : [];
}
