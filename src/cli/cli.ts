import { existsSync } from "node:fs";
import type { Logger } from "pino";
import { type Config, type Environment, parseConfig } from "../config.js";
import { createLogger } from "../logger.js";
import { openShop, type Surroundings } from "../open-shop.js";
import type { Actor } from "../shop/accounts/actor.js";
import { systemClock } from "../shop/clock.js";
import type { Shop } from "../shop/shop.js";
import { readEnvFile } from "./env-file.js";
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
    return { ...readEnvFile(ENV_FILE), ...this.processEnvironment };
  }

  /** The log is no part of a command's result, so it goes to stderr, and by default holds only problems. */
  logger(config: Config): Logger {
    const LOG_LEVEL = config.LOG_LEVEL === "info" ? "warn" : config.LOG_LEVEL;
    return createLogger({ ...config, LOG_LEVEL }, this.terminal.stderr);
  }

  /** Rails are slow to load, and few commands need them. */
  async setup({ needsRails = false } = {}): Promise<Setup> {
    if (this.isDemo()) return this.demoSetup();
    const config = parseConfig(this.environment());
    const log = this.logger(config);
    if (!needsRails) return { config, log, surroundings: {} };
    const { loadRails } = await import("../rails/load.js");
    return { config, log, surroundings: await loadRails(config, { clock: systemClock, log }) };
  }

  async withShop(work: (shop: Shop) => Promise<void>, options?: { needsRails: boolean }): Promise<void> {
    const { config, log, surroundings } = await this.setup(options);
    const shop = await openShop(config, log, surroundings);
    await work(shop).finally(() => shop.close());
  }

  private async demoSetup(): Promise<Setup> {
    const { demoConfig, demoDirectory, demoSurroundings, readLastRun } = await import("../demo/setup.js");
    const { DATA_DIR, LOG_LEVEL } = this.environment();
    const directory = demoDirectory(DATA_DIR);
    const config = demoConfig(directory, { LOG_LEVEL, PUBLIC_URL: readLastRun(directory).url });
    const log = this.logger(config);
    if (!existsSync(directory)) await (await import("../demo/prepare.js")).prepareSampleShop(directory, log);
    return { config, log, surroundings: demoSurroundings(directory) };
  }
}
