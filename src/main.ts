import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import express from "express";
import type { Logger } from "pino";
import { createApi } from "./api/index.js";
import type { Config } from "./config.js";
import type { Door } from "./door.js";
import { startJobs } from "./jobs/index.js";
import { type OpenShop, openShop, publicUrlOf, type Surroundings } from "./open-shop.js";
import { loadRails } from "./rails/load.js";
import { syncConfiguredOwners } from "./shop/accounts/register.js";
import { systemClock } from "./shop/clock.js";
import { invalid } from "./shop/refusal.js";
import type { Shop } from "./shop/shop.js";
import { createWeb } from "./web/index.js";

/** Requests still open this long after a stop began are cut off. Each write is all or nothing, so none is half done. */
const DRAIN_MS = 10_000;
/** Longer than a load balancer keeps an idle connection, so that none is closed under a new request. */
const KEEP_ALIVE_MS = 75_000;

export interface RunningShop {
  shop: Shop;
  /** Where it listens. */
  url: string;
  /** Finishes what is under way, then closes everything. */
  stop(): Promise<void>;
}

/** Builds everything once and starts it. */
export async function startShop(
  config: Config,
  log: Logger,
  surroundings: Surroundings = {},
): Promise<RunningShop> {
  const rails = await loadRails(config, { clock: surroundings.clock ?? systemClock, log });
  const opened = await openShop(config, log, { ...rails, ...surroundings });
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS });
  try {
    await syncConfiguredOwners(opened, config.ADMIN_IDS);
    return await serve(opened, config, server);
  } catch (error) {
    server.close();
    await opened.close();
    throw error;
  }
}

async function serve(opened: OpenShop, config: Config, server: Server): Promise<RunningShop> {
  const createBot = config.BOT_TOKEN ? (await import("./bot/index.js")).createBot : undefined;
  const port = await listen(server, config);
  const shop: Shop = { ...opened, publicUrl: publicUrlOf(config, port) };
  const doors: Door[] = [createApi(shop), ...(createBot ? [createBot(shop, config)] : []), createWeb(shop)];

  const app = express().disable("x-powered-by").disable("etag").set("trust proxy", config.TRUST_PROXY);
  for (const door of doors) app.use(door.handler);
  server.on("request", app);
  const jobs = startJobs(shop, config, Object.assign({}, ...doors.map((door) => door.jobs)));

  async function stop(): Promise<void> {
    const closed = new Promise((resolve) => server.close(resolve));
    const closeIdle = setInterval(() => server.closeIdleConnections(), 20);
    const cutOff = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
    await Promise.all([closed, jobs.stop(DRAIN_MS), ...doors.map((door) => door.stop?.())]);
    clearInterval(closeIdle);
    clearTimeout(cutOff);
    await Promise.all(doors.map((door) => door.close?.()));
    await opened.close();
  }
  let stopping: Promise<void> | undefined;
  return {
    shop,
    url: publicUrlOf({ ...config, PUBLIC_URL: undefined }, port),
    stop: () => (stopping ??= stop()),
  };
}

async function listen(server: Server, { HOST, PORT }: Config): Promise<number> {
  try {
    await once(server.listen(PORT, HOST), "listening");
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE")
      throw invalid("PORT", `Port ${PORT} is in use. Is the shop already running? If not, choose another.`);
    throw invalid(code === "EACCES" ? "PORT" : "HOST", `Cannot listen on ${HOST}:${PORT} (${code}).`);
  }
}
