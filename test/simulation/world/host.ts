import type { Database } from "../../../src/db/database.js";
import type { OpenShop } from "../../../src/open-shop.js";
import { Refusal } from "../../../src/shop/refusal.js";
import type { Shop } from "../../../src/shop/shop.js";
import type { Nature } from "./nature.js";

/** Lives grow longer, so that a short run has many restarts and a long one is not all restarts. */
const WRITES_GAINED_PER_LIFE = 100;

class Death extends Error {}

/** `wasRepeated`: the shop died over the first try, which may or may not have been committed. */
export type Answer<T> = ({ value: T; refusal?: undefined } | { value?: undefined; refusal: Refusal }) & {
  wasRepeated: boolean;
};

/** The shop's process. It dies just before or just after a commit, and is started again. */
export class Host {
  #shop!: OpenShop;
  #isDead = false;
  #writesLeft = 0;
  /** Counts starts. Each start holds its leases under a name of its own. */
  life = 0;

  constructor(
    readonly nature: Nature,
    readonly open: () => Promise<OpenShop>,
  ) {}

  get shop(): Shop {
    return this.#shop;
  }

  async start(): Promise<void> {
    const shop = await this.open();
    this.#shop = { ...shop, db: { ...shop.db, write: this.#mortal(shop.db) } };
    this.#isDead = false;
    this.life++;
    this.#writesLeft = this.nature.dice.below(this.life * WRITES_GAINED_PER_LIFE);
  }

  stop(): Promise<void> {
    return this.#shop.close();
  }

  /** Runs `work` once. False if the shop died over it; it is running again by then. */
  async survives(work: (shop: Shop) => Promise<unknown>): Promise<boolean> {
    await work(this.#shop).catch((error) => {
      if (!(error instanceof Death)) throw error;
    });
    if (!this.#isDead) return true;
    await this.stop();
    await this.start();
    return false;
  }

  /** Makes the calls at once and, as a client would, makes them all again until the shop has answered. */
  async askAll<T>(calls: ((shop: Shop) => Promise<T>)[]): Promise<Answer<T>[]> {
    for (let wasRepeated = false; ; wasRepeated = true) {
      let results: PromiseSettledResult<T>[] = [];
      const isAlive = await this.survives(async (shop) => {
        results = await Promise.allSettled(calls.map((call) => call(shop)));
      });
      for (const { reason } of results.filter((result) => result.status === "rejected"))
        if (!(reason instanceof Refusal || reason instanceof Death)) throw reason;
      if (!isAlive) continue;
      return results.map((result) =>
        result.status === "fulfilled"
          ? { value: result.value, wasRepeated }
          : { refusal: result.reason, wasRepeated },
      );
    }
  }

  async ask<T>(call: (shop: Shop) => Promise<T>): Promise<Answer<T>> {
    return (await this.askAll([call]))[0] as Answer<T>;
  }

  #mortal(db: Database): Database["write"] {
    return async (work) => {
      const isLast = !this.nature.isCalm && this.#writesLeft-- <= 0;
      const moment = isLast ? this.nature.dice.pick(["before", "after"]) : undefined;
      const reach = (point: string): void => {
        if (point === moment && !this.#isDead) {
          this.#isDead = true;
          this.nature.count(`shop: died ${point} a commit`);
        }
        if (this.#isDead) throw new Death();
      };
      const result = await db.write(async (writer) => {
        const done = await work(writer);
        reach("before");
        return done;
      });
      reach("after");
      return result;
    };
  }
}
