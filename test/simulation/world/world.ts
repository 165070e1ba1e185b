import { parseConfig } from "../../../src/config.js";
import { createLogger } from "../../../src/logger.js";
import { openShop, type Surroundings } from "../../../src/open-shop.js";
import { seededDice } from "../dice.js";
import { Books } from "../model/books.js";
import { NETWORKS, simulatedChain } from "./chain.js";
import { Host } from "./host.js";
import { Market } from "./market.js";
import { Nature } from "./nature.js";
import { Receiver } from "./receiver.js";
import { type SupplierName, Upstream } from "./upstream.js";

export type World = ReturnType<typeof createWorld>;

/** The real shop, with everything around it simulated in this process. Nothing here opens a socket. */
export function createWorld(seed: number, env: Record<string, string>) {
  const nature = new Nature(seed);
  const chains = NETWORKS.map((network) => simulatedChain(nature, network));
  const [market, upstream, receiver] = [new Market(nature), new Upstream(nature), new Receiver(nature)];
  const surroundings: Surroundings = {
    clock: { now: () => nature.now },
    random: seededDice(~seed).below,
    rails: chains.map((chain) => chain.rail),
    prices: market,
    connectSupplier: ({ key }) => upstream.adapter(key as SupplierName),
    webhooks: receiver,
  };
  const config = parseConfig(env);
  const log = createLogger(config, process.stderr);
  let serial = 0;

  return {
    nature,
    dice: nature.dice,
    chains,
    market,
    upstream,
    receiver,
    host: new Host(nature, () => openShop(config, log, surroundings)),
    books: new Books(),
    /** A name that nothing else in this run has. */
    unique: (prefix: string): string => `${prefix}-${++serial}`,
    /** Acts of people, scans and jobs run so far. */
    operations: 0,
    /** The last of the shop's events that the model has heard. */
    heardSeq: 0,
  };
}
