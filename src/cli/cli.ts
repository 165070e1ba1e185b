import type { Logger } from "pino";
import { type Config, type Environment, parseConfig, readEnvironment } from "../config.js";
import { createLogger } from "../logger.js";
import { openShop, type Surroundings } from "../open-shop.js";
import type { Actor } from "../shop/accounts/actor.js";
import type { Shop } from "../shop/shop.js";
import type { Terminal } from "./terminal.js";

export const ENV_FILE = ".env";
export const OPERATOR: Actor = { via: "cli" };

export interface Setup {
  config: Config;
  log: Logger;
  surroundings: Surroundings;
}

/** What every command is handed: the terminal, and the way to the shop that it is aimed at. */
export class Cli {
  constructor(
    readonly terminal: Terminal,
    private readonly processEnvironment: Environment,
    readonly isDemo: () => boolean,
  ) {}

  environment(): Environment {
    return readEnvironment(ENV_FILE, this.processEnvironment);
  }

  /** A command's log is not its result, so it goes to stderr, and only what is worth a person's notice. */
  async setup(): Promise<Setup> {
    const config = parseConfig(this.environment());
    const LOG_LEVEL = config.LOG_LEVEL === "info" ? "warn" : config.LOG_LEVEL;
    return { config, surroundings: {}, log: createLogger({ ...config, LOG_LEVEL }, this.terminal.stderr) };
  }

  async withShop(work: (shop: Shop) => Promise<void>): Promise<void> {
    const { config, log, surroundings } = await this.setup();
    const shop = await openShop(config, log, surroundings);
    await work(shop).finally(() => shop.close());
  }
}
